import { useMemo, useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { Role, TeamMemberFragment as Member } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { useMutation } from "../../api/use-mutation.js";
import { ROLE_NAMES, useRights, useViewer } from "../../api/viewer.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Table } from "../../ui/table.js";
import { toast } from "../../ui/toast.js";
import { EndButton, Opener } from "./dialogs.js";
import { RoleField } from "./role-field.js";

export const MEMBER = graphql(`
  fragment TeamMember on Member {
    role
    user {
      id
      name
      email
      isService
      keys {
        ...TeamKey
      }
    }
  }
`);

const SET = graphql(`
  mutation TeamMemberSet($input: TeamMemberSetInput!) {
    teamMemberSet(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

const REMOVE = graphql(`
  mutation TeamMemberRemove($input: TeamMemberRemoveInput!) {
    teamMemberRemove(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export function Members({ members }: { members: Member[] }): ReactElement {
  const { user: me } = useViewer();
  const owners = members.filter(({ role }) => role === "OWNER");
  const { canManage } = useRights();
  const add = canManage && (
    <Opener label="Add by email">{(close) => <AddMember members={members} onClose={close} />}</Opener>
  );
  return (
    <Card title="Members" actions={add}>
      <Table
        label="Members"
        rows={members}
        rowKey={({ user }) => user.id}
        columns={[
          {
            header: "Name",
            sortBy: ({ user }) => user.name,
            cell: ({ user }) => (
              <>
                {user.name} {user.id === me.id && "(you)"}
                <div className="quiet">{user.email}</div>
              </>
            ),
          },
          { header: "Role", sortBy: ({ role }) => role, cell: ({ role }) => ROLE_NAMES[role] },
          {
            header: "Access",
            cell: (member) =>
              member.role === "OWNER" && owners.length === 1 ? (
                <span className="quiet">The only owner</span>
              ) : (
                <Actions member={member} />
              ),
          },
        ]}
      />
    </Card>
  );
}

function Actions({ member }: { member: Member }): ReactElement {
  const { team, user: me } = useViewer();
  const { canManage } = useRights();
  const remove = useMutation(REMOVE);
  const { id, name } = member.user;
  const removal = { mutation: remove, end: () => remove.run({ teamId: team.id, userId: id }) };
  return (
    <div className="row">
      {canManage && (
        <Opener label="Change role" fullLabel={`Change role of ${name}`}>
          {(close) => <RoleDialog member={member} onClose={close} />}
        </Opener>
      )}
      {canManage && id !== me.id && (
        <EndButton verb="Remove" name={name} done={`${name} was removed`} {...removal}>
          They lose access to this team at once. Their runs and changes stay in its history.
        </EndButton>
      )}
      {id === me.id && (
        <EndButton verb="Leave" name={team.name} done={`You have left ${team.name}`} {...removal}>
          You lose access at once, and only an owner can let you back in.
        </EndButton>
      )}
    </div>
  );
}

function RoleDialog({ member: { user, ...member }, onClose }: { member: Member; onClose: () => void }): ReactElement {
  const { team } = useViewer();
  const [role, setRole] = useState(member.role);
  const set = useMutation(SET);
  async function save(): Promise<void> {
    if (!(await set.run({ teamId: team.id, userId: user.id, role })).ok) return;
    onClose();
    toast(`The role of ${user.name} is now ${ROLE_NAMES[role]}`);
  }
  return (
    <FormDialog title={`Role of ${user.name}`} action="Save" mutation={set} onSubmit={save} onClose={onClose}>
      <RoleField value={role} onChange={setRole} />
    </FormDialog>
  );
}

/** The API's own message names a mutation. */
function inPlainWords(problem: Problem): Problem {
  const isUnknown = problem.path === "email" && problem.code === "NOT_FOUND";
  return isUnknown ? { ...problem, message: "Nobody here has this address. Invite them instead" } : problem;
}

function AddMember({ members, onClose }: { members: Member[]; onClose: () => void }): ReactElement {
  const { team } = useViewer();
  const [typed, setTyped] = useState("");
  const [role, setRole] = useState<Role>("PLANNER");
  const set = useMutation(SET);
  const problems = useMemo(() => set.problems.map(inPlainWords), [set.problems]);
  const email = typed.trim().toLowerCase();
  // The mutation would change their role without a word.
  const present = members.find(({ user }) => user.email === email);
  async function add(): Promise<void> {
    if (present || !(await set.run({ teamId: team.id, email, role })).ok) return;
    onClose();
    toast(`${email} was added as ${ROLE_NAMES[role]}`);
  }
  return (
    <FormDialog title="Add a member" action="Add" mutation={{ ...set, problems }} onSubmit={add} onClose={onClose}>
      <TextField
        label="Email"
        name="email"
        type="email"
        hint="For someone who already has an account here. Anyone else needs an invitation."
        error={present && `${present.user.name} is already in the team`}
        required
        value={typed}
        onChange={setTyped}
      />
      <RoleField value={role} onChange={setRole} />
    </FormDialog>
  );
}
