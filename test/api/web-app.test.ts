import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import express from "express";
import { webApp } from "../../src/server/web-app.js";
import { scratchFolder } from "../support/service.js";
import { send } from "../support/visitor.js";

const PAGE = "<!doctype html><title>App</title>";
const SCRIPT = "console.log('planned');\n".repeat(200);
const HTML = { accept: "text/html,*/*" };
const servers = [];
afterAll(() => servers.forEach((server) => server.close()));

async function serve(folder) {
  const server = express().disable("etag").use(webApp(folder)).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

let origin;
beforeAll(async () => {
  const parent = scratchFolder();
  mkdirSync(join(parent, "web/assets"), { recursive: true });
  writeFileSync(join(parent, "private.js"), "private");
  writeFileSync(join(parent, "web/index.html"), PAGE);
  writeFileSync(join(parent, "web/assets/app-1a2b.js"), SCRIPT);
  origin = await serve(join(parent, "web"));
});

test.each(["/", "/sign-in?error=x", "/plans/12/ships", "/100%"])("a browser gets the page at %s", async (path) => {
  const { body, headers } = await send(origin + path, { headers: HTML });
  expect(body).toBe(PAGE);
  expect(headers).toMatchObject({ "content-type": "text/html; charset=utf-8", "cache-control": "no-cache" });
  expect(headers["content-security-policy"]).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
  expect(headers["content-security-policy"]).not.toMatch(/script-src|style-src|unsafe|data:/);
  expect((await send(origin + path, { headers: { ...HTML, "if-none-match": headers.etag } })).status).toBe(304);
});

test("a program, a POST and a missing file get no page", async () => {
  expect((await send(`${origin}/plans`, { headers: { accept: "*/*" } })).status).toBe(404);
  expect((await send(`${origin}/plans`, { method: "POST", headers: HTML })).status).toBe(404);
  for (const path of ["/assets/app-old.js", "/assets/..%2F..%2Fprivate.js"])
    expect((await send(origin + path, { headers: HTML })).status).toBe(404);
});

test.each([
  ["gzip, deflate, br", "br"],
  ["gzip, br;q=0", "gzip"],
  ["identity", null],
])("a hashed file is kept for good, and for %s it is packed as %s", async (accepted, packing) => {
  const response = await fetch(`${origin}/assets/app-1a2b.js`, { headers: { "accept-encoding": accepted } });
  expect(await response.text()).toBe(SCRIPT);
  expect(response.headers.get("content-encoding")).toBe(packing);
  expect(response.headers.get("content-type")).toContain("javascript");
  expect(response.headers.get("cache-control")).toContain("immutable");
  expect(response.headers.get("vary")).toBe("Accept-Encoding");
});

test("without a built app, / leads to the explorer", async () => {
  expect(await send(await serve(scratchFolder()))).toMatchObject({ status: 302, headers: { location: "graphql" } });
});
