import { byId, listLoader, loader } from "../api/loaders.js";
import { visibleTo } from "../teams/rights.js";

export const loadFleet = loader(
  ({ db, caller }, ids) => db.prisma.fleet.findMany({ where: { id: { in: ids }, ...visibleTo(caller) } }),
  byId,
);

export const loadShip = loader(
  ({ db, caller }, ids) => db.prisma.ship.findMany({ where: { id: { in: ids }, ...visibleTo(caller) } }),
  byId,
);

export const loadShipsOfFleet = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.ship.findMany({ where: { fleetId: { in: ids }, ...visibleTo(caller) }, orderBy: { position: "asc" } }),
  (ship) => ship.fleetId,
);

export const loadOwnCurve = loader(
  ({ db, caller }, ids) =>
    db.prisma.fuelCurve.findMany({ where: { shipId: { in: ids }, legId: null, ship: visibleTo(caller) } }),
  (curve) => curve.shipId,
);

/** The curves for legs that are in a rotation. */
export const loadLegCurves = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.fuelCurve.findMany({
      where: { shipId: { in: ids }, leg: { number: { not: null } }, ship: visibleTo(caller) },
      orderBy: [{ leg: { routeId: "asc" } }, { leg: { number: "asc" } }],
    }),
  (curve) => curve.shipId,
);
