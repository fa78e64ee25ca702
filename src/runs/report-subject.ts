import type { Context } from "../api/context.js";
import type { PlanChoice } from "../generated/prisma/client.js";
import type { NoonReport } from "../planning/index.js";
import type { EitherPlan } from "../report/either-plan.js";
import { chartedShips, NEVER_ADOPTED, type PlanSubject, type Standing, type Subject } from "../report/page/subject.js";
import { adoptionText, timeText } from "./adoptions/adoption-text.js";
import { chosenPlan, loadRunAdoptions } from "./adoptions/loaders.js";
import { findingsOf, inputOf, storedPlanOf } from "./loaders.js";
import type { Run } from "./run.js";

const REPORTS_PER_SHIP = 2000;

/** One of a run's plans with its input. Null until it has ended with an answer. */
export async function planSubject(
  context: Context,
  run: Run,
  choice: PlanChoice,
): Promise<PlanSubject<EitherPlan> | null> {
  const plan = await chosenPlan(context, run, choice);
  return plan && { ...(await settingOf(context, run, choice)), plan };
}

async function settingOf(context: Context, run: Run, choice: PlanChoice): Promise<Omit<PlanSubject, "plan">> {
  const [scenario, standing] = await Promise.all([inputOf(context, run), standingOf(context, run, choice)]);
  const origin = `Run ${run.id}, ended ${timeText(run.finishedAt!)}`;
  return { title: run.name ?? scenario.name, origin, standing, scenario };
}

/** The run's scenario, and its adoptions from the newest back. */
async function standingOf(context: Context, run: Run, choice: PlanChoice): Promise<Standing> {
  const adoptions = await loadRunAdoptions(context, run.id);
  const hasPriced = adoptions.some(({ plan }) => plan === "PRICED");
  const priced = hasPriced ? (await findingsOf(context, run)).pricedPlan : undefined;
  const texts = await Promise.all(adoptions.map((adoption) => adoptionText(context, adoption, priced)));
  const standing: Standing = [["Scenario", run.scenarioName]];
  for (const text of texts.length > 0 ? texts : [NEVER_ADOPTED]) standing.push(["Adoption", text]);
  if (choice === "PRICED") standing.push(["Note", "The figures are the given plan's."]);
  else if (hasPriced)
    standing.push(["Note", "Unless they are marked as the given plan's, the figures are the best plan's."]);
  return standing;
}

/** The best plan, with all else that a report shows of a run. */
export async function reportSubject(context: Context, run: Run): Promise<Subject | null> {
  const [plan, findings] = await Promise.all([storedPlanOf(context, run), findingsOf(context, run)]);
  if (!plan) return null;
  const subject = { ...(await settingOf(context, run, "BEST")), plan };
  const { scenario } = subject;
  const names = chartedShips(scenario, plan).map(({ name }) => name);
  const places = names.map((name) => scenario.ships.findIndex((ship) => ship.name === name) + 1);
  const reports = await context.db.sql<NoonReport & { ship: string }>(
    `SELECT charted.name AS ship, steaming_hours AS "steamingHours", speed_knots AS "speedKnots", fuel_tonnes AS "fuelTonnes", fault
     FROM solve_runs run, unnest($2::text[], $3::int[]) charted (name, place),
          LATERAL (SELECT * FROM noon_reports WHERE ship_id = run.ship_ids[place] ORDER BY id DESC LIMIT $4) latest
     WHERE run.id = $1`,
    [run.id, names, places, REPORTS_PER_SHIP],
  );
  return { ...subject, ...findings, noonReports: reports };
}
