import { useState, type ReactElement } from "react";
import { Link, Redirect, useLocation } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { FleetsPageQuery } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { useWholeList } from "../../api/use-whole-list.js";
import { useRights, useViewer } from "../../api/viewer.js";
import { counted } from "../../format/words.js";
import { Archived } from "../../grid/archived.js";
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { PageHeader } from "../../ui/page-header.js";
import { Table } from "../../ui/table.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { RESTORE_FLEET } from "./fleets.js";

const FLEETS = graphql(`
  query FleetsPage($teamId: ID!, $after: String) {
    list: fleets(teamId: $teamId, includeArchived: true, first: 50, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        updatedAt
        archivedAt
        ships {
          id
        }
      }
    }
  }
`);
const CREATE = graphql(`
  mutation FleetsCreate($input: FleetCreateInput!) {
    fleetCreate(input: $input) {
      fleet {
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

type Fleet = FleetsPageQuery["list"]["nodes"][number];

export default function FleetsPage(): ReactElement {
  const { team } = useViewer();
  const [show] = useUrlState("show");
  const query = useWholeList(FLEETS, team.id);
  return (
    <Loaded query={query}>
      {(all) => {
        const fleets = all.filter(({ archivedAt }) => !archivedAt);
        const leadsOn = fleets.length === 1 && show !== "all" && !query.isOutdated;
        if (leadsOn) return <Redirect href={paths.fleet(fleets[0].id)} replace />;
        return <Fleets fleets={fleets} archived={all.filter(({ archivedAt }) => archivedAt)} />;
      }}
    </Loaded>
  );
}

function Fleets({ fleets, archived }: { fleets: Fleet[]; archived: Fleet[] }): ReactElement {
  const { team } = useViewer();
  const { canPlan } = useRights();
  const [isNaming, setIsNaming] = useState(false);
  const restore = useMutation(RESTORE_FLEET);
  const actions = canPlan && (
    <>
      <Button onClick={() => setIsNaming(true)}>New fleet</Button>
      <ButtonLink href={paths.import} variant="primary">
        Import spreadsheets
      </ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader
        title="Fleets"
        answer={`The team has ${fleets.length === 0 ? "no fleet yet" : counted(fleets.length, "fleet")}.`}
        actions={actions}
      />
      {fleets.length === 0 ? (
        <Card>
          <Empty title="No ships yet">A fleet holds the ships that a plan can choose from.</Empty>
        </Card>
      ) : (
        <Card title="Choose a fleet">
          <Table
            label="Fleets"
            rows={fleets}
            rowKey={({ id }) => id}
            columns={[
              { header: "Fleet", cell: ({ id, name }) => <Link href={paths.fleet(id)}>{name}</Link> },
              { header: "Ships", isFigure: true, cell: ({ ships }) => number(ships.length) },
              { header: "Last changed", isFigure: true, cell: ({ updatedAt }) => <Ago at={updatedAt} /> },
            ]}
          />
        </Card>
      )}
      <Archived title="Archived fleets" records={archived} restore={canPlan ? restore : undefined} />
      {isNaming && <NewFleet teamId={team.id} onClose={() => setIsNaming(false)} />}
    </>
  );
}

function NewFleet({ teamId, onClose }: { teamId: string; onClose: () => void }): ReactElement {
  const [name, setName] = useState("");
  const [, navigate] = useLocation();
  const create = useMutation(CREATE);
  async function submit(): Promise<void> {
    const { payload } = await create.run({ teamId, name });
    if (payload?.fleet) navigate(paths.fleet(payload.fleet.id));
  }
  return (
    <FormDialog title="New fleet" action="Create" mutation={create} onSubmit={submit} onClose={onClose}>
      <TextField label="Name" name="name" required value={name} onChange={setName} />
    </FormDialog>
  );
}
