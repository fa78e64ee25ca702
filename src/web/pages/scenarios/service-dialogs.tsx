import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { withZone } from "../../grid/moments.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { NumberField } from "../../ui/number-field.js";
import { toast } from "../../ui/toast.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import type { Values } from "./fields.js";
import { useFocusOn } from "./focus.js";
import { ownValues, sharedHint, type OverrideDialogProps } from "./override-editing.js";
import { CALL_FIELDS, limitEnds, PASSAGE_FIELDS, type Leg, type TransitLimit } from "./rotation.js";
import { firstServiceId, ServiceFrame } from "./service-frame.js";
import { useFormChange } from "./use-change.js";
import { OVERRIDE_SERVICE, useService, type Service } from "./use-service.js";

const OVERRIDE_LEG = graphql(`
  mutation OverrideLeg($input: ScenarioOverrideLegInput!) {
    scenarioOverrideLeg(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export const SERVICE_LIMITS = ["minShips", "maxShips", "requiredCapacityTeu", "bufferHours", "firstDeparture"];

/** A departure without a zone is on the clock of the first port, which the last leg leads to. */
function onFirstPortsClock(edits: Values, legs: Leg[]): Values {
  if (typeof edits.firstDeparture !== "string") return edits;
  const utcOffsetHours = (legs.at(-1)!.values.utcOffsetHours ?? 0) as number;
  return { ...edits, firstDeparture: withZone(edits.firstDeparture, utcOffsetHours) };
}

export function OverrideServiceDialog({ scenario, override, onClose }: OverrideDialogProps): ReactElement {
  const { currency } = scenario;
  const [routeId, setRouteId] = useState(firstServiceId(scenario, override));
  const query = useService(scenario, routeId);
  const change = useFormChange(OVERRIDE_SERVICE, scenario, query.data?.version);
  const [edits, setEdits] = useState<Values>({});
  const [hours, setHours] = useState<Record<string, number | null>>({});
  useFocusOn(override && `fields.${override.field}`);
  // By its calls and not its place in the list, which a colleague may change.
  const keyOf = ({ fromLeg, toLeg, maxHours }: TransitLimit, legs: Leg[]): string =>
    [legs[fromLeg - 1].id, legs[toLeg - 1].id, maxHours].join();
  const hoursOf = (limit: TransitLimit, legs: Leg[]): number | null =>
    keyOf(limit, legs) in hours ? hours[keyOf(limit, legs)] : limit.maxHours;

  function choose(id: string): void {
    setRouteId(id);
    setEdits({});
    setHours({});
  }

  async function save(): Promise<void> {
    if (!query.data) return;
    const { limits, legs } = query.data;
    const edited = limits.map((limit) => ({ ...limit, maxHours: hoursOf(limit, legs) }));
    const hasNewHours = edited.some(({ maxHours }, k) => maxHours !== limits[k].maxHours);
    const fields = {
      ...edits,
      ...(hasNewHours && { transitLimits: edited.filter(({ maxHours }) => maxHours !== null) }),
    };
    if (Object.keys(fields).length === 0) return onClose();
    if (!(await change.save({ routeId, fields: fields as object }))) return;
    toast("Saved for this scenario");
    onClose();
  }

  function fieldsOf({ shared, limits, legs }: Service): ReactElement {
    const editing: Editing = {
      path: "fields.",
      currency,
      values: { ...shared, ...ownValues(scenario, routeId) },
      edits,
      onEdit: (edited) => setEdits(onFirstPortsClock(edited, legs)),
      hintOf: (field, value) =>
        sharedHint(field, value, (shared as Values)[field], currency) ??
        (field === "firstDeparture" && "In the first port's time, unless you add one such as UTC+8"),
    };
    const sent = limits.filter((limit) => hoursOf(limit, legs) !== null);
    return (
      <>
        <EditedFields title="Limits" fields={SERVICE_LIMITS} editing={editing} />
        {limits.length > 0 && (
          <EditedFields title="Transit limits, each lifted if empty" fields={[]} editing={editing}>
            {limits.map((limit, k) => (
              <NumberField
                key={k}
                label={limitEnds(limit, legs)}
                unit="hours"
                name={`fields.transitLimits.${sent.indexOf(limit)}.maxHours`}
                value={hoursOf(limit, legs)}
                onChange={(typed) => setHours({ ...hours, [keyOf(limit, legs)]: typed })}
              />
            ))}
          </EditedFields>
        )}
      </>
    );
  }

  return (
    <FormDialog title="Override a service" action="Save" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <ServiceFrame scenario={scenario} routeId={routeId} onChoose={choose} query={query}>
        {fieldsOf}
      </ServiceFrame>
    </FormDialog>
  );
}

/** A leg that only the scenario has is changed by giving its rotation again. */
export function OverrideLegDialog({ scenario, override, onClose }: OverrideDialogProps): ReactElement {
  const { currency } = scenario;
  const [routeId, setRouteId] = useState(firstServiceId(scenario, override));
  const [legId, setLegId] = useState(override?.leg?.id ?? "");
  const [edits, setEdits] = useState<Values>({});
  const query = useService(scenario, routeId);
  const ofShared = useFormChange(OVERRIDE_LEG, scenario);
  const ofAdded = useFormChange(OVERRIDE_SERVICE, scenario, query.data?.version);
  const legs = query.data?.legs ?? [];
  const leg = legs.find(({ id }) => id === legId);
  useFocusOn(override && `fields.${override.field}`);

  function choose(service: string, chosenLeg: string): void {
    setRouteId(service);
    setLegId(chosenLeg);
    setEdits({});
  }

  async function save(): Promise<void> {
    if (!leg) return;
    if (Object.keys(edits).length === 0) return onClose();
    const rotation = legs.map(({ id }) => (id === legId ? { ...edits, id } : { id }));
    const saving = leg.added
      ? ofAdded.save({ routeId, fields: { legs: rotation } })
      : ofShared.save({ legId, fields: edits });
    if (!(await saving)) return;
    toast("Saved for this scenario");
    onClose();
  }

  function fieldsOf(chosen: Leg, { shared }: Service): ReactElement {
    const sharedLeg: Values | undefined = shared.legs.find(({ id }) => id === chosen.id);
    const editing: Editing = {
      path: chosen.added ? `fields.legs.${legs.indexOf(chosen)}.` : "fields.",
      currency,
      values: chosen.values,
      edits,
      onEdit: setEdits,
      hintOf: (field, value) => sharedLeg && sharedHint(field, value, sharedLeg[field], currency),
    };
    return (
      <div key={chosen.id} className="stack">
        <EditedFields title={`From ${chosen.from} to ${chosen.to}`} fields={PASSAGE_FIELDS} editing={editing} />
        <EditedFields title={`The call at ${chosen.to}`} fields={CALL_FIELDS} editing={editing} />
      </div>
    );
  }

  const choices = legs.map(({ id, from, to }, k) => ({ id, name: `${k + 1}. ${from} to ${to}` }));
  return (
    <FormDialog
      title="Override a leg"
      action="Save"
      isWide
      mutation={leg?.added ? ofAdded : ofShared}
      onSubmit={save}
      onClose={onClose}
    >
      <ServiceFrame scenario={scenario} routeId={routeId} onChoose={(id) => choose(id, "")} query={query}>
        {(service) => (
          <>
            <ChoiceField
              label="Leg"
              name="legId"
              required
              value={leg?.id ?? ""}
              choices={choices}
              onChange={(id) => choose(routeId, id)}
            />
            {leg && fieldsOf(leg, service)}
          </>
        )}
      </ServiceFrame>
    </FormDialog>
  );
}
