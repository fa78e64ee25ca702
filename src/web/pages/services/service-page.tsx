import { useMemo, useState, type ReactElement } from "react";
import { useParams } from "wouter";
import { graphql } from "../../../generated/web/gql.js";
import type { RouteUpdateInput, ServiceRotationFragment } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import type { Problem } from "../../api/problems.js";
import { send, useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { counted } from "../../format/words.js";
import { momentText } from "../../grid/moments.js";
import { useLatest } from "../../grid/save-rows.js";
import { ArchiveDialog, useCurrencies } from "../../grid/scenario-uses.js";
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Button } from "../../ui/button.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { Problems } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { RenameButton } from "../../ui/rename-button.js";
import { toast } from "../../ui/toast.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { RotationSheet } from "./rotation-sheet.js";
import { RESTORE_SERVICE } from "./services.js";
import { TransitSheet } from "./transit-sheet.js";

const SERVICE = graphql(`
  query ServicePage($id: ID!) {
    route(id: $id) {
      ...ServiceRotation
    }
  }
`);
const UPDATE = graphql(`
  mutation ServiceRotationUpdate($input: RouteUpdateInput!) {
    routeUpdate(input: $input) {
      route {
        ...ServiceRotation
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);
const ARCHIVE = graphql(`
  mutation ServiceArchive($input: RecordInput!) {
    routeArchive(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

/** Where does it call, and when? */
export default function ServicePage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(SERVICE, { id });
  return (
    <Loaded query={query}>{({ route }) => (route ? <Service read={route} /> : <NotFound what="service" />)}</Loaded>
  );
}

function Service({ read }: { read: ServiceRotationFragment }): ReactElement {
  const [[service], noteSaved] = useLatest(useMemo(() => [read], [read]));
  const { id, version, legs, archivedAt } = service;
  const { canPlan } = useTeamOf(service.team.id);
  const canEdit = canPlan && !archivedAt;
  const currencies = useCurrencies(service.team.id, id);
  const rename = useMutation(UPDATE);
  const archive = useMutation(ARCHIVE);
  const restore = useMutation(RESTORE_SERVICE);
  const [isArchiving, setIsArchiving] = useState(false);
  const miles = legs.reduce((sum, leg) => sum + leg.distanceNm, 0);
  const hours = legs.reduce((sum, leg) => sum + leg.berthHours, 0);
  const calls = legs.filter(({ portStatus }) => portStatus !== "WAYPOINT").length;

  async function save(changes: Partial<RouteUpdateInput>): Promise<Problem[]> {
    const { ok, payload, problems } = await send(UPDATE, { ...changes, id, version });
    noteSaved(payload?.route && [payload.route]);
    if (ok) toast("Saved the service");
    return problems;
  }

  const actions = canPlan && (
    <>
      {canEdit && <RenameButton noun="service" record={service} mutation={rename} />}
      <Button isBusy={restore.isBusy} onClick={() => (archivedAt ? void restore.run({ id }) : setIsArchiving(true))}>
        {archivedAt ? "Restore" : "Archive"}
      </Button>
    </>
  );
  return (
    <>
      <PageHeader
        title={service.name}
        parent={{ label: "Services", href: paths.services }}
        answer={`${counted(calls, "call")} in ${number(miles)} nautical miles, with ${counted(Math.round(hours), "hour")} in port.`}
        actions={actions}
      >
        {service.firstDeparture && `First departure ${momentText(service.firstDeparture)} · `}
        {archivedAt ? "Archived" : "Last changed"} <Ago at={archivedAt ?? service.updatedAt} />
      </PageHeader>
      <Problems problems={restore.problems} />
      {isArchiving && (
        <ArchiveDialog noun="service" record={service} archive={archive} onClose={() => setIsArchiving(false)} />
      )}
      <RotationSheet
        legs={legs}
        currencies={currencies}
        canEdit={canEdit}
        onSave={(newLegs) => save({ legs: newLegs })}
      />
      <TransitSheet service={service} canEdit={canEdit} onSave={(transitLimits) => save({ transitLimits })} />
    </>
  );
}
