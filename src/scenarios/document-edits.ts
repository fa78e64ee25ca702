// Makes a remedy's edits, which are to a scenario's document, in its stored settings, rules and overrides.
import type { ShipInput } from "../generated/graphql.js";
import type { Scenario as ScenarioRow } from "../generated/prisma/client.js";
import type { Remedy, Scenario } from "../planning/index.js";
import type { Tx } from "../platform/database.js";
import { recordsOfScenario } from "./present-records.js";
import { storeLegOverride } from "./overrides/legs.js";
import { storeOwnShip } from "./overrides/own-ships.js";
import type { Step } from "./overrides/rotation.js";
import { storeRouteOverride } from "./overrides/routes.js";
import { storeShipOverride } from "./overrides/ships.js";
import { overridesOf, type Fields } from "./overrides/store.js";

type Path = Remedy["changes"][number]["edits"][number]["path"];

interface Target {
  tx: Tx;
  scenario: ScenarioRow;
  /** The document with all the edits made. */
  edited: Scenario;
  idOf: (list: "ships" | "routes", name: string) => string | undefined;
}

/** Gives each of `paths` the value that it has in `edited`. */
export async function storeEdits(tx: Tx, scenarioId: string, edited: Scenario, paths: readonly Path[]): Promise<void> {
  const read = (): Promise<ScenarioRow> => tx.scenario.findUniqueOrThrow({ where: { id: scenarioId } });
  const records = await recordsOfScenario(tx, await read());
  const idOf: Target["idOf"] = (list, name) => records[list].findLast((record) => record.name === name)?.id;
  for (const path of paths) {
    const target = { tx, scenario: await read(), edited, idOf };
    const [list, index, ...rest] = path;
    if (list === "ships") await editShip(target, Number(index), rest);
    else if (list === "routes") await editRoute(target, Number(index), rest);
    else await tx.scenario.update({ where: { id: scenarioId }, data: fieldOf(edited, list) });
  }
}

const fieldOf = (record: object, name: Path[number]): Fields => ({ [name]: (record as Fields)[name] ?? null });

async function editShip({ tx, scenario, edited, idOf }: Target, index: number, [field]: Path): Promise<void> {
  const ship = edited.ships[index];
  if (field === undefined) return storeOwnShip(tx, scenario, { ship: ship as ShipInput });
  const shipId = idOf("ships", ship.name)!;
  // A remedy only ever lifts a pin or bars.
  if (field === "pinnedRoute" || field === "barredRoutes")
    await tx.scenarioRule.deleteMany({ where: { scenarioId: scenario.id, shipId, pinned: field === "pinnedRoute" } });
  else await storeShipOverride(tx, scenario, { shipId, fields: fieldOf(ship, field) });
}

async function editRoute({ tx, scenario, edited, idOf }: Target, index: number, path: Path): Promise<void> {
  const route = edited.routes[index];
  const routeId = idOf("routes", route.name)!;
  const [field, legIndex, legField] = path;
  if (field !== "legs") return storeRouteOverride(tx, scenario, { routeId, fields: fieldOf(route, field) });

  const fields = fieldOf(route.legs[Number(legIndex)], legField);
  const ownRotation = (await overridesOf(tx, scenario.id, routeId)).legs as Step[] | undefined;
  if (ownRotation) {
    const legs = ownRotation.map(({ id }, i) => (i === legIndex ? { id, ...fields } : { id }));
    return storeRouteOverride(tx, scenario, { routeId, fields: { legs } });
  }
  const leg = await tx.leg.findFirstOrThrow({ where: { routeId, number: Number(legIndex) + 1 } });
  await storeLegOverride(tx, scenario, { legId: leg.id, fields });
}
