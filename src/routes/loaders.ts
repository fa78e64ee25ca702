import { byId, listLoader, loader } from "../api/loaders.js";
import { visibleTo } from "../teams/rights.js";

export const loadRoute = loader(
  ({ db, caller }, ids) => db.prisma.route.findMany({ where: { id: { in: ids }, ...visibleTo(caller) } }),
  byId,
);

export const loadLeg = loader(
  ({ db, caller }, ids) => db.prisma.leg.findMany({ where: { id: { in: ids }, route: visibleTo(caller) } }),
  byId,
);

export const loadLegsOfRoute = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.leg.findMany({
      where: { routeId: { in: ids }, number: { not: null }, route: visibleTo(caller) },
      orderBy: { number: "asc" },
    }),
  (leg) => leg.routeId,
);
