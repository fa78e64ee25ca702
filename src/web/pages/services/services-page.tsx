import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ServiceRowFragment as Service } from "../../../generated/web/graphql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useWholeList } from "../../api/use-whole-list.js";
import { useRights, useViewer } from "../../api/viewer.js";
import { compareNames } from "../../format/order.js";
import { counted } from "../../format/words.js";
import { Archived } from "../../grid/archived.js";
import { useLatest } from "../../grid/save-rows.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { PageHeader } from "../../ui/page-header.js";
import { Tabs } from "../../ui/tabs.js";
import { LimitsSheet } from "./limits-sheet.js";
import { ServiceList } from "./service-list.js";
import { RESTORE_SERVICE } from "./services.js";

graphql(`
  fragment ServiceRow on Route {
    id
    version
    archivedAt
    name
    minShips
    maxShips
    requiredCapacityTeu
    bufferHours
    firstDeparture
    legs {
      from
      distanceNm
      utcOffsetHours
    }
  }
`);
const SERVICES = graphql(`
  query ServicesPage($teamId: ID!, $after: String) {
    list: routes(teamId: $teamId, includeArchived: true, first: 200, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...ServiceRow
      }
    }
  }
`);

export default function ServicesPage(): ReactElement {
  const { team } = useViewer();
  const query = useWholeList(SERVICES, team.id);
  return <Loaded query={query}>{(read) => <Services key={team.id} read={read} />}</Loaded>;
}

function Services({ read }: { read: Service[] }): ReactElement {
  const { canPlan } = useRights();
  const [all, noteSaved] = useLatest(read);
  const restore = useMutation(RESTORE_SERVICE);
  const services = all.filter(({ archivedAt }) => !archivedAt).sort((a, b) => compareNames(a.name, b.name));
  const actions = canPlan && (
    <>
      <ButtonLink href={paths.service("new")}>New service</ButtonLink>
      <ButtonLink href={paths.import}>Import spreadsheets</ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader
        title="Services"
        answer={`The team has ${services.length === 0 ? "no service yet" : counted(services.length, "weekly service")}.`}
        actions={actions}
      />
      {services.length === 0 ? (
        <Card>
          <Empty title="No services yet">A service is a loop of port calls that is sailed every week.</Empty>
        </Card>
      ) : (
        <Tabs
          label="Views of the services"
          tabs={[
            { id: "rotations", label: "Rotations", content: <ServiceList services={services} /> },
            {
              id: "limits",
              label: "Limits and departures",
              content: <LimitsSheet services={services} canEdit={canPlan} onSaved={noteSaved} />,
            },
          ]}
        />
      )}
      <Archived
        title="Archived services"
        records={all.filter(({ archivedAt }) => archivedAt)}
        restore={canPlan ? restore : undefined}
      />
    </>
  );
}
