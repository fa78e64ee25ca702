import { NIL } from "uuid";
import { listLoader } from "../../api/loaders.js";
import { counted, pageOf, positionOf, rowsToFetch } from "../../api/paging.js";
import { payload } from "../../api/refusal.js";
import type { DroppedReport, Resolvers } from "../../generated/graphql.js";
import type { NoonReport } from "../../generated/prisma/client.js";
import { importPayload } from "../../layouts/import-payload.js";
import { visibleTo } from "../../teams/rights.js";
import { loadShip } from "../loaders.js";
import { fitAllReports, fitShipCurves, removeReports } from "./fit-ship.js";
import { importReports } from "./import-reports.js";

const loadFiles = listLoader(
  ({ db, caller }, ids) =>
    db.prisma.noonReport.groupBy({
      by: ["shipId", "file"],
      where: { shipId: { in: ids }, ship: visibleTo(caller) },
      _count: true,
      orderBy: { file: "asc" },
    }),
  (group) => group.shipId,
);

function droppedReport({ report, reason }: { report: NoonReport; reason: string }): DroppedReport {
  return { file: report.file, row: report.fileRow, reason };
}

export const resolvers: Resolvers = {
  Query: {
    async noonReports(_, args, context) {
      const after = BigInt(positionOf(args, (position) => /^\d{1,18}$/.test(position)) ?? 0);
      const take = rowsToFetch(args);
      const ship = await loadShip(context, args.shipId);
      const { noonReport } = context.db.prisma;
      const where = { shipId: ship?.id ?? NIL };
      const rows = await noonReport.findMany({ where: { ...where, id: { gt: after } }, orderBy: { id: "asc" }, take });
      const page = pageOf(rows, args, ({ id }) => String(id));
      return counted(page, () => noonReport.count({ where }));
    },
    async noonReportsFit(_, { shipId }, context) {
      const ship = await loadShip(context, shipId);
      if (!ship) return null;
      const fit = await fitAllReports(context, ship);
      return { ...fit, dropped: fit.dropped.map(droppedReport) };
    },
  },
  Mutation: {
    noonReportsImport: (_, { input }, context) =>
      importPayload(context, input.options, (startReading) => importReports(context, input, startReading)),
    noonReportsRemove: (_, { input }, context) => payload(async () => ({ ship: await removeReports(context, input) })),
    shipFitCurves: (_, { input }, context) =>
      payload(async () => {
        const fit = await fitShipCurves(context, input);
        return { ...fit, dropped: fit.dropped.map(droppedReport) };
      }),
  },
  Ship: {
    noonReportFiles: async ({ id }, _, context) =>
      (await loadFiles(context, id)).map(({ file, _count }) => ({ file, reportCount: _count })),
  },
};
