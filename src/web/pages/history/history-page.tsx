import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { dateText } from "../../format/time.js";
import { counted } from "../../format/words.js";
import { PageHeader } from "../../ui/page-header.js";
import { Tabs } from "../../ui/tabs.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { Adoptions } from "./adoptions.js";
import { Typed } from "./filters.js";
import { Runs } from "./runs.js";
import "./history.css";

const HISTORY = graphql(`
  query History($teamId: ID!) {
    runs(teamId: $teamId, first: 1) {
      totalCount
    }
    adoptions(teamId: $teamId, first: 1) {
      nodes {
        adoptedAt
      }
    }
  }
`);

/** It stands above the tabs, and opens the one that answers it. */
function InForceOn(): ReactElement {
  const [, setTab] = useUrlState("tab");
  return (
    <div className="history-day" onInput={() => setTab("adoptions")}>
      <Typed parameter="on" label="What was in force on" type="date" />
    </div>
  );
}

/** What did we decide in March, and on what input? */
export default function HistoryPage(): ReactElement {
  const { team } = useViewer();
  // The tabs below show a failure to read.
  const { data } = useQuery(HISTORY, { teamId: team.id }, { live: "runs" });
  const latest = data?.adoptions.nodes.at(0);
  const adopted = latest ? `a plan was last adopted on ${dateText(latest.adoptedAt)}` : "no plan has been adopted";
  const answer =
    data &&
    (data.runs.totalCount === 0
      ? "Nothing has been solved yet."
      : `${counted(data.runs.totalCount, "run")}, and ${adopted}.`);
  return (
    <>
      <PageHeader title="History" answer={answer ?? "Runs and adopted plans."} actions={<InForceOn />} />
      <Tabs
        label="History"
        tabs={[
          { id: "runs", label: "Runs", content: <Runs /> },
          { id: "adoptions", label: "Adopted plans", content: <Adoptions /> },
        ]}
      />
    </>
  );
}
