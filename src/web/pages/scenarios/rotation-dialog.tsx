import { useState, type ReactElement } from "react";
import { Button } from "../../ui/button.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Notice } from "../../ui/notice.js";
import { toast } from "../../ui/toast.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import { valueText } from "./fields.js";
import { ownValues, type OverrideDialogProps } from "./override-editing.js";
import { askedFields, callsOf, followed, legInput, limitEnds, lostLegs, PASSAGE_FIELDS, stepsOf } from "./rotation.js";
import type { Call, Leg, Step } from "./rotation.js";
import { firstServiceId, ServiceFrame } from "./service-frame.js";
import { useChange } from "./use-change.js";
import { OVERRIDE_SERVICE, useService, type Service } from "./use-service.js";

/** The calls as edited, and the service that they began from. */
interface Draft {
  service: Service;
  calls: Call[];
}

const rotationOf = ({ legs, limits }: Service): string => JSON.stringify([legs, limits]);

export function RotationDialog({ scenario, override, onClose }: OverrideDialogProps): ReactElement {
  const [routeId, setRouteId] = useState(firstServiceId(scenario, override));
  const [draft, setDraft] = useState<Draft>();
  const query = useService(scenario, routeId);
  const service = query.data;
  const change = useChange(OVERRIDE_SERVICE, scenario, service?.version);
  // The rotation is sent whole, so edits of one that has since changed would undo that change.
  const isOvertaken = !change.isBusy && Boolean(draft && service && rotationOf(draft.service) !== rotationOf(service));
  const edited = isOvertaken ? undefined : draft;
  const { legs = [], limits = [], shared } = edited?.service ?? service ?? {};
  const calls = edited?.calls ?? callsOf(legs);
  const sharedLegs = (shared?.legs ?? []).map((leg): Leg => ({
    ...leg,
    values: { ...leg, ...ownValues(scenario, leg.id) },
  }));
  const steps = stepsOf(calls, sharedLegs);
  const lost = lostLegs(calls, steps);
  const lostLimits = limits.filter((limit) => !followed(limit, legs, steps));

  const setCalls = (next: Call[]): void => setDraft({ service: edited?.service ?? service!, calls: next });
  const replace = (call: Call, changes: Partial<Call>): void =>
    setCalls(calls.map((other) => (other === call ? { ...call, ...changes } : other)));

  function choose(id: string): void {
    setRouteId(id);
    setDraft(undefined);
  }

  function addAfter(call: Call): void {
    const key = String(calls.length);
    setCalls(calls.toSpliced(calls.indexOf(call) + 1, 0, { key, port: "", edits: {} }));
    requestAnimationFrame(() => document.querySelector<HTMLElement>(`[data-call="${key}"] input`)?.focus());
  }

  async function save(): Promise<void> {
    if (!service || isOvertaken) return;
    if (lost.length === 0 && steps.length === legs.length) return onClose();
    const sendsLimits = lostLimits.length > 0 || "transitLimits" in ownValues(scenario, routeId);
    const transitLimits = sendsLimits ? limits.flatMap((limit) => followed(limit, legs, steps) ?? []) : undefined;
    if (!(await change.save({ routeId, fields: { legs: steps.map((step) => legInput(step, lost)), transitLimits } })))
      return;
    toast("Saved for this scenario");
    onClose();
  }

  function formerly(field: string): string {
    const had = lost.filter(({ values }) => PASSAGE_FIELDS.includes(field) && values[field] !== undefined);
    return had
      .map(({ from, to, values }) => `${from} to ${to} had ${valueText(field, values[field], scenario.currency)}.`)
      .join(" ");
  }

  function fieldsOf(step: Step): ReactElement | false {
    const { call, from } = step;
    const fields = askedFields(step, lost);
    const editing: Editing = {
      path: `fields.legs.${steps.indexOf(step)}.`,
      currency: scenario.currency,
      values: {},
      edits: call.edits,
      onEdit: (edits) => replace(call, { edits }),
      hintOf: formerly,
    };
    const title = `New leg from ${from || "the new port"} to ${call.port.trim() || "the new port"}`;
    return fields.length > 0 && <EditedFields title={title} fields={fields} editing={editing} />;
  }

  function entryOf(call: Call): ReactElement {
    const { key, port, leg, isSkipped } = call;
    const step = steps.find((made) => made.call === call);
    const name = port.trim() || "the new port";
    const verb = isSkipped ? "Keep" : "Skip";
    return (
      <li key={key} data-call={key} className="stack">
        <div className="scenarios-call">
          {isSkipped && <s>{name}</s>}
          {!isSkipped && leg && <strong>{name}</strong>}
          {step && !leg && (
            <TextField
              label="New port"
              name={`fields.legs.${steps.indexOf(step)}.to`}
              required
              hint={step.sharedCall && "It has the stay, windows and fees of the shared call there."}
              value={port}
              onChange={(typed) => replace(call, { port: typed })}
            />
          )}
          <div className="scenarios-row-actions">
            <Button
              isSmall
              variant="quiet"
              aria-label={`${verb}: ${name}`}
              onClick={() => replace(call, { isSkipped: !isSkipped })}
            >
              {verb}
            </Button>
            <Button isSmall variant="quiet" aria-label={`Add a call after ${name}`} onClick={() => addAfter(call)}>
              Add a call after
            </Button>
          </div>
        </div>
        {step && fieldsOf(step)}
      </li>
    );
  }

  return (
    <FormDialog title="Skip or add a call" action="Save" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <ServiceFrame scenario={scenario} routeId={routeId} onChoose={choose} query={query}>
        {() => (
          <>
            {isOvertaken && (
              <Notice tone="bad">
                A colleague has changed this service. Here it is as it stands: make your changes again.
              </Notice>
            )}
            <ol className="list scenarios-calls" aria-label="Calls">
              {calls.map(entryOf)}
            </ol>
            {lostLimits.map((limit, k) => (
              <Notice key={k} tone="warning">
                The transit limit from {limitEnds(limit, legs)} goes with the skipped call.
              </Notice>
            ))}
            {steps.some(({ kept }) => !kept) && (
              <p className="quiet">
                A new leg has only what you give it, and no ship's curve for a single leg. Give it berth windows or
                other figures afterwards, by overriding the leg.
              </p>
            )}
          </>
        )}
      </ServiceFrame>
    </FormDialog>
  );
}
