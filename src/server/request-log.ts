import { randomUUID } from "node:crypto";
import type { RequestHandler, Response } from "express";
import type { Context } from "../api/context.js";
import type { Log } from "../platform/log.js";
import type { Metrics } from "./metrics.js";

/** Gives each request an id and a log of its own, and records how it ended. A proxy's `X-Request-Id` is kept. */
export function requestLog(log: Log, { requests }: Metrics): RequestHandler {
  return (request, response, next) => {
    const given = request.get("X-Request-Id") ?? "";
    const requestId = /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
    response.set("X-Request-Id", requestId).locals.log = log.child({ requestId });
    const stop = requests.startTimer();
    response.once("close", () => {
      // The route's pattern, since an address can hold anything, even a key.
      const labels = { route: String(request.route?.path ?? "other").split(",")[0], status: response.statusCode };
      const ms = Math.round(1000 * stop(labels));
      const userId = (response.locals.context as Context | undefined)?.caller.userId;
      logOf(response).info({ method: request.method, ...labels, ms, userId }, "request");
    });
    next();
  };
}

export const logOf = (response: Response): Log => response.locals.log as Log;
