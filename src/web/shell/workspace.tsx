import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import type { ViewerQuery } from "../../generated/web/graphql.js";
import { useQuery } from "../api/use-query.js";
import { rememberedTeam, rememberTeam, VIEWER, ViewerContext, type Viewer } from "../api/viewer.js";
import { Loaded } from "../ui/loaded.js";
import { CurrentPage } from "./current-page.js";
import { NoTeam } from "./no-team.js";
import { TopBar } from "./top-bar.js";

/** All that a signed-in user sees. */
export function Workspace(): ReactElement {
  const query = useQuery(VIEWER, {});
  if (query.data) return <InTeam account={query.data.viewer} />;
  return (
    <main className="page">
      <Loaded query={query}>{() => null}</Loaded>
    </main>
  );
}

function InTeam({ account }: { account: ViewerQuery["viewer"] }): ReactElement {
  const [chosenId, setChosenId] = useState(() => rememberedTeam(account.user.id));
  const shownId = useRef<string>();
  const viewer = useMemo((): Viewer | null => {
    const withId = (id?: string | null): Viewer["team"] | undefined => account.teams.find((team) => team.id === id);
    // A team that was just made is chosen before the account has been read again.
    const team = withId(chosenId) ?? withId(shownId.current) ?? withId(account.defaultTeam?.id) ?? account.teams.at(0);
    const switchTeam = (id: string): void => {
      rememberTeam(account.user.id, id);
      setChosenId(id);
    };
    return team ? { ...account, team, switchTeam } : null;
  }, [account, chosenId]);
  useEffect(() => {
    shownId.current = viewer?.team.id;
  }, [viewer]);

  if (!viewer) return <NoTeam />;
  return (
    <ViewerContext.Provider value={viewer}>
      <TopBar />
      <CurrentPage />
    </ViewerContext.Provider>
  );
}
