import express, { Router, type Request, type RequestHandler } from "express";
import type { Caller } from "../../api/caller.js";
import type { Platform } from "../../platform/platform.js";
import { endSession, resumeSession } from "../../teams/sessions.js";
import type { Gate } from "../limits/gate.js";
import { Attempts } from "./attempts.js";
import { replaceSession } from "./browser-session.js";
import { companyRoutes } from "./company.js";
import { SESSION_COOKIE } from "./cookies.js";
import { sendFailure, SignInRefused } from "./failure.js";
import { isOwnRequest, ownOrigin, sourceOf } from "./origin.js";
import { signInWith } from "./sign-in.js";

const MAX_BODY_BYTES = 4096;

/** `/session`: whether a browser is signed in, and signing in and out. */
export function sessionRoutes(platform: Platform, gate: Gate): Router {
  const { settings } = platform;
  const attempts = new Attempts();

  async function currentCaller(request: Request): Promise<Caller | null> {
    if (sourceOf(request, settings) === "other page") return null;
    const caller = await resumeSession(platform, SESSION_COOKIE.read(request, settings));
    if (caller) await gate.count(caller);
    return caller;
  }

  // Otherwise another site could sign a visitor out, or in to an account whose data it can read.
  const requireOwnPage: RequestHandler = (request, _response, next) => {
    if (isOwnRequest(request, settings)) return next();
    const rule = `Only a page at ${ownOrigin(request, settings) ?? "this server"} can sign in or out.`;
    throw new SignInRefused(403, `${rule} If the app has another address, set LINERPLAN_PUBLIC_URL to it.`);
  };

  const show: RequestHandler = async (request, response) => {
    const caller = await currentCaller(request);
    const companySignIn = settings.oidcClientId !== undefined;
    response.json({ signedIn: caller !== null, userId: caller?.userId, companySignIn });
  };

  const signIn: RequestHandler = async (request, response) => {
    const current = await currentCaller(request);
    const { token, key } = await attempts.make(request.ip, () => signInWith(platform, request.body, current));
    if (token) await replaceSession(platform, response, token);
    response.json({ key });
  };

  const signOut: RequestHandler = async (request, response) => {
    await endSession(platform, SESSION_COOKIE.read(request, settings));
    SESSION_COOKIE.clear(response, settings);
    response.json({});
  };

  return Router()
    .use("/session", neverStored)
    .get("/session", show)
    .post("/session", requireOwnPage, express.json({ limit: MAX_BODY_BYTES, inflate: false }), signIn)
    .delete("/session", requireOwnPage, signOut)
    .use(companyRoutes(platform, attempts))
    .use("/session", sendFailure);
}

const neverStored: RequestHandler = (_request, response, next) => {
  response.set("Cache-Control", "no-store");
  next();
};
