import { byId, loader } from "../api/loaders.js";
import { visibleTo } from "../teams/rights.js";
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
