import { byId, listLoader, loader } from "../api/loaders.js";
import { visibleTo } from "../teams/rights.js";
import { DOCUMENT_HASH, documentSql } from "./document-sql.js";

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

export const loadRules = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.scenarioRule.findMany({
      where: { scenarioId: { in: ids }, scenario: visibleTo(caller) },
      orderBy: [{ shipId: "asc" }, { routeId: "asc" }],
    }),
  (rule) => rule.scenarioId,
);

function documentLoader<Row extends { id: string }>(select: string): ReturnType<typeof loader<Row>> {
  const text = `SELECT scenario.id, ${select} FROM scenarios scenario, LATERAL ${documentSql({ legCurves: true })} built
                WHERE scenario.id = ANY ($1) AND scenario.team_id = ANY ($2)`;
  return loader(({ db, caller }, ids) => db.sql<Row>(text, [ids, visibleTo(caller).teamId.in]), byId);
}

export const loadDocument = documentLoader<{ id: string; document: string }>("document");

export const loadDocumentHash = documentLoader<{ id: string; hash: string }>(`${DOCUMENT_HASH} AS hash`);
