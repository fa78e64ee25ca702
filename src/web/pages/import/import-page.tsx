import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { useWholeList } from "../../api/use-whole-list.js";
import { useRights, useViewer } from "../../api/viewer.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { PageHeader } from "../../ui/page-header.js";
import { Tabs } from "../../ui/tabs.js";
import { NoonImport } from "./noon-import.js";
import { TablesImport } from "./tables-import.js";
import "./import.css";

const FLEETS = graphql(`
  query ImportFleets($teamId: ID!, $after: String) {
    list: fleets(teamId: $teamId, first: 200, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
      }
    }
  }
`);

const NO_FLEET = (
  <Card>
    <Empty title="No ships yet">Import the ships first, and then their noon reports.</Empty>
  </Card>
);

/** What did it make of my spreadsheet, and what will change? */
export default function ImportPage(): ReactElement {
  const { team } = useViewer();
  const { canPlan } = useRights();
  const query = useWholeList(FLEETS, team.id);
  if (!canPlan) return <PageHeader title="Import" answer="Only planners and owners can import." />;
  return (
    <>
      <PageHeader title="Import" answer="See what your spreadsheets will change, before they do." />
      <Loaded query={query}>
        {(fleets) => (
          <Tabs
            label="What to import"
            tabs={[
              { id: "tables", label: "Ships and services", content: <TablesImport fleets={fleets} /> },
              {
                id: "noon",
                label: "Noon reports",
                content: fleets.length > 0 ? <NoonImport fleets={fleets} /> : NO_FLEET,
              },
            ]}
          />
        )}
      </Loaded>
    </>
  );
}
