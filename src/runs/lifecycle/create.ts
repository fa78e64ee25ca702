import { v7 as uuid } from "uuid";
import type { Question } from "../../planning/index.js";
import type { Database } from "../../platform/database.js";
import { DOCUMENT_HASH, documentSql } from "../../scenarios/document-sql.js";
import { RUN_COLUMNS, type Run, type RunLabels, type RunOptions } from "../run.js";
import { NOTIFY_RUN } from "./topics.js";

const CREATE = `
  WITH frozen AS MATERIALIZED (
    SELECT scenario.*, built.*, ${DOCUMENT_HASH} AS hash
    FROM scenarios scenario, LATERAL ${documentSql({ legCurves: true })} built
    WHERE scenario.id = $2
  ), input AS (
    INSERT INTO run_inputs (team_id, hash, document) SELECT team_id, hash, document FROM frozen ON CONFLICT DO NOTHING
  )
  INSERT INTO solve_runs AS run (id, team_id, scenario_id, created_by_id, input_hash, ship_ids, route_ids, scenario_name,
                                 bunker_price_per_tonne, fuel_accounting, algorithm, time_limit_seconds, segments, fleet_sizes,
                                 name, tags, notes, gap, kind, question)
  SELECT $1, team_id, id, $3, hash, ship_ids, route_ids, name, bunker_price_per_tonne, fuel_accounting, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13
  FROM frozen RETURNING ${RUN_COLUMNS}, ${NOTIFY_RUN}`;

/** Writes a QUEUED run together with the scenario as it is at this moment. */
export async function createRun(
  db: Database,
  scenarioId: string,
  userId: string,
  options: RunOptions,
  { name, tags, notes }: RunLabels,
  question?: Question,
): Promise<Run> {
  const { algorithm, timeLimitSeconds, segments, fleetSizes } = options;
  const [run] = await db.sql<Run>(CREATE, [
    uuid(),
    scenarioId,
    userId,
    algorithm,
    timeLimitSeconds,
    segments,
    fleetSizes,
    name,
    tags,
    notes,
    options.gap,
    question?.kind ?? "SOLVE",
    question && JSON.stringify(question),
  ]);
  return run;
}

const REPEATED = `team_id, scenario_id, input_hash, ship_ids, route_ids, scenario_name, bunker_price_per_tonne, fuel_accounting,
                  algorithm, segments, fleet_sizes, gap, kind, question`;

/** Writes a QUEUED run with the input and options of another. */
export async function createRepeat(db: Database, runId: string, userId: string, maxSeconds: number): Promise<Run> {
  const [run] = await db.sql<Run>(
    `INSERT INTO solve_runs AS run (id, created_by_id, time_limit_seconds, ${REPEATED})
     SELECT $1, $2, least(time_limit_seconds, $3), ${REPEATED} FROM solve_runs WHERE id = $4
     RETURNING ${RUN_COLUMNS}, ${NOTIFY_RUN}`,
    [uuid(), userId, maxSeconds, runId],
  );
  return run;
}
