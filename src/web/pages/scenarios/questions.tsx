import { useEffect, useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { SpanInput } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { FIELDS, type FieldWords } from "../../../report/words/field-words.js";
import { Button } from "../../ui/button.js";
import { Select } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Problems } from "../../ui/notice.js";
import { NumberField } from "../../ui/number-field.js";
import { namesOf, readerOf, unitOf, type Values } from "./fields.js";
import { isOfScenario } from "./obstacles.js";
import { RunOptions } from "./run-options.js";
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

const AXES = [
  "bunkerPricePerTonne",
  "ecaPricePerTonne",
  "carbonPricePerTonneCo2",
  "fuelEuPricePerTonneCo2e",
  "hireFactor",
  "portTimeFactor",
] as const;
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
  const general = AXES.map((path): Axis => ({
    words: FIELDS[path],
    path,
    inputOf: (span) => ({ [path]: span }),
  }));
  const named = (fuels ?? []).map(({ name }): Axis => ({
    words: { ...FIELDS.bunkerPricePerTonne, label: `Price of ${name}` },
    path: "fuelPrices.0",
    inputOf: (span) => ({ fuelPrices: [{ fuel: name, ...span }] }),
  }));
  return [...general, ...named];
}

interface QuestionsProps {
  scenario: Subject;
  /** For a page that shows by itself what keeps the scenario from being solved. */
  onRefusal?: (problems: Problem[]) => void;
}

const QUESTIONS = [
  { value: "why", label: "Ask why" },
  { value: "moves", label: "Saving against moves" },
] as const;

/** Each starts a run of the scenario as it is now. */
export function Questions({ scenario, onRefusal }: QuestionsProps): ReactElement {
  const explain = useStart(EXPLAIN);
  const moveCurve = useStart(MOVE_CURVE);
  const [open, setOpen] = useState<"sweep" | "options">();
  const close = (): void => setOpen(undefined);
  const input = { scenarioId: scenario.id };
  useHandOver(explain.problems, onRefusal);
  useHandOver(moveCurve.problems, onRefusal);
  const shown = [explain, moveCurve].flatMap(({ problems }) =>
    onRefusal && problems.some(isOfScenario) ? [] : problems,
  );
  return (
    <>
      <Problems problems={shown} />
      <div className="row" role="group" aria-label="Questions">
        <Button isBusy={explain.isBusy} onClick={() => void explain.start(input)}>
          Ask why
        </Button>
        <Button onClick={() => setOpen("sweep")}>Sweep a price</Button>
        <Button isBusy={moveCurve.isBusy} onClick={() => void moveCurve.start(input)}>
          Saving against moves
        </Button>
        <Button variant="quiet" onClick={() => setOpen("options")}>
          With options
        </Button>
      </div>
      {open === "sweep" && <SweepDialog scenario={scenario} onClose={close} />}
      {open === "options" && <OptionsDialog scenario={scenario} onClose={close} />}
    </>
  );
}

function useHandOver(problems: Problem[], onRefusal: QuestionsProps["onRefusal"]): void {
  useEffect(() => {
    if (problems.some(isOfScenario)) onRefusal?.(problems);
  }, [problems, onRefusal]);
}

function OptionsDialog({ scenario, onClose }: { scenario: Subject; onClose: () => void }): ReactElement {
  const explain = useStart(EXPLAIN);
  const moveCurve = useStart(MOVE_CURVE);
  const [question, setQuestion] = useState<"why" | "moves">("why");
  const [options, setOptions] = useState<Values>({});
  const isWhy = question === "why";
  const input = { ...options, scenarioId: scenario.id };
  const asked = isWhy ? explain : moveCurve;
  const ask = (): Promise<void> => asked.start({ ...input, ...(isWhy && { upTo: undefined }) });
  return (
    <FormDialog title="Ask with options" action="Ask" mutation={asked} onSubmit={ask} onClose={onClose}>
      <Select label="Question" name="question" value={question} options={QUESTIONS} onChange={setQuestion} />
      <RunOptions further={isWhy ? [] : ["upTo"]} options={options} onChange={setOptions} />
    </FormDialog>
  );
}

function SweepDialog({ scenario, onClose }: { scenario: Subject; onClose: () => void }): ReactElement {
  const sweep = useStart(SWEEP);
  const [axes] = useState(() => axesOf(scenario));
  const [runOptions, setRunOptions] = useState<Values>({});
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
      onSubmit={() => sweep.start({ ...runOptions, scenarioId: scenario.id, ...inputOf(span) })}
      onClose={onClose}
    >
      <Select label="Vary" name={path} value={position} options={options} onChange={choose} />
      {namesOf(SPAN_LABELS).map((part) => (
        <NumberField
          key={part}
          label={SPAN_LABELS[part]}
          name={`${path}.${part}`}
          unit={unitOf(words, scenario.currency)}
          read={readerOf(words, scenario.currency)}
          required
          value={span[part]}
          onChange={(value) => setSpan({ ...span, [part]: value })}
        />
      ))}
      <RunOptions title="Options" options={runOptions} onChange={setRunOptions} />
    </FormDialog>
  );
}
