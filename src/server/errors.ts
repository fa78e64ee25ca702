import type { ErrorRequestHandler, Response } from "express";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Log } from "../platform/log.js";

const INTERNAL = {
  message: "The server failed. Its log has the cause.",
  extensions: { code: "INTERNAL_SERVER_ERROR" },
};

/** What a client may see of an error. Only those written for clients pass: others can hold SQL or paths. */
export function maskError(log: Log, error: unknown, formatted: GraphQLFormattedError): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (cause instanceof GraphQLError) return formatted;
  log.error({ err: cause }, "an operation failed");
  return { ...INTERNAL, path: formatted.path, locations: formatted.locations };
}

export function sendError(response: Response, status: number, code: string, message: string): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

/** Answers in JSON for what fails before GraphQL starts, such as a body that is not JSON. */
export function errorHandler(log: Log): ErrorRequestHandler {
  // Express knows an error handler by its four parameters.
  return (err: Error & { status?: number; type?: string; limit?: number }, _request, response, _next) => {
    if (response.headersSent) return void response.destroy();
    if (err.type === "entity.too.large")
      return sendError(response, 413, "TOO_LARGE", `The request is larger than ${err.limit} bytes.`);
    if (err.type === "entity.parse.failed")
      return sendError(response, 400, "BAD_REQUEST", `The request is not valid JSON: ${err.message}`);
    if (err.status && err.status < 500) return sendError(response, err.status, "BAD_REQUEST", err.message);
    log.error({ err }, "a request failed");
    sendError(response, 500, INTERNAL.extensions.code, INTERNAL.message);
  };
}
