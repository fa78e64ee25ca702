import { byId, listLoader, loader } from "../api/loaders.js";
import { visibleTo } from "../teams/rights.js";
import { documentSql } from "./document-sql.js";

export const loadScenario = loader(
  ({ db, caller }, ids) => db.prisma.scenario.findMany({ where: { id: { in: ids }, ...visibleTo(caller) } }),
  byId,
);

export const loadRouteLinks = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.scenarioRoute.findMany({
      where: { scenarioId: { in: ids }, scenario: visibleTo(caller) },
      orderBy: { position: "asc" },
    }),
  (link) => link.scenarioId,
);

export const loadExclusions = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.scenarioExclusion.findMany({
      where: { scenarioId: { in: ids }, scenario: visibleTo(caller) },
      orderBy: { shipId: "asc" },
    }),
  (exclusion) => exclusion.scenarioId,
);

export const loadDocument = loader(
  ({ db, caller }, ids) =>
    db.sql<{ id: string; document: string }>(
      `SELECT scenario.id, document FROM scenarios scenario, LATERAL ${documentSql({ legCurves: true })} built
       WHERE scenario.id = ANY ($1) AND scenario.team_id = ANY ($2)`,
      [ids, visibleTo(caller).teamId.in],
    ),
  byId,
);
