import type { Context } from "../../api/context.js";
import { spend } from "../../api/cost.js";
import { merged, valid } from "../../api/inputs.js";
import { findRecord, requireActive, takeRecord } from "../../records/records.js";
import { refuse } from "../../api/refusal.js";
import { audited, noteChanging, rehearsable } from "../../audit/journal.js";
import type { NoonReportsRemoveInput, ShipFitCurvesInput } from "../../generated/graphql.js";
import type { Leg, NoonReport, Ship } from "../../generated/prisma/client.js";
import { fitShip, fittedCurve, noonFitOptionsSchema, type ShipFit } from "../../planning/fitting.js";
import { fuelCurveSchema, shipSchema } from "../../planning/input.js";
import { isId, type Tx } from "../../platform/database.js";
import { isSameName } from "../../tables/name-index.js";
import { requireRight } from "../../teams/rights.js";
import { storeCurves } from "../curves.js";

const auxiliariesSchema = shipSchema.pick({ auxTonnesPerDayAtSea: true });

/** Fits a ship's curves and auxiliaries to its stored reports, and stores them unless it is a preview. */
export async function fitShipCurves(
  context: Context,
  input: ShipFitCurvesInput,
): Promise<ShipFit<NoonReport, Leg> & { ship: Ship }> {
  const { result } = await rehearsable(context, input.preview === true, async (tx) => {
    const ship = await takeRecord(context, tx, "ship", input);
    requireActive("ship", ship, ["id"]);
    const legsOf = await legFinder(tx, ship.teamId, input.routeIds ?? []);
    const options = valid(noonFitOptionsSchema, merged(Object.keys(noonFitOptionsSchema.shape), input));
    const period =
      (input.from ?? input.before) ? { at: { gte: input.from ?? undefined, lt: input.before ?? undefined } } : {};
    const reports = await tx.noonReport.findMany({ where: { shipId: ship.id, ...period }, orderBy: { id: "asc" } });
    const fit = fitShip(reports, legsOf, options);
    if (!fit.curve)
      refuse(
        ["id"],
        "INVALID",
        reports.length === 0
          ? "the ship has no noon reports to fit"
          : `${reports.length === 1 ? "its only report is not usable" : `none of its ${reports.length} reports is usable; the first`}: ${fit.dropped[0].reason}`,
      );

    const fitted = [{ leg: null, curve: fit.curve }, ...fit.legs].flatMap(({ leg, curve }) =>
      curve ? [{ shipId: ship.id, legId: leg?.id ?? null, ...valid(fuelCurveSchema, fittedCurve(curve)) }] : [],
    );
    // An earlier fit's curve must not outlive the data for it. One that a planner gave stays.
    await tx.fuelCurve.deleteMany({
      where: { shipId: ship.id, source: "NOON_REPORTS", leg: { routeId: { in: input.routeIds ?? [] } } },
    });
    await storeCurves(tx, fitted);
    fit.curve.warnings.push(...(await doubleCountWarnings(tx, ship, fit)));
    if (fit.auxTonnesPerDayAtSea === null) return { ...fit, ship };
    const data = valid(auxiliariesSchema, { auxTonnesPerDayAtSea: fit.auxTonnesPerDayAtSea });
    return { ...fit, ship: await tx.ship.update({ where: { id: ship.id }, data }) };
  });
  return input.preview
    ? { ...result, ship: await findRecord(context, context.db.prisma, "ship", input.id, ["id"]) }
    : result;
}

/** Fits a ship's own curve and stores nothing. Each report counts towards the operation's cost. */
export async function fitAllReports(context: Context, { id: shipId }: Ship): Promise<ShipFit<NoonReport, Leg>> {
  const { noonReport } = context.db.prisma;
  spend(context, await noonReport.count({ where: { shipId } }));
  const reports = await noonReport.findMany({ where: { shipId }, orderBy: { id: "asc" } });
  return fitShip(reports, (): Leg[] => []);
}

/** Where a figure that the fit leaves alone may overlap with one that it stores. Only the planner can tell. */
async function doubleCountWarnings(tx: Tx, ship: Ship, fit: ShipFit<NoonReport, Leg>): Promise<string[]> {
  const before = ship.auxTonnesPerDayAtSea;
  if (before && fit.auxTonnesPerDayAtSea === null)
    return [
      `The ship keeps its auxTonnesPerDayAtSea of ${before}. If these reports' fuel includes the auxiliaries, clear it, or they count twice.`,
    ];
  if (before || !fit.auxTonnesPerDayAtSea) return [];
  const refitted = fit.legs.filter(({ curve }) => curve).map(({ leg }) => leg.id);
  const others = await tx.fuelCurve.count({ where: { shipId: ship.id, legId: { not: null, notIn: refitted } } });
  if (others === 0) return [];
  return [
    `The ship's auxiliaries now count on top of all its curves, and ${others} for legs were not fitted here. If those include the auxiliaries, replace them.`,
  ];
}

/** A report is of the legs between its ports, or else of the leg with its number, on the route that it names if any. */
async function legFinder(tx: Tx, teamId: string, routeIds: readonly string[]): Promise<(report: NoonReport) => Leg[]> {
  const routes = await tx.route.findMany({
    where: { id: { in: routeIds.filter(isId) }, teamId },
    include: { legs: { where: { number: { not: null } } } },
  });
  routeIds.forEach(
    (id, k) =>
      routes.some((route) => route.id === id) || refuse(["routeIds", k], "NOT_FOUND", "there is no such route"),
  );
  const known = new Map<string, Leg[]>();
  return ({ route, leg: number, from, to }) => {
    const key = JSON.stringify([route, number, from, to]);
    if (!known.has(key)) {
      const named = routes.filter(({ name }) => route === null || isSameName(name, route));
      const isOf = (leg: Leg): boolean =>
        from && to ? isSameName(leg.from, from) && isSameName(leg.to, to) : named.length === 1 && leg.number === number;
      known.set(
        key,
        named.flatMap(({ legs }) => legs.filter(isOf)),
      );
    }
    return known.get(key)!;
  };
}

/** Removes the reports that one file brought, for when it was the wrong one. */
export function removeReports(context: Context, { shipId, file }: NoonReportsRemoveInput): Promise<Ship> {
  return audited(context, async (tx) => {
    const ship = await findRecord(context, tx, "ship", shipId, ["shipId"]);
    requireRight(context.caller, ship.teamId, "plan", ["shipId"]);
    await noteChanging(tx, "ship", [shipId]);
    if (file.includes("\0") || (await tx.noonReport.deleteMany({ where: { shipId, file } })).count === 0)
      refuse(["file"], "NOT_FOUND", "the ship has no reports from this file");
    return ship;
  });
}
