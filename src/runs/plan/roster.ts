import type { Context } from "../../api/context.js";
import { byId, loader, present } from "../../api/loaders.js";
import type { Roster } from "../../report/renames.js";
import { fromRuns } from "../loaders.js";
import type { Run } from "../run.js";

export interface RunShip {
  id: string;
  name: string;
  pinnedRouteName: string | null;
  undeployedWeeklyCost: number | null;
}

interface RunRoster extends Roster {
  ships: RunShip[];
}

const SHIP_FIELDS =
  ", 'pinnedRouteName', entry ->> 'pinnedRoute', 'undeployedWeeklyCost', entry -> 'undeployedWeeklyCost'";

const listSql = (list: string, ids: string, fields = ""): string => `(
  SELECT json_agg(json_build_object('id', run.${ids}[place], 'name', entry ->> 'name'${fields}) ORDER BY place)
  FROM json_array_elements(lists.${list}) WITH ORDINALITY listed (entry, place)) AS ${list}`;

/** PostgreSQL picks out the names, since the input can be large. */
const loadRoster = loader(
  fromRuns<RunRoster & { id: string }>(
    `run.id, ${listSql("ships", "ship_ids", SHIP_FIELDS)}, ${listSql("routes", "route_ids")}`,
    `JOIN run_inputs input ON input.team_id = run.team_id AND input.hash = run.input_hash,
     json_to_record(input.document::json) AS lists (ships json, routes json)`,
  ),
  byId,
);

export const rosterOf = (context: Context, { id }: Run): Promise<RunRoster> => present(loadRoster(context, id));
