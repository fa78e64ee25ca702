// Picking runs to compare. The picks are in the address, so they outlast filters, pages and tabs.
import { useRef, type ReactElement, type ReactNode } from "react";
import { Link } from "wouter";
import { paths, type PlanWord } from "../../paths.js";
import { KIND_NAMES, runTitle, type RunSummary } from "../../runs/run-words.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { useUrlState } from "../../ui/use-url-state.js";

/** A pick is a run's id, followed by `.given` or `.best` where it is of one of two plans. */
function partsOf(pick: string): { id: string; plan?: PlanWord } {
  const [id, plan] = pick.split(".");
  return { id, plan: plan as PlanWord | undefined };
}

function usePicks(): [string[], (ids: string[]) => void] {
  const [text, setText] = useUrlState("pick");
  const ids = text.split(",").filter((id) => /^[\w-]+(\.(given|best))?$/.test(id));
  return [ids.slice(-2), (picked) => setText(picked.slice(-2).join(","))];
}

interface PickableRunProps {
  run: RunSummary;
  plan?: PlanWord;
  children: ReactNode;
}

/** A run's name, with a box that picks it. */
export function PickableRun({ run, plan, children }: PickableRunProps): ReactElement {
  const [picks, setPicks] = usePicks();
  const pick = plan ? `${run.id}.${plan}` : run.id;
  const others = picks.filter((other) => other !== pick);
  return (
    <div className="history-run">
      <input
        type="checkbox"
        aria-label={`Pick ${runTitle(run)}`}
        checked={picks.includes(pick)}
        onChange={({ target }) => setPicks(target.checked ? [...others, pick] : others)}
      />
      <div>
        <Link href={paths.run(run.id) + (plan ? `?plan=${plan}` : "")} aria-label={runTitle(run)}>
          {run.name ?? KIND_NAMES[run.kind]}
        </Link>
        <div className="quiet">{children}</div>
      </div>
    </div>
  );
}

export function Picked(): ReactElement {
  const [picks, setPicks] = usePicks();
  // Ids begin with their time, so the older run is the baseline.
  const [first, second] = picks.toSorted().map(partsOf);
  const status = useRef<HTMLSpanElement>(null);
  function clear(): void {
    setPicks([]);
    status.current!.focus();
  }
  return (
    <div className="row">
      <span ref={status} className="quiet" role="status" tabIndex={-1}>
        {["Pick two runs to compare them.", "One run is picked.", "Two runs are picked."][picks.length]}
      </span>
      {picks.length === 1 && (
        <ButtonLink isSmall href={paths.compareWithAdopted(first.id, first.plan)}>
          Compare with the adopted plan
        </ButtonLink>
      )}
      {picks.length === 2 && (
        <ButtonLink
          isSmall
          variant="primary"
          href={paths.compare(first.id, second.id, { base: first.plan, other: second.plan })}
        >
          Compare
        </ButtonLink>
      )}
      {picks.length > 0 && (
        <Button isSmall variant="quiet" onClick={clear}>
          Clear picks
        </Button>
      )}
    </div>
  );
}
