import { useMemo, type ReactElement } from "react";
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
import { paths } from "../../paths.js";
import { Ago } from "../../ui/ago.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { PageHeader } from "../../ui/page-header.js";
import { RenameButton } from "../../ui/rename-button.js";
import { toast } from "../../ui/toast.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { RotationSheet } from "./rotation-sheet.js";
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
  const canEdit = useTeamOf(service.team.id).canPlan && !archivedAt;
  const rename = useMutation(UPDATE);
  const miles = legs.reduce((sum, leg) => sum + leg.distanceNm, 0);
  const hours = legs.reduce((sum, leg) => sum + leg.berthHours, 0);
  const calls = legs.filter(({ portStatus }) => portStatus !== "WAYPOINT").length;

  async function save(changes: Partial<RouteUpdateInput>): Promise<Problem[]> {
    const { ok, payload, problems } = await send(UPDATE, { ...changes, id, version });
    noteSaved(payload?.route && [payload.route]);
    if (ok) toast("Saved the service");
    return problems;
  }

  return (
    <>
      <PageHeader
        title={service.name}
        parent={{ label: "Services", href: paths.services }}
        answer={`${counted(calls, "call")} in ${number(miles)} nautical miles, with ${counted(Math.round(hours), "hour")} in port.`}
        actions={canEdit && <RenameButton noun="service" record={service} mutation={rename} />}
      >
        {service.firstDeparture && `First departure ${momentText(service.firstDeparture)} · `}
        {archivedAt ? "Archived" : "Last changed"} <Ago at={archivedAt ?? service.updatedAt} />
      </PageHeader>
      <RotationSheet legs={legs} canEdit={canEdit} onSave={(newLegs) => save({ legs: newLegs })} />
      <TransitSheet service={service} canEdit={canEdit} onSave={(transitLimits) => save({ transitLimits })} />
    </>
  );
}
