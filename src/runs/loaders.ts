import { byId, loader, present } from "../api/loaders.js";
import type { Context } from "../api/context.js";
import { refuse } from "../api/refusal.js";
import type { Findings, Plan, Scenario } from "../planning/index.js";
import { requireRight, visibleTo } from "../teams/rights.js";
import { RUN_COLUMNS, type Run } from "./run.js";

/** Loads `select` for runs of the caller's teams. */
function runLoader<Row extends { id: string }>(select: string, join = ""): ReturnType<typeof loader<Row>> {
  const text = `SELECT ${select} FROM solve_runs run ${join} WHERE run.id = ANY ($1) AND run.team_id = ANY ($2)`;
  return loader(({ db, caller }, ids) => db.sql<Row>(text, [ids, visibleTo(caller).teamId.in]), byId);
}

export const loadRun = runLoader<Run>(RUN_COLUMNS);

export const loadPlan = runLoader<{ id: string; plan: string }>("run.id, plan", "JOIN run_plans ON run_id = run.id");

export const loadInput = runLoader<{ id: string; document: string }>(
  "run.id, document",
  "JOIN run_inputs input ON input.team_id = run.team_id AND input.hash = run.input_hash",
);

const loadFindings = runLoader<{ id: string; findings: string | null }>(
  "run.id, findings",
  "JOIN run_plans ON run_id = run.id",
);

export async function inputOf(context: Context, { id }: Run): Promise<Scenario> {
  return JSON.parse((await present(loadInput(context, id))).document) as Scenario;
}

export async function storedPlanOf(context: Context, { id, planStatus }: Run): Promise<Plan | null> {
  return planStatus && (JSON.parse((await present(loadPlan(context, id))).plan) as Plan);
}

export async function findingsOf(context: Context, { id, kind, planStatus }: Run): Promise<Findings> {
  if (kind === "SOLVE" || !planStatus) return {};
  return JSON.parse((await present(loadFindings(context, id))).findings ?? "{}") as Findings;
}

export const loadAdoptedRun = loader(
  ({ db, caller }, ids) =>
    db.sql<Run>(
      `SELECT ${RUN_COLUMNS} FROM solve_runs run WHERE adopted AND scenario_id = ANY ($1) AND team_id = ANY ($2)`,
      [ids, visibleTo(caller).teamId.in],
    ),
  (run) => run.scenarioId,
);

/** The run that a mutation's `field` names, if the caller may plan in its team. */
export async function runToActOn(context: Context, id: string, field = "id"): Promise<Run> {
  const run = (await loadRun(context, id)) ?? refuse([field], "NOT_FOUND", "there is no such run");
  requireRight(context.caller, run.teamId, "plan", [field]);
  return run;
}
