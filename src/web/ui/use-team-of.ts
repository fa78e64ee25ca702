import { useEffect } from "react";
import { useRights, useViewer, type Rights } from "../api/viewer.js";
import { toast } from "./toast.js";

/** For a record's page. A link may lead into another of the user's teams, which the whole app then follows. */
export function useTeamOf(teamId: string): Rights {
  const { team, teams, switchTeam } = useViewer();
  const otherName = teams.find(({ id }) => id === teamId && id !== team.id)?.name;
  useEffect(() => {
    if (otherName === undefined) return;
    switchTeam(teamId);
    toast(`You are now in ${otherName}`);
  }, [otherName, teamId, switchTeam]);
  return useRights(teamId);
}
