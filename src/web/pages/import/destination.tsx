import type { ReactElement } from "react";
import { Card } from "../../ui/card.js";
import { Select, TextField } from "../../ui/field.js";
import { NumberField } from "../../ui/number-field.js";

/** In the address, in place of the id of a fleet to update. */
export const SERVICES_ONLY = "none";
export const NEW_FLEET = "Imported fleet";
export const UNNAMED = { name: "", fleetName: "", routeName: "", planningDate: "", bunkerPrice: null as number | null };

interface DestinationProps {
  fleets: readonly { id: string; name: string }[];
  /** Empty if everything is added as new. */
  fleetId: string;
  form: typeof UNNAMED;
  onFleet: (id: string) => void;
  onChange: (form: typeof UNNAMED) => void;
}

/** What an import updates, and what the files leave unsaid about what it makes. */
export function Destination({ fleets, fleetId, form, onFleet, onChange }: DestinationProps): ReactElement {
  const isUpdate = fleetId !== "";
  return (
    <Card title="Where it goes">
      <Select
        label="Add or update"
        hint={isUpdate && "Records of the same name are updated. What the files lack stays as it is."}
        name="fleet"
        value={fleetId}
        options={[
          { value: "", label: "Add everything as new" },
          { value: SERVICES_ONLY, label: "Update services only" },
          ...fleets.map(({ id, name }) => ({ value: id, label: `Update ${name}` })),
        ]}
        onChange={onFleet}
      />
      {!isUpdate && (
        <TextField
          label="Name of the new fleet"
          name="fleetName"
          placeholder={form.name || NEW_FLEET}
          value={form.fleetName}
          onChange={(fleetName) => onChange({ ...form, fleetName })}
        />
      )}
      <TextField
        label="Name of the service"
        name="routeName"
        hint="For a rotation whose file does not name it."
        value={form.routeName}
        onChange={(routeName) => onChange({ ...form, routeName })}
      />
      <NumberField
        label="Bunker price"
        unit="per tonne"
        name="bunkerPricePerTonne"
        hint="With ships and rotations, it also makes a scenario."
        value={form.bunkerPrice}
        onChange={(bunkerPrice) => onChange({ ...form, bunkerPrice })}
      />
      <TextField
        label="Name of the scenario"
        name="name"
        value={form.name}
        onChange={(name) => onChange({ ...form, name })}
      />
      <TextField
        label="Planning date"
        name="planningDate"
        type="date"
        hint="The scenario needs it if a ship is unavailable on some days."
        value={form.planningDate}
        onChange={(planningDate) => onChange({ ...form, planningDate })}
      />
    </Card>
  );
}
