import type { ReactElement } from "react";
import { Link } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import { useViewer } from "../../api/viewer.js";
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { TextField } from "../../ui/field.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Loaded } from "../../ui/loaded.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { useWholeList } from "./use-whole-list.js";

const ALL = graphql(`
  query ScenariosWithArchived($teamId: ID!, $after: String) {
    list: scenarios(teamId: $teamId, includeArchived: true, first: 200, after: $after) {
      nodes {
        id
        name
        archivedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function ArchivedScenarios(): ReactElement {
  const query = useWholeList(ALL, useViewer().team.id);
  const [sought, setSought] = useUrlState("find");
  const archived = (query.data ?? []).filter(({ archivedAt }) => archivedAt);
  const found = archived.filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()));
  const none = <Empty title="No archived scenarios">A scenario is archived and restored on its own page.</Empty>;
  return (
    <Card>
      <Loaded query={query} empty={() => archived.length === 0 && none}>
        {() => (
          <>
            <div className="fields">
              <TextField label="Find a scenario" name="find" type="search" value={sought} onChange={setSought} />
            </div>
            <GrowingTable
              label="Archived scenarios"
              rows={found}
              columns={[
                { header: "Scenario", cell: ({ id, name }) => <Link href={paths.scenario(id)}>{name}</Link> },
                { header: "Archived", cell: ({ archivedAt }) => <Ago at={archivedAt!} /> },
              ]}
            />
            {found.length === 0 && <p className="quiet">None has this in its name.</p>}
          </>
        )}
      </Loaded>
    </Card>
  );
}
