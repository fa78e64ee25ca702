import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { TeamAccessQuery } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { useQuery } from "../../api/use-query.js";
import { ROLE_NAMES, useRights, useViewer } from "../../api/viewer.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { PageHeader } from "../../ui/page-header.js";
import { Tabs } from "../../ui/tabs.js";
import { AuditLog } from "./audit-log.js";
import { BiLogins } from "./bi-logins.js";
import { Opener } from "./dialogs.js";
import { Invitations } from "./invitations.js";
import { OwnKeys, ServiceKeys } from "./keys.js";
import { Members } from "./members.js";
import { NewTeam, RenameTeam } from "./team-dialogs.js";
import "./team.css";

const TEAM = graphql(`
  query TeamAccess($teamId: ID!) {
    team(id: $teamId) {
      members {
        ...TeamMember
      }
      biLogins {
        ...TeamBiLogin
      }
    }
  }
`);

/** Who has access, and how does the dashboard connect? */
export default function TeamPage(): ReactElement {
  const { team } = useViewer();
  const query = useQuery(TEAM, { teamId: team.id });
  return <Loaded query={query}>{(data) => (data.team ? <Team {...data.team} /> : <NotFound what="team" />)}</Loaded>;
}

function Team({ members, biLogins }: NonNullable<TeamAccessQuery["team"]>): ReactElement {
  const { team, user } = useViewer();
  const { canManage } = useRights();
  const people = members.filter((member) => !member.user.isService);
  const programs = members.filter((member) => member.user.isService);
  const own = members.find((member) => member.user.id === user.id)?.user;
  const actions = (
    <>
      {canManage && <Opener label="Rename team">{(close) => <RenameTeam onClose={close} />}</Opener>}
      {!own?.isService && <Opener label="New team">{(close) => <NewTeam onClose={close} />}</Opener>}
    </>
  );
  return (
    <>
      <PageHeader
        title="Team"
        actions={actions}
        answer={`${people.length === 1 ? "One person has" : `${number(people.length)} people have`} access to ${team.name}.`}
      >
        Your role is {ROLE_NAMES[team.viewerRole]}.{!canManage && " Only owners change who has access."}
      </PageHeader>
      <Tabs
        label="Team"
        tabs={[
          {
            id: "members",
            label: "Members",
            content: (
              <>
                <Members members={people} />
                {canManage && <Invitations />}
              </>
            ),
          },
          {
            id: "keys",
            label: "Keys",
            content: (
              <>
                {own && !own.isService && <OwnKeys keys={own.keys ?? []} />}
                <ServiceKeys programs={programs} />
              </>
            ),
          },
          { id: "bi", label: "BI logins", content: <BiLogins logins={biLogins} /> },
          { id: "log", label: "Audit log", content: <AuditLog /> },
        ]}
      />
    </>
  );
}
