import { useEffect, useState, type ReactElement } from "react";
import { useSubscription } from "urql";
import { graphql } from "../../../generated/web/gql.js";
import type { RunProgressSubscription } from "../../../generated/web/graphql.js";
import { number, percent } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { periodText } from "../../format/money.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { Money } from "../../ui/money.js";
import { Problems } from "../../ui/notice.js";
import { Stat, Stats } from "../../ui/stat.js";
import { RunHeader } from "./run-header.js";
import type { Run } from "./run.js";

const KEPT_REPORTS = 200;
const TICK_MS = 1000;

const PROGRESS = graphql(`
  subscription RunProgress($id: ID!) {
    runUpdated(id: $id) {
      status
      stepsDone
      stepsTotal
      progress {
        bestCost
        lowerBound
        gap
      }
    }
  }
`);

const STOP = graphql(`
  mutation StopRun($input: RecordInput!) {
    runCancel(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type Report = NonNullable<RunProgressSubscription["runUpdated"]> & { receivedMs: number };

function keep(earlier: Report[] = [], { runUpdated }: RunProgressSubscription): Report[] {
  if (!runUpdated) return earlier;
  const thinned = earlier.length < KEPT_REPORTS ? earlier : earlier.filter((_, k) => k % 2 === 0);
  return [...thinned, { ...runUpdated, receivedMs: Date.now() }];
}

/** After a break the socket subscribes again, and is first sent the run's present state. */
export function UnderWay({ run, canPlan, reload }: { run: Run; canPlan: boolean; reload: () => void }): ReactElement {
  const [{ data: reports = [] }] = useSubscription({ query: PROGRESS, variables: { id: run.id } }, keep);
  const stop = useMutation(STOP);
  const { status, progress, stepsDone, stepsTotal } = reports.at(-1) ?? {};
  useEffect(() => {
    if (status && status !== run.status) reload();
  }, [status, run.status, reload]);

  const gap = progress?.gap ?? null;
  const bestCost = progress?.bestCost ?? null;
  const period = periodText(run.fuelAccounting);
  const searching =
    gap === null ? "Looking for a first plan." : `The plan so far is within ${percent(gap)} of the best possible.`;
  const working = stepsTotal ? `${number(stepsDone ?? 0)} of ${number(stepsTotal)} steps are done.` : searching;
  const action = canPlan && (
    <Button
      variant={bestCost === null ? "plain" : "primary"}
      isBusy={stop.isBusy}
      onClick={() => void stop.run({ id: run.id })}
    >
      {bestCost === null
        ? "Stop"
        : run.kind === "SOLVE"
          ? "Stop and keep this plan"
          : "Stop and keep the answer so far"}
    </Button>
  );
  return (
    <>
      <RunHeader
        run={run}
        answer={run.status === "QUEUED" ? "Waiting for its turn." : working}
        actions={action}
        canPlan={canPlan}
      />
      <Problems problems={stop.problems} />
      <Card title="Progress" note="It goes on if you leave this page. Stopping keeps the best plan so far.">
        <Stats>
          <Stat label="Best plan so far" note={bestCost !== null && period}>
            {bestCost === null ? "None yet" : <Money value={bestCost} currency={run.currency} inFull />}
          </Stat>
          {progress && (
            <Stat label="No plan costs less than" note={period}>
              <Money value={progress.lowerBound} currency={run.currency} inFull />
            </Stat>
          )}
          {progress && bestCost !== null && run.kind === "SOLVE" && (
            <Stat label="Waiting can save at most" note={period} tone="info">
              <Money value={Math.max(0, bestCost - progress.lowerBound)} currency={run.currency} />
            </Stat>
          )}
          {run.startedAt && <Elapsed since={run.startedAt} limitSeconds={run.timeLimitSeconds} />}
        </Stats>
        {stepsTotal ? (
          <progress aria-label="Steps done" value={stepsDone ?? 0} max={stepsTotal} />
        ) : (
          <Closing reports={reports} />
        )}
      </Card>
    </>
  );
}

function useNow(): number {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return nowMs;
}

function Elapsed({ since, limitSeconds }: { since: string; limitSeconds: number }): ReactElement {
  const seconds = (useNow() - Date.parse(since)) / 1000;
  return (
    <Stat label="Time so far" note={`of at most ${number(limitSeconds)} s`}>
      {number(Math.max(0, seconds))} s
    </Stat>
  );
}

function Closing({ reports }: { reports: Report[] }): ReactElement | null {
  const nowMs = useNow();
  // The last report holds until the next.
  const untilNow = reports.slice(-1).map((last) => ({ ...last, receivedMs: Math.max(nowMs, last.receivedMs) }));
  const points = [...reports, ...untilNow].flatMap(({ progress, receivedMs }) => {
    if (!progress || progress.bestCost === null) return [];
    const seconds = (receivedMs - reports[0].receivedMs) / 1000;
    return { seconds, bestCost: progress.bestCost, lowerBound: progress.lowerBound };
  });
  if (points.length === 0) return null;
  return (
    <Chart
      define={(charts) => charts.progressChart(points)}
      description="The best plan's cost and the least possible, since this page was opened."
    />
  );
}
