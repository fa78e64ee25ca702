import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { labelOf } from "../../../report/words/field-words.js";
import { plainText } from "../../../report/words/plain-text.js";
import { counted } from "../../format/words.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Select } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Problems } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { shipField, valueText } from "./fields.js";
import { firstButtonOfCard, useFocusAfter } from "./focus.js";
import type { OverrideDialogProps } from "./override-editing.js";
import { RotationDialog } from "./rotation-dialog.js";
import { isStale, type Override, type Scenario } from "./scenario.js";
import { OverrideLegDialog, OverrideServiceDialog, SERVICE_LIMITS } from "./service-dialogs.js";
import { CharterDialog, OverrideShipDialog, SHIP_FIELDS } from "./ship-dialogs.js";
import { useChange, useFormChange } from "./use-change.js";

const REMOVE = graphql(`
  mutation RemoveOverride($input: ScenarioRemoveOverridesInput!) {
    scenarioRemoveOverrides(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type Editor = (props: OverrideDialogProps) => ReactElement;

const EDITORS: Record<string, Editor> = {
  "Override a ship": OverrideShipDialog,
  "Override a service": OverrideServiceDialog,
  "Override a leg": OverrideLegDialog,
  "Skip or add a call": RotationDialog,
  "Add a charter": CharterDialog,
};

const isCharter = ({ kind }: Override): boolean => kind === "OWN_SHIP";

/** The name under which a row's field has its words. */
export const fieldOf = ({ ship, field }: { ship: unknown; field: string }): string => (ship ? shipField(field) : field);

const whatOf = (row: Override): string => (isCharter(row) ? "Charter" : labelOf(fieldOf(row)));

/** None if its record is not in the scenario as it was, or if only the API sets its field. */
function editorOf(row: Override, { fleet, ownShips, routes }: Scenario): Editor | false {
  const { ship, route, leg, field, state } = row;
  if (ship) {
    const isThere = [fleet.ships, ownShips].some((ships) => ships.some(({ id }) => id === ship.id));
    return isThere && (isCharter(row) || SHIP_FIELDS.includes(field)) && OverrideShipDialog;
  }
  if (state !== "APPLIED" || !routes.some(({ id }) => id === route?.id)) return false;
  if (leg) return OverrideLegDialog;
  if (field === "legs") return RotationDialog;
  return [...SERVICE_LIMITS, "transitLimits"].includes(field) && OverrideServiceDialog;
}

export function subjectOf(place: {
  ship: { name: string } | null;
  route: { name: string } | null;
  leg: { from: string; to: string } | null;
}): string {
  const { ship, route, leg } = place;
  return [ship?.name, route?.name, leg && `${leg.from} to ${leg.to}`].filter(Boolean).join(", ");
}

export function Overrides({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const { currency } = scenario;
  const removal = useChange(REMOVE, scenario);
  const [open, setOpen] = useState<{ Dialog: Editor; override?: Override }>();
  useFocusAfter(open);
  const overrides = scenario.overrides.toSorted((a, b) => Number(isStale(b)) - Number(isStale(a)));

  async function remove(override: Override, button: Element): Promise<void> {
    const nextFocus = firstButtonOfCard(button);
    const { ship, route, leg, field } = override;
    const record = ship ? { shipId: ship.id } : leg ? { legId: leg.id } : { routeId: route!.id };
    if (!(await removal.save({ ...record, ...(!isCharter(override) && { field }) }))) return;
    nextFocus?.focus({ preventScroll: true });
    toast("Removed");
  }

  function actionsOf(row: Override): ReactElement {
    const Dialog = editorOf(row, scenario);
    const name = `${whatOf(row)}, ${subjectOf(row)}`;
    return (
      <div className="scenarios-row-actions">
        {Dialog && (
          <Button
            isSmall
            variant="quiet"
            aria-label={`Change: ${name}`}
            onClick={() => setOpen({ Dialog, override: row })}
          >
            Change
          </Button>
        )}
        <Button
          isSmall
          variant="quiet"
          aria-label={`Remove: ${name}`}
          onClick={({ currentTarget }) => removal.isBusy || void remove(row, currentTarget)}
        >
          Remove
        </Button>
      </div>
    );
  }

  return (
    <Card title="Overrides" note="Where this scenario alone departs from the shared data">
      {canPlan && (
        <div className="row">
          {Object.entries(EDITORS).map(([action, Dialog]) => (
            <Button key={action} onClick={() => setOpen({ Dialog })}>
              {action}
            </Button>
          ))}
          {overrides.length > 1 && (
            <Button variant="quiet" onClick={() => setOpen({ Dialog: RemoveManyDialog })}>
              Remove many
            </Button>
          )}
        </div>
      )}
      <Problems problems={removal.problems} />
      {overrides.length === 0 ? (
        <p className="quiet">None. It follows the shared fleet and services.</p>
      ) : (
        <GrowingTable
          label="Overrides"
          rows={overrides}
          columns={[
            { header: "What", cell: (row) => `${subjectOf(row)}: ${whatOf(row)}` },
            {
              header: "Shared",
              cell: (row) => (isCharter(row) ? "" : valueText(fieldOf(row), row.sharedValue, currency)),
            },
            {
              header: "Here",
              cell: (row) => (
                <>
                  {isCharter(row) ? "Added" : valueText(fieldOf(row), row.value, currency)}{" "}
                  {isStale(row) && <Badge tone="bad">Out of date</Badge>}
                  {row.state === "UNUSED" && <Badge>Not in use</Badge>}
                  {row.reason && <p className="quiet">{plainText(row.reason)}</p>}
                </>
              ),
            },
            canPlan && { header: "Edit", cell: actionsOf },
          ]}
        />
      )}
      {open && <open.Dialog scenario={scenario} override={open.override} onClose={() => setOpen(undefined)} />}
    </Card>
  );
}

/** Taking a plan as today's deployment overrides a whole fleet, which nobody would undo ship by ship. */
function RemoveManyDialog({ scenario, onClose }: OverrideDialogProps): ReactElement {
  const removal = useFormChange(REMOVE, scenario);
  const [chosen, setChosen] = useState("");
  const fields = scenario.overrides.filter((row) => !isCharter(row)).map(({ field }) => field);
  const ofEachField = [...new Set(fields)].map((field) => ({
    value: field,
    label: `${labelOf(field)}: ${counted(fields.filter((other) => other === field).length, "override")}`,
  }));
  const options = [
    { value: "", label: "Choose…" },
    ...ofEachField,
    { value: "*", label: "All overrides and charters" },
  ];

  async function remove(): Promise<void> {
    if (!(await removal.save(chosen === "*" ? {} : { field: chosen }))) return;
    toast("Removed");
    onClose();
  }

  return (
    <FormDialog
      title="Remove many overrides"
      action="Remove them"
      mutation={removal}
      onSubmit={remove}
      onClose={onClose}
    >
      <Select
        label="Which"
        name="field"
        required
        hint="The scenario then follows the shared data in these."
        value={chosen}
        options={options}
        onChange={setChosen}
      />
    </FormDialog>
  );
}
