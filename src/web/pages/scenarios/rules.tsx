import { useState, type ReactElement } from "react";
import type { ScenarioRulesFragment, ScenarioUpdateInput, ShipOnRouteInput } from "../../../generated/web/graphql.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { Checkbox, Select } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Problems } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { firstButtonOfCard } from "./focus.js";
import { SCENARIO_UPDATE } from "./scenario.js";
import { useChange } from "./use-change.js";
import { SOLVE, useStart } from "./use-start.js";

type Rules = ScenarioRulesFragment;
type Lists = Pick<ScenarioUpdateInput, "pins" | "bars" | "excludedShipIds">;
type Kind = "pin" | "bar" | "leave";

interface Rule extends ShipOnRouteInput {
  kind: Kind;
}

const KINDS: { value: Kind; label: string }[] = [
  { value: "pin", label: "Pin it to a service" },
  { value: "bar", label: "Bar it from a service" },
  { value: "leave", label: "Leave it out of the scenario" },
];

function rulesOf({ pins, bars, excludedShips }: Rules): (Rule & { ship: string; text: string })[] {
  const onRoutes = (kind: Kind, words: string, list: Rules["pins"]): ReturnType<typeof rulesOf> =>
    list.map(({ ship, route }) => ({
      kind,
      shipId: ship.id,
      routeId: route.id,
      ship: ship.name,
      text: `${words} ${route.name}`,
    }));
  return [
    ...onRoutes("pin", "Pinned to", pins),
    ...onRoutes("bar", "Barred from", bars),
    ...excludedShips.map(({ id, name }) => ({
      kind: "leave" as const,
      shipId: id,
      routeId: "",
      ship: name,
      text: "Left out",
    })),
  ];
}

/** They are sent whole, so they must be made from the scenario whose version goes with them. */
function listsOf(rules: Rule[]): Lists {
  const ofKind = (wanted: Kind): ShipOnRouteInput[] =>
    rules.filter(({ kind }) => kind === wanted).map(({ shipId, routeId }) => ({ shipId, routeId }));
  return { pins: ofKind("pin"), bars: ofKind("bar"), excludedShipIds: ofKind("leave").map(({ shipId }) => shipId) };
}

/** Whether a new rule repeats or contradicts an old one, and so takes its place. */
function replaces(rule: Rule, old: Rule): boolean {
  if (rule.shipId !== old.shipId) return false;
  if (rule.kind === "leave" || old.kind === "leave") return true;
  return rule.routeId === old.routeId || (rule.kind === "pin" && old.kind === "pin");
}

export function PinsAndBars({ scenario, canPlan }: { scenario: Rules; canPlan: boolean }): ReactElement {
  const change = useChange(SCENARIO_UPDATE, scenario);
  const [isOpen, setOpen] = useState(false);
  const rules = rulesOf(scenario);
  async function lift(rule: Rule, button: Element): Promise<void> {
    const nextFocus = firstButtonOfCard(button);
    if (!(await change.save(listsOf(rules.filter((other) => other !== rule))))) return;
    nextFocus?.focus({ preventScroll: true });
    toast("Lifted");
  }
  return (
    <Card title="Pins and bars" actions={canPlan && <Button onClick={() => setOpen(true)}>Pin or bar a ship</Button>}>
      <Problems problems={change.problems} />
      {rules.length === 0 ? (
        <p className="quiet">None. Any ship may sail any service that it suits.</p>
      ) : (
        <GrowingTable
          label="Pins and bars"
          rows={rules}
          columns={[
            { header: "Ship", cell: ({ ship }) => ship },
            { header: "Rule", cell: ({ text }) => text },
            canPlan && {
              header: "Undo",
              cell: (rule) => (
                <Button
                  isSmall
                  variant="quiet"
                  aria-label={`Lift: ${rule.ship}, ${rule.text}`}
                  onClick={({ currentTarget }) => change.isBusy || void lift(rule, currentTarget)}
                >
                  Lift
                </Button>
              ),
            },
          ]}
        />
      )}
      {isOpen && <RuleDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </Card>
  );
}

interface RuleDialogProps {
  scenario: Rules;
  /** A ship chosen on a plan. The dialog then offers to solve again. */
  chosen?: ShipOnRouteInput;
  onClose: () => void;
}

export function RuleDialog({ scenario, chosen, onClose }: RuleDialogProps): ReactElement {
  const change = useChange(SCENARIO_UPDATE, scenario);
  const solve = useStart(SOLVE);
  const ships = [...scenario.fleet.ships, ...scenario.ownShips];
  const [rule, setRule] = useState<Rule>({ kind: "pin", shipId: "", routeId: "", ...chosen });
  const [solvesAgain, setSolvesAgain] = useState(Boolean(chosen));
  const rules = rulesOf(scenario);
  const present = rules
    .filter(({ shipId }) => shipId === rule.shipId)
    .map((old) => (replaces(rule, old) ? `${old.text}, which this replaces` : old.text));

  async function save(): Promise<void> {
    if (!(await change.save(listsOf([...rules.filter((old) => !replaces(rule, old)), rule])))) return;
    toast("Saved in the scenario");
    if (solvesAgain) await solve.start({ scenarioId: scenario.id });
    else onClose();
  }

  const mutation = {
    isBusy: change.isBusy || solve.isBusy,
    problems: change.problems.length > 0 ? change.problems : solve.problems,
  };
  return (
    <FormDialog
      title="Pin or bar a ship"
      action={solvesAgain ? "Save and solve" : "Save"}
      mutation={mutation}
      onSubmit={save}
      onClose={onClose}
    >
      <ChoiceField
        label="Ship"
        name="ship"
        required
        hint={present.join(". ")}
        value={rule.shipId}
        choices={ships}
        onChange={(shipId) => setRule({ ...rule, shipId })}
      />
      <Select
        label="Rule"
        name="rule"
        value={rule.kind}
        options={KINDS}
        onChange={(kind) => setRule({ ...rule, kind })}
      />
      {rule.kind !== "leave" && (
        <ChoiceField
          label="Service"
          name="service"
          required
          value={rule.routeId}
          choices={scenario.routes}
          onChange={(routeId) => setRule({ ...rule, routeId })}
        />
      )}
      {chosen && <Checkbox label="Solve again" checked={solvesAgain} onChange={setSolvesAgain} />}
    </FormDialog>
  );
}
