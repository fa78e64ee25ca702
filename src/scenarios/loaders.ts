import type { Context } from "../api/context.js";
import { byId, listLoader, loader, textLoader } from "../api/loaders.js";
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

function fromDocuments<Row extends { id: string }>(
  select: string,
): (context: Context, ids: string[]) => Promise<Row[]> {
  const text = `SELECT scenario.id, ${select} FROM scenarios scenario, LATERAL ${documentSql({ legCurves: true })} built
                WHERE scenario.id = ANY ($1) AND scenario.team_id = ANY ($2)`;
  return ({ db, caller }, ids) => db.sql<Row>(text, [ids, visibleTo(caller).teamId.in]);
}

export const loadDocument = textLoader(
  fromDocuments<{ id: string; document: string }>("document"),
  ({ document }) => document,
);

export const loadDocumentHash = loader(fromDocuments<{ id: string; hash: string }>(`${DOCUMENT_HASH} AS hash`), byId);
