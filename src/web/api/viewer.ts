import { createContext, useContext } from "react";
import { graphql } from "../../generated/web/gql.js";
import type { Role, ViewerQuery } from "../../generated/web/graphql.js";

export const VIEWER = graphql(`
  query Viewer {
    viewer {
      isAdmin
      user {
        id
        name
      }
      defaultTeam {
        id
      }
      teams {
        id
        name
        viewerRole
      }
    }
  }
`);

type Account = ViewerQuery["viewer"];

export interface Viewer extends Account {
  /** The team that the app shows. */
  team: Account["teams"][number];
  switchTeam: (id: string) => void;
}

export interface Rights {
  /** Change planning data, solve and adopt. */
  canPlan: boolean;
  /** Manage members, invitations, service keys and BI logins. */
  canManage: boolean;
}

export const ROLE_NAMES: Record<Role, string> = { OWNER: "Owner", PLANNER: "Planner", VIEWER: "Viewer" };

export const ViewerContext = createContext<Viewer | null>(null);

/** Give `team.id` as `teamId` to every list and mutation that takes one: it need not be the user's default team. */
export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error("useViewer is for pages within the shell.");
  return viewer;
}

/** In the team that the app shows, or in the one given. */
export function useRights(teamId?: string): Rights {
  const { team, teams } = useViewer();
  const role = teams.find(({ id }) => id === (teamId ?? team.id))?.viewerRole;
  return { canPlan: role === "OWNER" || role === "PLANNER", canManage: role === "OWNER" };
}

// The browser remembers the chosen team. The user's default team is left alone, since their scripts may rely on it.
export const rememberedTeam = (userId: string): string | null => localStorage.getItem(`linerplan.team.${userId}`);

export function rememberTeam(userId: string, teamId: string): void {
  localStorage.setItem(`linerplan.team.${userId}`, teamId);
}
