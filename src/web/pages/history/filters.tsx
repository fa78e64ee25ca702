import { useEffect, useState, type ReactElement } from "react";
import type { RunFilter, RunKind } from "../../../generated/web/graphql.js";
import { KIND_NAMES } from "../../runs/run-words.js";
import { Button } from "../../ui/button.js";
import { Select, TextField } from "../../ui/field.js";
import { Notice } from "../../ui/notice.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { useChoices, type Option } from "./choices.js";
import { startOfDay } from "./days.js";

const TYPING_PAUSE_MS = 250;

const OUTCOMES: { value: string; label: string; filter: RunFilter }[] = [
  { value: "adopted", label: "In force", filter: { adopted: true } },
  { value: "plan", label: "With a plan", filter: { planStatus: ["OPTIMAL", "FEASIBLE"] } },
  { value: "no-plan", label: "No plan", filter: { planStatus: ["INFEASIBLE", "UNKNOWN"] } },
  { value: "running", label: "Under way", filter: { status: ["QUEUED", "RUNNING"] } },
  { value: "stopped", label: "Stopped", filter: { status: ["CANCELLED"] } },
  { value: "failed", label: "Failed", filter: { status: ["FAILED"] } },
];

const KINDS = (Object.keys(KIND_NAMES) as RunKind[]).map((kind) => ({
  value: kind.toLowerCase(),
  label: KIND_NAMES[kind],
  kind,
}));

/** The filter that the address holds. It has only the conditions that are set. */
export function useRunFilter(): RunFilter {
  const [text] = useUrlState("search");
  const [scenarioId] = useUrlState("scenario");
  const [routeId] = useUrlState("service");
  const [shipId] = useUrlState("ship");
  const [createdById] = useUrlState("by");
  const [kindName] = useUrlState("kind");
  const [outcome] = useUrlState("outcome");
  const [tag] = useUrlState("tag");
  const [from] = useUrlState("from");
  const [to] = useUrlState("to");
  const kind = KINDS.find(({ value }) => value === kindName)?.kind;
  const filter: RunFilter = {
    text: text.trim(),
    scenarioId,
    routeId,
    shipId,
    createdById,
    kind: kind && [kind],
    tags: tag.trim() ? [tag.trim()] : undefined,
    createdFrom: startOfDay(from),
    createdBefore: startOfDay(to, 1),
    ...OUTCOMES.find(({ value }) => value === outcome)?.filter,
  };
  return Object.fromEntries(Object.entries(filter).filter(([, condition]) => condition));
}

export function Filters(): ReactElement {
  const { text: _, ...conditions } = useRunFilter();
  const count = Object.keys(conditions).length;
  const [isOpen, setIsOpen] = useState(count > 0);
  return (
    <div className="stack" role="search">
      <div className="history-search">
        <Typed parameter="search" label="Search" type="search" placeholder="Name, notes or scenario" />
        <Button aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          Filters{count > 0 && ` (${count})`}
        </Button>
      </div>
      {isOpen && <Conditions />}
    </div>
  );
}

function Conditions(): ReactElement {
  const { people, scenarios, services, ships, isLoading, error, reload } = useChoices();
  return (
    <>
      {error && (
        <Notice tone="warning" title="Some choices may be missing" action={<Button onClick={reload}>Try again</Button>}>
          {error}
        </Notice>
      )}
      <div className="history-filters" aria-busy={isLoading}>
        <Choice parameter="scenario" label="Scenario" options={scenarios} />
        <Choice parameter="service" label="Service" options={services} />
        <Choice parameter="ship" label="Ship in the best plan" options={ships} />
        <Choice parameter="by" label="Run by" options={people} />
        <Choice parameter="kind" label="Question" options={KINDS} />
        <Choice parameter="outcome" label="Outcome" options={OUTCOMES} />
        <Typed parameter="from" label="From" type="date" />
        <Typed parameter="to" label="To" type="date" />
        <Typed parameter="tag" label="Tag" />
      </div>
    </>
  );
}

function Choice({ parameter, label, options }: { parameter: string; label: string; options: Option[] }): ReactElement {
  const [value, choose] = useUrlState(parameter);
  // A link may name someone who has left.
  const unlisted =
    value && !options.some((option) => option.value === value) ? [{ value, label: "As in the link" }] : [];
  return (
    <Select
      label={label}
      name={parameter}
      value={value}
      onChange={choose}
      options={[{ value: "", label: "Any" }, ...options, ...unlisted]}
    />
  );
}

interface TypedProps {
  parameter: string;
  label: string;
  type?: "search" | "date";
  placeholder?: string;
}

/** What is typed reaches the address after a pause, so that not every letter is searched for. */
export function Typed({ parameter, ...field }: TypedProps): ReactElement {
  const [value, setValue] = useUrlState(parameter);
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(() => {
    if (typed === null) return undefined;
    const pause = setTimeout(() => {
      setValue(typed);
      setTyped(null);
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [typed, setValue]);
  return <TextField {...field} name={parameter} value={typed ?? value} onChange={setTyped} />;
}
