import { useState, type ReactElement } from "react";
import { useParams } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { FleetPageQuery } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { counted } from "../../format/words.js";
import { ArchiveDialog } from "../../grid/scenario-uses.js";
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { Problems } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { RenameButton } from "../../ui/rename-button.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { useServiceNames } from "../services/use-service-names.js";
import { ALL_FLEETS, RESTORE_FLEET } from "./fleets.js";
import { ShipsSheet } from "./ships-sheet.js";

const FLEET = graphql(`
  query FleetPage($id: ID!) {
    fleet(id: $id) {
      id
      version
      name
      updatedAt
      archivedAt
      team {
        id
      }
      ships(includeArchived: true) {
        ...FleetShip
      }
    }
  }
`);
const UPDATE = graphql(`
  mutation FleetRename($input: FleetUpdateInput!) {
    fleetUpdate(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);
const ARCHIVE = graphql(`
  mutation FleetArchive($input: RecordInput!) {
    fleetArchive(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type Fleet = NonNullable<FleetPageQuery["fleet"]>;

/** What do we have? */
export default function FleetPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(FLEET, { id });
  return (
    <Loaded query={query}>{({ fleet }) => (fleet ? <FleetView fleet={fleet} /> : <NotFound what="fleet" />)}</Loaded>
  );
}

function FleetView({ fleet }: { fleet: Fleet }): ReactElement {
  const { id, name, archivedAt } = fleet;
  const services = useServiceNames(fleet.team.id);
  const { canPlan } = useTeamOf(fleet.team.id);
  const canEdit = canPlan && !archivedAt;
  const rename = useMutation(UPDATE);
  const archive = useMutation(ARCHIVE);
  const restore = useMutation(RESTORE_FLEET);
  const [isArchiving, setIsArchiving] = useState(false);

  const actions = canPlan && (
    <>
      {canEdit && (
        <>
          <ButtonLink href={`${paths.import}?fleet=${id}`}>Update from a spreadsheet</ButtonLink>
          <ButtonLink href={`${paths.import}?tab=noon&fleet=${id}`}>Import noon reports</ButtonLink>
          <RenameButton noun="fleet" record={fleet} mutation={rename} />
        </>
      )}
      <Button isBusy={restore.isBusy} onClick={() => (archivedAt ? void restore.run({ id }) : setIsArchiving(true))}>
        {archivedAt ? "Restore" : "Archive"}
      </Button>
    </>
  );
  return (
    <>
      <PageHeader
        title={name}
        parent={{ label: "All fleets", href: ALL_FLEETS }}
        answer={answerOf(fleet)}
        actions={actions}
      >
        {archivedAt ? "Archived" : "Last changed"} <Ago at={archivedAt ?? fleet.updatedAt} />
      </PageHeader>
      <Problems problems={restore.problems} />
      {isArchiving && (
        <ArchiveDialog noun="fleet" record={fleet} archive={archive} onClose={() => setIsArchiving(false)} />
      )}
      <Loaded query={services}>{(all) => <ShipsSheet fleet={fleet} services={all} canEdit={canEdit} />}</Loaded>
    </>
  );
}

function answerOf(fleet: Fleet): string {
  const ships = fleet.ships.filter(({ archivedAt }) => !archivedAt);
  if (ships.length === 0) return "This fleet has no ships yet.";
  const teu = ships.reduce((sum, { capacityTeu }) => sum + (capacityTeu ?? 0), 0);
  const size = ships.every(({ capacityTeu }) => capacityTeu !== null) ? ` of ${number(teu)} TEU in all` : "";
  const sailing = ships.filter(({ currentRoute }) => currentRoute).length;
  return `The fleet has ${counted(ships.length, "ship")}${size}${sailing > 0 ? `, with ${number(sailing)} on a service today` : ""}.`;
}
