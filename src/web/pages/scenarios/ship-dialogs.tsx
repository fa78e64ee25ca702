import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ShipInput } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { Select, TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { namesOf, SHIP_FIGURES, valueText, type FieldWords } from "./fields.js";
import { choicesOf, type DialogProps } from "./scenario.js";
import { useFormChange } from "./use-change.js";
import { ValueField, type Value } from "./value-field.js";

const SHIP = graphql(`
  query ShipToOverride($id: ID!) {
    ship(id: $id) {
      id
      weeklyCost
      minSpeedKnots
      maxSpeedKnots
      undeployedWeeklyCost
      moveCost
      capacityTeu
      deadweightTonnes
      draftMetres
      idleTonnesPerDay
      auxTonnesPerDayAtSea
    }
  }
`);

const OVERRIDE_SHIP = graphql(`
  mutation OverrideShip($input: ScenarioOverrideShipInput!) {
    scenarioOverrideShip(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const ADD_CHARTER = graphql(`
  mutation AddCharter($input: ScenarioAddShipInput!) {
    scenarioAddShip(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const CURVE = {
  designSpeedKnots: { label: "Design speed", unit: "knots", required: true },
  designTonnesPerDay: { label: "Fuel at design speed", unit: "tonnes a day", required: true },
};

const ABSENCE = {
  from: { label: "Unavailable from", type: "date" },
  to: { label: "Unavailable until", type: "date" },
} satisfies Record<string, FieldWords>;

interface Group {
  /** Without the empty ones. */
  values: Record<string, Value>;
  isEmpty: boolean;
  render: (options: {
    isRequired: (words: FieldWords) => boolean;
    hintOf?: (name: string) => string | undefined;
  }) => ReactElement[];
}

/** The fields of one object of a mutation's input. */
function useGroup(path: string, fields: Record<string, FieldWords>, currency: string | null): Group {
  const [typed, setTyped] = useState<Record<string, Value>>({});
  const given = Object.entries(typed).filter(([, value]) => value !== null);
  return {
    values: Object.fromEntries(given),
    isEmpty: given.length === 0,
    render: ({ isRequired, hintOf }) =>
      Object.entries(fields).map(([name, words]) => (
        <ValueField
          key={name}
          name={`${path}.${name}`}
          words={{ ...words, required: isRequired(words) }}
          currency={currency}
          hint={hintOf?.(name)}
          value={typed[name] ?? null}
          onChange={(value) => setTyped({ ...typed, [name]: value })}
        />
      )),
  };
}

export function OverrideShipDialog({ scenario, onClose }: DialogProps): ReactElement {
  const { currency, overrides, fleet, ownShips } = scenario;
  const change = useFormChange(OVERRIDE_SHIP, scenario);
  const [shipId, setShipId] = useState("");
  const { data } = useQuery(SHIP, { id: shipId }, { pause: !shipId });
  const figures = useGroup("fields", SHIP_FIGURES, currency);
  const curve = useGroup("fields.fuelCurve", CURVE, currency);
  const absence = useGroup("fields.unavailable.0", ABSENCE, currency);

  function hintOf(name: string): string | undefined {
    const figure = namesOf(SHIP_FIGURES).find((known) => known === name);
    if (!figure || data?.ship?.id !== shipId) return undefined;
    const override = overrides.find(({ ship, field }) => ship?.id === shipId && field === name);
    return `Now: ${valueText(name, override ? override.value : data.ship[figure], currency)}`;
  }

  async function save(): Promise<void> {
    const fields = {
      ...figures.values,
      ...(!curve.isEmpty && { fuelCurve: curve.values }),
      ...(!absence.isEmpty && { unavailable: [absence.values] }),
    };
    if (!(await change.save({ shipId, fields: fields as object }))) return;
    toast("Saved for this scenario");
    onClose();
  }

  return (
    <FormDialog title="Override a ship" action="Save" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <Select
        label="Ship"
        name="shipId"
        required
        hint="Fill in only what differs. Other scenarios are not affected."
        value={shipId}
        options={choicesOf([...fleet.ships, ...ownShips])}
        onChange={setShipId}
      />
      <div className="fields">
        {figures.render({ isRequired: () => false, hintOf })}
        {curve.render({ isRequired: () => !curve.isEmpty })}
        {absence.render({ isRequired: () => !absence.isEmpty })}
      </div>
      {!curve.isEmpty && (
        <Notice>
          Fuel will rise with the cube of the speed. Any curves for single legs still count on those legs.
        </Notice>
      )}
      {!absence.isEmpty && <Notice>These dates replace any others on which the ship is unavailable.</Notice>}
    </FormDialog>
  );
}

export function CharterDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(ADD_CHARTER, scenario);
  const [name, setName] = useState("");
  const figures = useGroup("ship", SHIP_FIGURES, scenario.currency);
  const curve = useGroup("ship.fuelCurve", CURVE, scenario.currency);
  const isRequired = ({ required }: FieldWords): boolean => Boolean(required);

  async function save(): Promise<void> {
    const ship = { ...figures.values, name, fuelCurve: curve.values } as ShipInput;
    if (!(await change.save({ ship }))) return;
    toast("Added to this scenario");
    onClose();
  }

  return (
    <FormDialog title="Add a charter" action="Add" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <TextField
        label="Name"
        name="ship.name"
        required
        hint="Only this scenario will have it. Its fuel rises with the cube of its speed."
        value={name}
        onChange={setName}
      />
      <div className="fields">
        {curve.render({ isRequired })}
        {figures.render({ isRequired })}
      </div>
    </FormDialog>
  );
}
