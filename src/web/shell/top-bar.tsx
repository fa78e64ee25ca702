import type { MouseEvent, ReactElement } from "react";
import { Link, useLocation } from "wouter";
import { ROLE_NAMES, useRights, useViewer } from "../api/viewer.js";
import { paths } from "../paths.js";
import { Brand } from "../ui/brand.js";
import { mayLeave } from "../ui/use-unsaved.js";
import { SignOutButton } from "./sign-out-button.js";
import "./top-bar.css";

/** `within` are the beginnings of the paths at which an entry is the current one. */
const ENTRIES = [
  { label: "Home", href: paths.home, within: [] },
  { label: "Fleet", href: paths.fleets, within: [paths.fleet(""), paths.ship("")] },
  { label: "Services", href: paths.services, within: [paths.service("")] },
  { label: "Scenarios", href: paths.scenarios, within: [paths.scenario(""), paths.run("")] },
  { label: "History", href: paths.history, within: [paths.compareWithAdopted("")] },
  { label: "Import", href: paths.import, within: [], isForPlanners: true },
  { label: "Team", href: paths.team, within: [] },
];

function skipToPage(event: MouseEvent): void {
  event.preventDefault();
  document.getElementById("main")?.focus();
}

export function TopBar(): ReactElement {
  const [path] = useLocation();
  const { user, team } = useViewer();
  const { canPlan } = useRights();
  const entries = ENTRIES.filter(({ isForPlanners }) => canPlan || !isForPlanners);
  return (
    <header className="top-bar on-dark">
      <a className="skip-link" href="#main" onClick={skipToPage}>
        Skip to the page
      </a>
      <Brand />
      <nav aria-label="Main">
        {entries.map(({ label, href, within }) => {
          const isCurrent = path === href || within.some((start) => path.startsWith(start));
          return (
            <Link key={href} href={href} aria-current={isCurrent ? "page" : undefined}>
              {label}
            </Link>
          );
        })}
      </nav>
      <div className="account">
        <TeamSwitcher />
        <span className="account-user">
          {user.name} · {ROLE_NAMES[team.viewerRole]}
        </span>
        <SignOutButton />
      </div>
    </header>
  );
}

function TeamSwitcher(): ReactElement {
  const { team, teams, switchTeam } = useViewer();
  const [path, navigate] = useLocation();
  if (teams.length === 1) return <span className="account-team">{team.name}</span>;

  function choose(id: string): void {
    if (!mayLeave()) return;
    switchTeam(id);
    // A list has its like in the other team. A record has not.
    navigate(ENTRIES.some(({ href }) => href === path) ? path : paths.home);
  }

  return (
    <select
      className="account-team"
      aria-label="Switch team"
      value={team.id}
      onChange={({ target }) => choose(target.value)}
    >
      {teams.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
