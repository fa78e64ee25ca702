import type { ReactElement } from "react";
import { useParams } from "wouter";
import { useQuery } from "../../api/use-query.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { ANSWERS } from "../questions/answers.js";
import { Ended } from "./ended.js";
import { isUnderWay, PLAN, RUN, type Run } from "./run.js";
import { UnderWay } from "./under-way.js";
import "./plan.css";

/** Which ships sail where, what moves, and what does that save? */
export default function PlanPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(RUN, { id }, { live: "runs" });
  return (
    <Loaded query={query}>
      {({ run }) => (run ? <RunOrPlan run={run} reload={query.reload} /> : <NotFound what="run" />)}
    </Loaded>
  );
}

function RunOrPlan({ run, reload }: { run: Run; reload: () => void }): ReactElement {
  const { canPlan } = useTeamOf(run.team.id);
  const query = useQuery(PLAN, { id: run.id }, { pause: isUnderWay(run) });
  if (isUnderWay(run)) return <UnderWay run={run} canPlan={canPlan} reload={reload} />;
  const Answer = ANSWERS[run.kind];
  return (
    <Loaded query={query} empty={(data) => !data.run && <NotFound what="run" />}>
      {({ run: plans }) => (
        <Answer
          runId={run.id}
          show={(answer) => <Ended run={run} plans={plans!} answer={answer} canPlan={canPlan} />}
        />
      )}
    </Loaded>
  );
}
