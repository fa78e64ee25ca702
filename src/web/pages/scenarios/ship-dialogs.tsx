import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ShipInput, ShipToOverrideQuery } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { FIELDS, type FieldWords } from "../../../report/words/field-words.js";
import { burnAt, SHOWN_KNOTS } from "../../format/curves.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import { shipField, type Values } from "./fields.js";
import { useFocusOn } from "./focus.js";
import { SHIP_FUELS } from "./named-fuels.js";
import { ownValues, sharedHint, type OverrideDialogProps } from "./override-editing.js";
import { isStale, type DialogProps, type Override, type Scenario } from "./scenario.js";
import { useFormChange } from "./use-change.js";

const SHIP = graphql(`
  query ShipToOverride($id: ID!) {
    ship(id: $id) {
      id
      name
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
      seaFuel
      ecaFuel
      berthFuel
      methaneSlip
      fuelCurve {
        alpha
        beta
      }
      unavailable {
        from
        to
      }
      currentRoute {
        id
        name
      }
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

type Ship = NonNullable<ShipToOverrideQuery["ship"]>;

const COSTS = ["weeklyCost", "undeployedWeeklyCost", "moveCost", "unavailable"];
const BUILD = ["minSpeedKnots", "maxSpeedKnots", "capacityTeu", "deadweightTonnes", "draftMetres"];
const FUEL = [...SHIP_FUELS, "idleTonnesPerDay", "auxTonnesPerDayAtSea", "methaneSlip"];
const CURVE = ["designTonnesPerDay", "designSpeedKnots", "beta"];

/** Those that the dialog can change. */
export const SHIP_FIELDS = [...COSTS, ...BUILD, ...FUEL, "fuelCurve", "currentRoute"];

const CUBE_LAW = { beta: 3 };

const pointOf = ({ alpha, beta }: Ship["fuelCurve"]): Record<string, number> => ({
  designTonnesPerDay: burnAt({ alpha, beta }, SHOWN_KNOTS),
  designSpeedKnots: SHOWN_KNOTS,
  beta,
});

const rounded = (point: Record<string, number>): Values =>
  Object.fromEntries(Object.entries(point).map(([field, figure]) => [field, Number(figure.toFixed(2))]));

/** A ship's fuels are chosen from the scenario's, and from any that it names already. */
function shipWords({ fuels }: Scenario, values: Values): Record<string, FieldWords> {
  const names = [...(fuels ?? []).map(({ name }) => name), ...SHIP_FUELS.map((field) => values[field])];
  const named = names.filter((name) => typeof name === "string").map((name) => [name, name]);
  const choices = { ...FIELDS.seaFuel.choices, ...(Object.fromEntries(named) as Record<string, string>) };
  return {
    minSpeedKnots: { ...FIELDS.minSpeedKnots, required: true },
    maxSpeedKnots: { ...FIELDS.maxSpeedKnots, required: true },
    seaFuel: { ...FIELDS.seaFuel, choices },
    ecaFuel: { ...FIELDS.shipEcaFuel, choices },
    berthFuel: { ...FIELDS.berthFuel, choices },
  };
}

interface ShipFieldsProps {
  ship: Editing;
  curve: Editing;
  service?: ReactElement;
}

function ShipFields({ ship, curve, service }: ShipFieldsProps): ReactElement {
  return (
    <>
      <EditedFields title="Costs and whereabouts" fields={COSTS} editing={ship}>
        {service}
      </EditedFields>
      <EditedFields title="Fuel curve" fields={CURVE} editing={curve} />
      <EditedFields title="Speeds and size" fields={BUILD} editing={ship} />
      <EditedFields title="Fuels" fields={FUEL} editing={ship} />
    </>
  );
}

/** A service today that is out of date is given anew, as the scenario's service of that name, even if nothing is typed. */
function firstEdits({ routes }: Scenario, override: Override | undefined): Values {
  if (override?.field !== "currentRoute" || !isStale(override)) return {};
  return { currentRouteId: routes.find(({ name }) => name === override.value)?.id ?? null };
}

export function OverrideShipDialog({ scenario, override, onClose }: OverrideDialogProps): ReactElement {
  const { currency, fleet, ownShips, routes } = scenario;
  const change = useFormChange(OVERRIDE_SHIP, scenario);
  const [shipId, setShipId] = useState(override?.ship?.id ?? "");
  const [edits, setEdits] = useState(firstEdits(scenario, override));
  const [curveEdits, setCurveEdits] = useState<Values>({});
  const query = useQuery(SHIP, { id: shipId }, { pause: !shipId });
  const shared = query.data?.ship?.id === shipId ? query.data.ship : undefined;
  const own = ownValues(scenario, shipId);
  const curveOf = (ship: Ship): Ship["fuelCurve"] => (own.fuelCurve ?? ship.fuelCurve) as Ship["fuelCurve"];
  const hasNewCurve = Object.keys(curveEdits).length > 0;
  useFocusOn(override && `fields.${override.field}`);

  function choose(id: string): void {
    setShipId(id);
    setEdits({});
    setCurveEdits({});
  }

  async function save(): Promise<void> {
    if (!shared) return;
    // The figures that are left alone count with their exact values, not the rounded ones shown.
    const fields = { ...edits, ...(hasNewCurve && { fuelCurve: { ...pointOf(curveOf(shared)), ...curveEdits } }) };
    if (Object.keys(fields).length === 0) return onClose();
    if (!(await change.save({ shipId, fields: fields as object }))) return;
    toast("Saved for this scenario");
    onClose();
  }

  function serviceField({ currentRoute }: Ship): ReactElement {
    const isElsewhere = currentRoute && !routes.some(({ id }) => id === currentRoute.id);
    const choices = isElsewhere ? [...routes, currentRoute] : routes;
    const stored = "currentRoute" in own ? routes.find(({ name }) => name === own.currentRoute) : currentRoute;
    const value = (("currentRouteId" in edits ? edits.currentRouteId : stored?.id) ?? "") as string;
    return (
      <ChoiceField
        label={FIELDS.currentRoute.label}
        name="fields.currentRouteId"
        hint={value !== (currentRoute?.id ?? "") && `Shared: ${currentRoute?.name ?? "None"}`}
        value={value}
        choices={choices}
        onChange={(id) => setEdits({ ...edits, currentRouteId: id || null })}
      />
    );
  }

  function fieldsOf(ship: Ship): ReactElement {
    const values = { ...ship, ...own };
    const sharedPoint = rounded(pointOf(ship.fuelCurve));
    return (
      <ShipFields
        key={ship.id}
        service={serviceField(ship)}
        ship={{
          path: "fields.",
          currency,
          values,
          edits,
          onEdit: setEdits,
          words: shipWords(scenario, values),
          hintOf: (field, value) => sharedHint(shipField(field), value, (ship as Values)[field], currency),
        }}
        curve={{
          path: "fields.fuelCurve.",
          currency,
          values: rounded(pointOf(curveOf(ship))),
          edits: curveEdits,
          onEdit: setCurveEdits,
          hintOf: (field, value) => sharedHint(field, value, sharedPoint[field], currency),
        }}
      />
    );
  }

  return (
    <FormDialog title="Override a ship" action="Save" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <ChoiceField
        label="Ship"
        name="shipId"
        required
        hint="Change only what differs. Other scenarios are not affected."
        value={shipId}
        choices={[...fleet.ships, ...ownShips]}
        onChange={choose}
      />
      {shipId && <Loaded query={query}>{() => shared && fieldsOf(shared)}</Loaded>}
      {hasNewCurve && scenario.useLegCurves && <Notice>Any curves for single legs still count on those legs.</Notice>}
    </FormDialog>
  );
}

export function CharterDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(ADD_CHARTER, scenario);
  const [edits, setEdits] = useState<Values>({});
  const [curveEdits, setCurveEdits] = useState<Values>({});
  const { currency } = scenario;
  const ship: Editing = {
    path: "ship.",
    currency,
    values: {},
    edits,
    onEdit: setEdits,
    words: shipWords(scenario, {}),
    hintOf: (field) => field === "name" && "Only this scenario will have it.",
  };
  const curve: Editing = {
    path: "ship.fuelCurve.",
    currency,
    values: CUBE_LAW,
    edits: curveEdits,
    onEdit: setCurveEdits,
  };

  async function save(): Promise<void> {
    if (!(await change.save({ ship: { ...edits, fuelCurve: { ...CUBE_LAW, ...curveEdits } } as ShipInput }))) return;
    toast("Added to this scenario");
    onClose();
  }

  return (
    <FormDialog title="Add a charter" action="Add" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <EditedFields fields={["name"]} editing={ship} />
      <ShipFields ship={ship} curve={curve} />
    </FormDialog>
  );
}
