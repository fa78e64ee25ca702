import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { toast } from "../../ui/toast.js";
import { SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { ServiceChoice } from "./service-choice.js";
import { useFormChange } from "./use-change.js";

export function Services({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Card title="Services" actions={canPlan && <Button onClick={() => setOpen(true)}>Choose services</Button>}>
      <div className="scenarios-services">
        {scenario.routes.map(({ id, name }) => (
          <Link key={id} href={paths.service(id)}>
            {name}
          </Link>
        ))}
      </div>
      {isOpen && <ServicesDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </Card>
  );
}

function ServicesDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const [routeIds, setRouteIds] = useState(scenario.routes.map(({ id }) => id));
  async function save(): Promise<void> {
    if (!(await change.save({ routeIds }))) return;
    toast("Saved");
    onClose();
  }
  return (
    <FormDialog title="Services to sail" action="Save" mutation={change} onSubmit={save} onClose={onClose}>
      <ServiceChoice teamId={scenario.team.id} chosen={routeIds} onChange={setRouteIds} />
      <p className="quiet">A ship on a service that is not chosen counts as free. Leave it out if it is not.</p>
    </FormDialog>
  );
}
