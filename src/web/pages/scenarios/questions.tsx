import { useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { SpanInput } from "../../../generated/web/graphql.js";
import { Button } from "../../ui/button.js";

import { Select } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Problems } from "../../ui/notice.js";
import { NumberField } from "../../ui/number-field.js";
import { namesOf, SETTINGS, unitOf, type FieldWords } from "./fields.js";
import { useStart } from "./use-start.js";

const EXPLAIN = graphql(`
  mutation StartExplanation($input: ScenarioExplainInput!) {
    started: scenarioExplain(input: $input) {
      run {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const MOVE_CURVE = graphql(`
  mutation StartMoveCurve($input: ScenarioMoveCurveInput!) {
    started: scenarioMoveCurve(input: $input) {
      run {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const SWEEP = graphql(`
  mutation StartSweep($input: ScenarioSweepInput!) {
    started: scenarioSweep(input: $input) {
      run {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const AXES = {
  bunkerPricePerTonne: SETTINGS.bunkerPricePerTonne,
  ecaPricePerTonne: SETTINGS.ecaPricePerTonne,
  carbonPricePerTonneCo2: SETTINGS.carbonPricePerTonneCo2,
  fuelEuPricePerTonneCo2e: SETTINGS.fuelEuPricePerTonneCo2e,
  hireFactor: { label: "Hire", unit: "times the present hire" },
  portTimeFactor: { label: "Time in port", unit: "times the present stays" },
};
const SPAN_LABELS = { from: "From", to: "To", step: "In steps of" };
const NO_SPAN = { from: null, to: null, step: null };

interface Subject {
  id: string;
  currency: string | null;
  bunkerPricePerTonne: number;
  fuels: { name: string }[] | null;
}

interface Axis {
  words: FieldWords;
  /** Its place in the input. */
  path: string;
  inputOf: (span: Span) => object;
}

type Span = Record<keyof SpanInput, number | null>;

function axesOf({ fuels }: Subject): Axis[] {
  const general = namesOf(AXES).map((path): Axis => ({
    words: AXES[path],
    path,
    inputOf: (span) => ({ [path]: span }),
  }));
  const named = (fuels ?? []).map(({ name }): Axis => ({
    words: { ...AXES.bunkerPricePerTonne, label: `Price of ${name}` },
    path: "fuelPrices.0",
    inputOf: (span) => ({ fuelPrices: [{ fuel: name, ...span }] }),
  }));
  return [...general, ...named];
}

/** Each starts a run of the scenario as it is now. */
export function Questions({ scenario }: { scenario: Subject }): ReactElement {
  const explain = useStart(EXPLAIN);
  const moveCurve = useStart(MOVE_CURVE);
  const [isOpen, setOpen] = useState(false);
  const input = { scenarioId: scenario.id };
  return (
    <>
      <Problems problems={[...explain.problems, ...moveCurve.problems]} />
      <div className="row" role="group" aria-label="Questions">
        <Button isBusy={explain.isBusy} onClick={() => void explain.start(input)}>
          Ask why
        </Button>
        <Button onClick={() => setOpen(true)}>Sweep a price</Button>
        <Button isBusy={moveCurve.isBusy} onClick={() => void moveCurve.start(input)}>
          Saving against moves
        </Button>
      </div>
      {isOpen && <SweepDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </>
  );
}

function SweepDialog({ scenario, onClose }: { scenario: Subject; onClose: () => void }): ReactElement {
  const sweep = useStart(SWEEP);
  const [axes] = useState(() => axesOf(scenario));
  const [position, setPosition] = useState("0");
  const { words, path, inputOf } = axes[Number(position)];
  const step = Math.max(1, Math.round(scenario.bunkerPricePerTonne / 10));
  const [span, setSpan] = useState<Span>({ from: 5 * step, to: 15 * step, step });
  const options = axes.map((axis, k) => ({ value: String(k), label: axis.words.label }));

  function choose(chosen: string): void {
    setPosition(chosen);
    setSpan(NO_SPAN);
  }

  return (
    <FormDialog
      title="Sweep a price"
      action="Sweep"
      mutation={sweep}
      onSubmit={() => sweep.start({ scenarioId: scenario.id, ...inputOf(span) })}
      onClose={onClose}
    >
      <Select label="Vary" name={path} value={position} options={options} onChange={choose} />
      {namesOf(SPAN_LABELS).map((part) => (
        <NumberField
          key={part}
          label={SPAN_LABELS[part]}
          name={`${path}.${part}`}
          unit={unitOf(words, scenario.currency)}
          required
          value={span[part]}
          onChange={(value) => setSpan({ ...span, [part]: value })}
        />
      ))}
    </FormDialog>
  );
}
