import { existsSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { Router, type RequestHandler } from "express";
import { packagePath } from "../platform/package-info.js";
import { StaticFile } from "./static-file.js";

const FOLDER = packagePath("dist/web");
const PAGE = "/index.html";
/** The build names each file here by its content. */
const HASHED = "/assets/";

const HEADERS = {
  "Content-Security-Policy": [
    "default-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; "),
  // With no referrer at all, a request could not show that it comes from our own page.
  "Referrer-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
};

export const hasWebApp = (folder = FOLDER): boolean => existsSync(join(folder, PAGE));

/** The app's files, and its page at any other address that a browser opens. They hold no data, so they need no key. */
export function webApp(folder = FOLDER): RequestHandler {
  if (!hasWebApp(folder)) return Router().get("/", (_request, response) => response.redirect("graphql"));
  const files = filesIn(folder);
  return async (request, response, next) => {
    if (request.method !== "GET" && request.method !== "HEAD") return next();
    const { path } = request;
    const isHashed = path.startsWith(HASHED);
    if (!files.has(path)) {
      response.vary("Accept");
      const wantsPage = path === "/" || request.headers.accept?.includes("text/html");
      if (isHashed || !wantsPage) return next();
    }
    response.set(HEADERS).set("Cache-Control", isHashed ? "public, max-age=31536000, immutable" : "no-cache");
    await (files.get(path) ?? files.get(PAGE)!).send(request, response);
  };
}

/** By address. No address is ever made into a path, so none can lead out of the folder. */
function filesIn(folder: string): Map<string, StaticFile> {
  const files = new Map<string, StaticFile>();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (statSync(path).isFile()) files.set(encodeURI(`/${name.replaceAll(sep, "/")}`), new StaticFile(path));
  }
  return files;
}
