import { useState, type ReactElement } from "react";
import type { NamedFuelInput } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { inSentence, labelOf } from "../../../report/words/field-words.js";
import { counted } from "../../format/words.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Notice, Problems } from "../../ui/notice.js";
import { Table } from "../../ui/table.js";
import { toast } from "../../ui/toast.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import { valueText, type Values } from "./fields.js";
import { firstButtonOfCard, useFocusOn } from "./focus.js";
import { fuelRows, type FuelRow } from "./named-fuels.js";
import { SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { useChange, useFormChange } from "./use-change.js";

const CERTIFIED = ["megajoulesPerKg", "wellToWakeGramsPerMj", "etsZeroRatedShare"] as const;

const HINTS: Partial<Record<string, string>> = {
  type: "It gives the calorific value and the emission factors.",
  wellToWakeGramsPerMj: "Well to wake, with any slip.",
  etsZeroRatedShare: "CII still counts all its CO₂.",
};

export function Fuels({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const removal = useChange(SCENARIO_UPDATE, scenario);
  const [open, setOpen] = useState<{ name?: string }>();
  const { currency } = scenario;
  const rows = fuelRows(scenario);

  async function remove({ name }: FuelRow, button: Element): Promise<void> {
    const nextFocus = firstButtonOfCard(button);
    if (!(await removal.save({ fuels: orNull(scenario.fuels!.filter((fuel) => fuel.name !== name)) }))) return;
    nextFocus?.focus({ preventScroll: true });
    toast("Removed");
  }

  function kindOf({ fuel }: FuelRow): ReactElement {
    const given = CERTIFIED.filter((field) => fuel && fuel[field] !== null);
    const figures = given.map((field) => `${inSentence(labelOf(field))} ${valueText(field, fuel![field], currency)}`);
    return <p className="quiet">{fuel && [valueText("type", fuel.type, currency), ...figures].join(", ")}</p>;
  }

  function actionsOf(row: FuelRow): ReactElement {
    const verb = row.fuel ? "Change" : "Add";
    return (
      <div className="scenarios-row-actions">
        <Button isSmall variant="quiet" aria-label={`${verb}: ${row.name}`} onClick={() => setOpen(row)}>
          {verb}
        </Button>
        {row.fuel && row.shipCount === 0 && (
          <Button
            isSmall
            variant="quiet"
            aria-label={`Remove: ${row.name}`}
            onClick={({ currentTarget }) => removal.isBusy || void remove(row, currentTarget)}
          >
            Remove
          </Button>
        )}
      </div>
    );
  }

  return (
    <Card title="Named fuels" actions={canPlan && <Button onClick={() => setOpen({})}>Add a fuel</Button>}>
      <Problems problems={removal.problems} />
      {rows.length === 0 ? (
        <p className="quiet">None. Every ship burns the scenario's bunker fuel and ECA fuel.</p>
      ) : (
        <Table
          label="Named fuels"
          rows={rows}
          rowKey={({ name }) => name}
          columns={[
            {
              header: "Fuel",
              cell: (row) => (
                <>
                  {row.name}
                  {kindOf(row)}
                </>
              ),
            },
            {
              header: "Price",
              cell: ({ fuel }) =>
                fuel ? valueText("pricePerTonne", fuel.pricePerTonne, currency) : <Badge tone="bad">Missing</Badge>,
            },
            { header: "Ships", isFigure: true, cell: ({ shipCount }) => number(shipCount) },
            canPlan && { header: "Edit", cell: actionsOf },
          ]}
        />
      )}
      {open && <FuelDialog scenario={scenario} name={open.name} onClose={() => setOpen(undefined)} />}
    </Card>
  );
}

/** A scenario whose last fuel is gone is again as one that never had any. */
const orNull = <Entry,>(list: Entry[]): Entry[] | null => (list.length > 0 ? list : null);

/** The list is sent whole, so the edits are laid over the latest one. `name` is that of a listed or a missing fuel. */
export function FuelDialog({ scenario, name, onClose }: DialogProps & { name?: string }): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const [edits, setEdits] = useState<Values>({});
  const fuels = scenario.fuels ?? [];
  const stored = fuels.find((fuel) => fuel.name === name);
  const position = stored ? fuels.indexOf(stored) : fuels.length;
  const values = stored ?? { name };
  const shipCount = fuelRows(scenario).find((row) => row.name === name)?.shipCount ?? 0;
  const editing: Editing = {
    path: `fuels.${position}.`,
    currency: scenario.currency,
    values,
    edits,
    onEdit: setEdits,
    hintOf: (field) => (field === "name" ? "Exactly as the ships have it." : HINTS[field]),
  };
  useFocusOn(name && editing.path + (stored ? "pricePerTonne" : "type"));

  async function save(): Promise<void> {
    const fuel = { ...values, ...edits } as NamedFuelInput;
    if (!(await change.save({ fuels: (fuels as NamedFuelInput[]).toSpliced(position, 1, fuel) }))) return;
    toast("Saved");
    onClose();
  }

  return (
    <FormDialog
      title={stored ? "Change a fuel" : "Add a fuel"}
      action="Save"
      isWide
      mutation={change}
      onSubmit={save}
      onClose={onClose}
    >
      <EditedFields fields={["name", "type", "pricePerTonne"]} editing={editing} />
      {shipCount > 0 && "name" in edits && edits.name !== name && (
        <Notice tone="warning">
          “{name}” is the fuel of {counted(shipCount, "ship")}. Another name here does not change theirs.
        </Notice>
      )}
      <EditedFields
        title="For a blend or a certified fuel, where it differs from its kind"
        fields={CERTIFIED}
        editing={editing}
      />
    </FormDialog>
  );
}
