import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import express from "express";
import type { OnClose, Platform } from "../platform/platform.js";
import { causeOf, SetupError } from "../platform/setup-error.js";
import { biDownload } from "./bi-download.js";
import { allowOrigins } from "./cors.js";
import { requireKey } from "./require-key.js";
import { errorHandler, sendError } from "./errors.js";
import { explorerRoutes } from "./explorer.js";
import { graphqlOverHttp } from "./graphql-http.js";
import { graphqlOverSocket } from "./graphql-socket.js";
import { healthRoutes } from "./health.js";
import { invitationRoute } from "./invitation-route.js";
import { Gate } from "./limits/gate.js";
import { createMetrics } from "./metrics.js";
import { requestLog } from "./request-log.js";
import { comparisonDownload, reportDownload, workbookDownload } from "./report-download.js";
import { scenarioDownload, templateDownload } from "./scenario-download.js";
import { buildSchema } from "./schema.js";
import { sessionRoutes } from "./session/routes.js";
import { webApp } from "./web-app.js";

const DRAIN_MS = 10_000;

/** Starts the API and returns the address of its GraphQL endpoint. */
export async function startServer(platform: Platform, onClose: OnClose): Promise<string> {
  const { host, port, corsOrigins, keepAliveSeconds, proxies } = platform.settings;
  const schema = buildSchema();
  const gate = new Gate(schema, platform.settings);
  const metrics = createMetrics(platform);
  const withKey = requireKey(platform, gate, "download");
  const app = express().disable("x-powered-by").disable("etag").use(requestLog(platform.log, metrics));
  app.set("trust proxy", proxies);
  app.use((_request, response, next) => {
    response.set("X-Content-Type-Options", "nosniff");
    next();
  });
  app.use(allowOrigins(corsOrigins));
  app.use(healthRoutes(platform), explorerRoutes());
  app.all("/graphql", await graphqlOverHttp(platform, schema, gate, onClose));
  app.use(sessionRoutes(platform, gate));
  app.post("/invitations/accept", invitationRoute(platform, gate));
  app.get("/metrics", withKey, metrics.route);
  app.get("/bi/:file", withKey, biDownload());
  app.get("/scenarios/:id.xlsx", withKey, scenarioDownload);
  app.get("/template.xlsx", withKey, templateDownload);
  app.get("/reports/:id.html", withKey, reportDownload);
  app.get("/reports/:id/against/:baseId.html", withKey, comparisonDownload);
  app.get("/reports/:id.xlsx", withKey, workbookDownload);
  app.use(webApp());
  app.use((_request, response) =>
    sendError(response, 404, "NOT_FOUND", "There is nothing here. The API is at /graphql."),
  );
  app.use(errorHandler);

  const server = createServer({ keepAliveTimeout: 1000 * keepAliveSeconds }, app).listen(port, host);
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "it is in use" : causeOf(error);
    throw new SetupError(`Cannot listen on ${host} port ${port}: ${cause}. Choose another with --port or --host.`);
  });
  onClose(async () => {
    const idle = setInterval(() => server.closeIdleConnections(), 50);
    const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
    await once(server.close(), "close");
    clearInterval(idle);
    clearTimeout(cutOff);
  });
  graphqlOverSocket(platform, schema, gate, server, onClose);
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/graphql`;
}
