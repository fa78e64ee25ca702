import type { Findings, NoonReport, Plan, Scenario, Ship } from "../../planning/index.js";
import { shipsOf } from "../../planning/results.js";

/** What a server knows of a run: its scenario and its adoptions. */
export type Standing = [label: string, text: string][];

export const NEVER_ADOPTED = "Never adopted.";

/** A plan, and where it comes from. */
export interface PlanSubject<Shown = Plan> {
  title: string;
  /** The run or the file. */
  origin: string;
  standing?: Standing;
  scenario: Scenario;
  plan: Shown;
}

/** What a report is about. */
export interface Subject extends PlanSubject, Findings {
  noonReports: (NoonReport & { ship: string })[];
}

/** The standing without what a page need not say: its own title, and that a question has not been adopted. */
export function standingLines(subject: PlanSubject<unknown> & Findings): string[] {
  const { title, standing = [], sweep, explanation, moveCurve } = subject;
  const isQuestion = Boolean(sweep ?? explanation ?? moveCurve);
  return standing
    .filter(([label, text]) => (label === "Scenario" ? text !== title : !(isQuestion && text === NEVER_ADOPTED)))
    .map(([label, text]) => `${label}: ${text}`);
}

const CHARTED_SHIPS = 12;

/** The ships whose curves a report draws: deployed ones first, and of those the ones fitted to noon reports. */
export function chartedShips({ ships }: Scenario, plan: Plan): Ship[] {
  const deployed = new Set(shipsOf(plan.routes));
  const rank = ({ name, fuelCurve }: Ship): number =>
    2 * Number(deployed.has(name)) + Number(fuelCurve.source === "NOON_REPORTS");
  return ships.toSorted((a, b) => rank(b) - rank(a)).slice(0, CHARTED_SHIPS);
}
