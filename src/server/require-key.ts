import type { RequestHandler, Response } from "express";
import type { Context } from "../api/context.js";
import type { Platform } from "../platform/platform.js";
import { authenticate } from "../teams/caller.js";
import { sendError } from "./errors.js";

/** Lets a request through only with a key in force. It comes before anything reads the body. */
export function requireKey(platform: Platform): RequestHandler {
  return async (request, response, next) => {
    const caller = await authenticate(platform.db, request.headers.authorization);
    if (!caller) {
      response.set("WWW-Authenticate", 'Bearer realm="linerplan"');
      return sendError(response, 401, "UNAUTHENTICATED", "Send a valid key as `Authorization: Bearer KEY`.");
    }
    response.locals.context = { ...platform, caller } satisfies Context;
    next();
  };
}

export function contextOf(response: Response): Context {
  return response.locals.context as Context;
}
