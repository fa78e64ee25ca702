import { Fragment, useState, type ReactElement } from "react";
import { FIELDS, type FieldName, type FieldWords } from "../../../report/words/field-words.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { toast } from "../../ui/toast.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import { valueText, type Values } from "./fields.js";
import { SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { useFormChange } from "./use-change.js";

export type Setting = FieldName & keyof Scenario;

const GROUPS: Record<string, Setting[]> = {
  "Fuel prices": ["bunkerPricePerTonne", "bunkerFuel", "ecaPricePerTonne", "ecaFuel"],
  Carbon: [
    "carbonPricePerTonneCo2",
    "year",
    "currencyPerEuro",
    "fuelEuPricePerTonneCo2e",
    "worstCiiRating",
    "methaneSlip",
  ],
  "Dates and moves": ["planningDate", "horizonWeeks", "moveCost", "maxMoves"],
  "How costs are counted": ["currency", "fuelAccounting", "useLegCurves"],
};

export const SETTINGS = Object.values(GROUPS).flat();

const HINTS: Partial<Record<string, string>> = {
  bunkerFuel: "The ships' curves are in tonnes of it.",
  ecaPricePerTonne: "Needed once a leg runs through an emission control area.",
  carbonPricePerTonneCo2: "Of an EU ETS allowance.",
  year: "For the EU ETS, FuelEU and CII.",
  currencyPerEuro: "Puts the penalty in the cost. 1 if you plan in euros.",
  fuelEuPricePerTonneCo2e: "Takes the penalty's place, and a surplus earns it.",
  worstCiiRating: "No ship is planned to a worse one.",
  methaneSlip: "LNG that escapes unburnt. 3.1% if empty.",
  planningDate: "A ship that is unavailable then is not deployed.",
  horizonWeeks: "Move costs are spread over it, and a ship must be available throughout.",
  moveCost: "Paid once for each ship that joins, leaves or changes its service.",
  maxMoves: "No limit if empty.",
  currency: "Only a label: nothing is converted.",
  fuelAccounting: "A full round trip is only for reproducing the paper.",
  useLegCurves: "If ignored, each ship has one curve on all legs.",
};

export function Settings({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const isWorthSaying = (name: Setting): boolean => scenario[name] !== null && scenario[name] !== true;
  return (
    <Card
      title="Prices and settings"
      actions={canPlan && <Button onClick={() => setOpen(true)}>Change prices and settings</Button>}
    >
      <dl className="facts">
        {SETTINGS.filter(isWorthSaying).map((name) => (
          <div key={name}>
            <dt className="quiet">{FIELDS[name].label}</dt>
            <dd>{valueText(name, scenario[name], scenario.currency)}</dd>
          </div>
        ))}
      </dl>
      {isOpen && <SettingsDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </Card>
  );
}

/** With `needed`, it asks only for those, and for any other that they turn out to need. */
export function SettingsDialog({ scenario, needed, onClose }: DialogProps & { needed?: Setting[] }): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const [opened] = useState<Values>(scenario);
  const [edits, setEdits] = useState<Values>({});
  const values: Values = scenario;
  const { currency } = scenario;
  const isAsked = (name: Setting): boolean =>
    !needed || needed.includes(name) || name in edits || change.problems.some(({ path }) => path === name);
  const isLacking = (name: Setting): boolean => opened[name] === null;
  const required = (needed ?? [])
    .filter(isLacking)
    .map((name): [string, FieldWords] => [name, { ...FIELDS[name], required: true }]);
  const editing: Editing = {
    path: "",
    currency,
    values,
    edits,
    onEdit: setEdits,
    words: Object.fromEntries(required),
    hintOf: (name) =>
      values[name] === opened[name] ? (
        HINTS[name]
      ) : (
        <strong>A colleague has set: {valueText(name, values[name], currency)}</strong>
      ),
  };

  async function save(): Promise<void> {
    if (!(await change.save(edits))) return;
    toast("Saved");
    onClose();
  }

  return (
    <FormDialog
      title="Prices and settings"
      action="Save"
      isWide={!needed}
      mutation={change}
      onSubmit={save}
      onClose={onClose}
    >
      {Object.entries(GROUPS).map(([title, names]) => (
        <Fragment key={title}>
          {names.some(isAsked) && <EditedFields title={title} fields={names.filter(isAsked)} editing={editing} />}
        </Fragment>
      ))}
    </FormDialog>
  );
}
