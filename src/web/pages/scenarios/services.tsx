import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { ServiceChoice } from "./service-choice.js";
import { SERVICES, type Shared } from "./shared-lists.js";
import { useFormChange } from "./use-change.js";
import { useWholeList } from "./use-whole-list.js";

export function Services({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Card title="Services" actions={canPlan && <Button onClick={() => setOpen(true)}>Choose services</Button>}>
      <div className="scenarios-services">
        {scenario.routes.map(({ id, name, archivedAt }) => (
          <Link key={id} href={paths.service(id)}>
            {name}
            {archivedAt && " (archived)"}
          </Link>
        ))}
      </div>
      {isOpen && <ServicesDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </Card>
  );
}

/** It keeps what was ticked and unticked rather than the whole list, so a service that a colleague adds stays. */
export function ServicesDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const query = useWholeList(SERVICES, scenario.team.id);
  const [added, setAdded] = useState<string[]>([]);
  const [dropped, setDropped] = useState<string[]>([]);
  const stored = scenario.routes.map(({ id }) => id);
  const routeIds = [...new Set([...stored, ...added])].filter((id) => !dropped.includes(id));
  const lostRules = [...scenario.pins, ...scenario.bars].filter(({ route }) => dropped.includes(route.id));

  function choose(chosen: string[]): void {
    setAdded(chosen.filter((id) => !stored.includes(id)));
    setDropped(stored.filter((id) => !chosen.includes(id)));
  }

  function withUnlisted(listed: Shared[]): Shared[] {
    const unlisted = scenario.routes.filter((route) => !listed.some(({ id }) => id === route.id));
    const named = unlisted.map(({ id, name, archivedAt }) => ({ id, name: archivedAt ? `${name} (archived)` : name }));
    return [...listed, ...named.map((route) => ({ ...route, copiedAt: null }))];
  }

  async function save(): Promise<void> {
    if (!(await change.save({ routeIds }))) return;
    toast("Saved");
    onClose();
  }

  return (
    <FormDialog title="Services to sail" action="Save" mutation={change} onSubmit={save} onClose={onClose}>
      <Loaded query={query}>
        {(listed) => <ServiceChoice services={withUnlisted(listed)} chosen={routeIds} onChange={choose} />}
      </Loaded>
      {lostRules.length > 0 && (
        <Notice tone="warning">This also lifts {counted(lostRules.length, "rule")} under “Pins and bars”.</Notice>
      )}
      <p className="quiet">A ship on a service that is not chosen counts as free. Leave it out if it is not.</p>
    </FormDialog>
  );
}
