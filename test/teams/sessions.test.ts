import { createHash, generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { genericGrantRequest } from "openid-client";
import { readSettings } from "../../src/platform/settings.js";
import { nextPath } from "../../src/server/session/next-path.js";
import { issuerFindings } from "../../src/teams/issuer-checks.js";
import { discover, refusalCodeOf } from "../../src/teams/issuer-client.js";
import { isFilePath } from "../../src/web/paths.js";
import { browserTest, withPage } from "../support/browser.js";
import { inSeconds, useBrowserIssuer } from "../support/issuer.js";
import { useKeep } from "../support/keep.js";
import { paper } from "../support/scenarios.js";
import { ADMIN_KEY, startServe, until, useService } from "../support/service.js";
import { send, Visitor } from "../support/visitor.js";

const neighbour = createServer((_, response) => response.setHeader("content-type", "text/html").end("A page"));
const neighbourOrigin = () => `http://127.0.0.1:${neighbour.address().port}`;
beforeAll(() => once(neighbour.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void neighbour.close());
const issuer = useBrowserIssuer();
const service = useService(() => ({
  ...issuer.appSettings(),
  LINERPLAN_CORS_ORIGINS: neighbourOrigin(),
  LINERPLAN_PROXIES: "1",
}));
const keep = useKeep();

let downloads;
beforeAll(async () => {
  const { id } = await service.api.import(paper());
  const run = await service.api.ended(await service.api.solve(id), "reportPath workbookPath");
  downloads = [run.reportPath, run.workbookPath, `/scenarios/${id}.xlsx`, "/template.xlsx", "/bi/runs.csv"];
});

async function signedIn(key = ADMIN_KEY) {
  const visitor = new Visitor(service.url);
  expect(await visitor.signIn({ key })).toMatchObject({ status: 200 });
  return visitor;
}

const tokenOf = (visitor) => [...visitor.cookies.values()][0];
const hashOf = (visitor) => createHash("sha256").update(tokenOf(visitor)).digest("hex");
const setTime = (visitor, column, interval) =>
  service.sql(`UPDATE sessions SET ${column} = now() + $2::interval WHERE hash = $1`, [hashOf(visitor), interval]);
const ADMINISTRATOR = { name: "Administrator" };
const LINK = { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate", "sec-fetch-dest": "document" };

describe("signing in with a key", () => {
  test("sets a cookie that scripts cannot read, and stores only its hash", async () => {
    const visitor = new Visitor(service.url);
    expect((await visitor.send("GET", "/session")).body).toEqual({ signedIn: false, companySignIn: true });
    const { body, headers } = await visitor.signIn({ key: ` ${ADMIN_KEY}\n` });
    expect(body).toEqual({});
    expect(headers["cache-control"]).toBe("no-store");
    expect(headers["set-cookie"]).toEqual([
      expect.stringMatching(
        /^linerplan_session_\d+=[\w-]{43}; Max-Age=604800; Path=\/; [^;]+; HttpOnly; SameSite=Lax$/,
      ),
    ]);
    expect((await visitor.send("GET", "/session")).body.signedIn).toBe(true);
    const stored = JSON.stringify(await service.sql("SELECT * FROM sessions"));
    expect(stored).toContain(hashOf(visitor));
    expect(stored).not.toContain(tokenOf(visitor));
  });

  test("opens the API, sockets and every download, but is no bearer key", async () => {
    const visitor = await signedIn();
    expect(await visitor.user()).toMatchObject(ADMINISTRATOR);
    expect((await visitor.send("GET", "/graphql?query={__typename}")).status).toBe(200);
    for (const path of downloads) expect([path, (await visitor.send("GET", path)).status]).toEqual([path, 200]);
    const { client } = visitor.socket();
    const { value } = await client.iterate({ query: "{ viewer { isAdmin } }" }).next();
    expect(value.data.viewer.isAdmin).toBe(true);
    await client.dispose();
    expect(await new Visitor(service.url).user({ authorization: `Bearer ${tokenOf(visitor)}` })).toBe(401);
  });

  test("gives only that user's rights, and a bearer key beside it counts alone", async () => {
    const planner = await service.newUser();
    const visitor = await signedIn(planner.key);
    expect((await visitor.send("GET", downloads[0])).status).toBe(404);
    expect(await visitor.user({ authorization: service.api.authorization })).toMatchObject(ADMINISTRATOR);
    expect(await visitor.user({ authorization: "Bearer wrong" })).toBe(401);
  });

  test.each([
    ['{"key": "wrong"}', 401, "That key is not valid"],
    ['{"key": "\\u0000"}', 401, "That key is not valid"],
    ['{"link": "wrong"}', 401, "That link has been used or has expired"],
    ['{"invitation": "wrong"}', 404, "There is no such invitation."],
    ['{"key": 1}', 400, "Send one of"],
    ['{"key": "a", "link": "b"}', 400, "Send one of"],
    ['{"key": secret}', 400, "must be a short JSON object"],
  ])("%s is refused", async (body, status, message) => {
    const visitor = new Visitor(service.url);
    const answer = await visitor.send("POST", "/session", { body });
    expect(answer).toMatchObject({ status, body: { message: expect.stringContaining(message) } });
    expect(visitor.cookie).toBeUndefined();
  });

  test("failures are limited for each address, and successes are not", async () => {
    const from = (address) => new Visitor(service.url, { "x-forwarded-for": address });
    for (let k = 0; k < 22; k++) expect((await from("192.0.2.1").signIn({ key: ADMIN_KEY })).status).toBe(200);
    // Only the last address is the proxy's word.
    const guesses = Array.from({ length: 22 }, (_, k) => from(`198.51.100.${k}, 192.0.2.2`).signIn({ key: `${k}` }));
    const refused = (await Promise.all(guesses)).filter(({ status }) => status === 429);
    expect(refused).toHaveLength(2);
    expect(refused[0].body.message).toContain(`Try again in ${refused[0].headers["retry-after"]} seconds`);
    expect((await from("192.0.2.2").signIn({ key: ADMIN_KEY })).status).toBe(429);
    expect((await from("192.0.2.1").signIn({ key: ADMIN_KEY })).status).toBe(200);
  });
});

describe("a session ends, and its socket closes,", () => {
  const endings = {
    "on signing out": (visitor) => visitor.send("DELETE", "/session"),
    "on signing in again": (visitor) => visitor.signIn({ key: ADMIN_KEY }),
    "when its key is revoked": (_, user, id) => user.mutate("apiKeyRevoke", { id }),
  };
  test.each(Object.keys(endings))("%s", async (ending) => {
    const user = await service.newUser();
    const { apiKey, key } = await user.mutate("apiKeyCreate", { name: "Browser" }, "apiKey key { id }");
    const [visitor, other] = [await signedIn(apiKey), await signedIn(user.key)];
    const copy = new Visitor(service.url, { cookie: visitor.cookie });
    const [socket, otherSocket] = [visitor.socket(), other.socket()];
    const watch = user.subscribe("subscription { teamRunUpdated { id } }", {}, socket.client);
    await user.solve((await user.import(paper())).id);
    await until(() => watch.results.length > 0);

    await endings[ending](visitor, user, key.id);
    expect(await socket.closed).toBe(4403);
    expect(await watch.done).not.toBeNull();
    expect(await copy.user()).toBe(401);
    expect(await copy.socket().outcome).toBe(4403);
    expect((await copy.send("GET", "/session")).body.signedIn).toBe(false);
    expect((await otherSocket.client.iterate({ query: "{ __typename }" }).next()).value.data).toBeDefined();
    await otherSocket.client.dispose();
  });

  test("when its time is up", async () => {
    const visitor = await signedIn();
    await setTime(visitor, "expires_at", "1 second");
    expect(await visitor.socket().closed).toBe(4403);
    const { status, headers, body } = await visitor.send("GET", downloads[0]);
    expect([status, body.errors[0].message]).toEqual([401, "The session has ended. Sign in again."]);
    expect(headers["www-authenticate"]).not.toContain("Basic");
  });

  test("when its key expires", async () => {
    const user = await service.newUser();
    const visitor = await signedIn(user.key);
    await service.sql("UPDATE api_keys SET expires_at = now() + '1 second' WHERE user_id = $1", [user.userId]);
    expect(await visitor.socket().closed).toBe(4403);
    expect(await visitor.user()).toBe(401);
  });

  test("when it has been idle, which use puts off", async () => {
    const visitor = await signedIn();
    await setTime(visitor, "idle_until", "1 hour");
    expect(await visitor.user()).toMatchObject(ADMINISTRATOR);
    const [{ isPutOff }] = await service.sql(
      `SELECT idle_until > now() + '11 hours' AS "isPutOff" FROM sessions WHERE hash = $1`,
      [hashOf(visitor)],
    );
    expect(isPutOff).toBe(true);
    await setTime(visitor, "idle_until", "-1 second");
    expect(await visitor.user()).toBe(401);
    expect(await visitor.socket().outcome).toBe(4403);
  });
});

test("a key that is made in a session does not end with it", async () => {
  const visitor = await signedIn();
  const { body } = await visitor.query('mutation { apiKeyCreate(input: { name: "Script" }) { key { expiresAt } } }');
  expect(body.data.apiKeyCreate.key).toEqual({ expiresAt: null });
});

describe("the cookie counts for nothing from", () => {
  // Without `Sec-Fetch-Site`, as over plain HTTP to another machine.
  const silent = { "sec-fetch-site": undefined };
  const pages = {
    "another site": () => ({ origin: "https://other.example", "sec-fetch-site": "cross-site" }),
    "another port, though CORS lists it": () => ({ ...silent, origin: neighbourOrigin() }),
    "another scheme": () => ({ ...silent, origin: new URL(service.url).origin.replace("http", "https") }),
    "a sandboxed page": () => ({ ...silent, origin: "null" }),
    "a sibling's image or frame": () => ({ origin: undefined, "sec-fetch-site": "same-site" }),
  };
  test.each(Object.keys(pages))("%s", async (page) => {
    const headers = pages[page]();
    const visitor = await signedIn();
    expect(await visitor.user(headers)).toBe(401);
    for (const path of ["/graphql?query={__typename}", ...downloads])
      expect([path, (await visitor.send("GET", path, { headers })).status]).toEqual([path, 401]);
    expect(await visitor.socket(headers).outcome).toBe(4403);
    expect((await visitor.send("GET", "/session", { headers })).body.signedIn).toBe(false);
    expect((await visitor.send("DELETE", "/session", { headers })).status).toBe(403);
    const signIn = await visitor.signIn({ key: ADMIN_KEY }, headers);
    expect([signIn.status, signIn.headers["set-cookie"]]).toEqual([403, undefined]);

    expect(await visitor.user()).toMatchObject(ADMINISTRATOR);
    const { authorization } = service.api;
    expect(await visitor.user({ ...headers, authorization })).toMatchObject(ADMINISTRATOR);
    const withKey = visitor.socket(headers, { authorization });
    expect(await withKey.outcome).toBe("connected");
    await withKey.client.dispose();
  });

  test("a GET of the API that does not show where it comes from", async () => {
    const visitor = await signedIn();
    const statusWith = async (referer) =>
      (await visitor.send("GET", "/graphql?query={__typename}", { headers: { ...silent, referer } })).status;
    expect(await statusWith(undefined)).toBe(401);
    expect(await statusWith(neighbourOrigin())).toBe(401);
    expect(await statusWith(`${visitor.origin}/plans`)).toBe(200);
  });

  test("a browser that holds two of its name", async () => {
    const [visitor, planted] = [await signedIn(), await signedIn()];
    expect(await visitor.user({ cookie: `${planted.cookie}; ${visitor.cookie}` })).toBe(401);
  });
});

test("a link from elsewhere opens reports and downloads, but not in a frame, and not the API", async () => {
  const visitor = await signedIn();
  const statusOf = async (path, headers) => (await visitor.send("GET", path, { headers })).status;
  for (const path of downloads) {
    expect(await statusOf(path, LINK)).toBe(200);
    expect(isFilePath(path)).toBe(true);
    expect(await statusOf(path, { "sec-fetch-site": undefined, referer: "https://mail.example/" })).toBe(200);
    expect(await statusOf(path, { ...LINK, "sec-fetch-dest": "iframe" })).toBe(401);
  }
  expect(await statusOf("/graphql?query={__typename}", LINK)).toBe(401);
});

browserTest("in Chromium, a page on another port can link to a report and do nothing else", () =>
  withPage(async (page) => {
    const { origin } = new URL(service.url);
    const tryApi = async (url) => {
      const body = JSON.stringify({ query: 'mutation { teamCreate(input: { name: "From a page" }) { team { id } } }' });
      const headers = { "content-type": "application/json" };
      await fetch(url, { method: "POST", credentials: "include", headers, body }).catch(() => {});
      const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
      socket.onopen = () => socket.send('{"type": "connection_init"}');
      return new Promise((resolve) => {
        socket.onmessage = ({ data }) => resolve(JSON.parse(data).type);
        socket.onclose = ({ code }) => resolve(code);
      });
    };
    const teamsMade = async () => (await service.sql("SELECT FROM teams WHERE name = 'From a page'")).length;

    await page.goto(`${origin}/healthz`);
    const signIn = async (key) => {
      const headers = { "content-type": "application/json" };
      await fetch("/session", { method: "POST", headers, body: JSON.stringify({ key }) });
      return document.cookie;
    };
    expect(await page.evaluate(signIn, ADMIN_KEY)).toBe("");
    expect([await page.evaluate(tryApi, service.url), await teamsMade()]).toEqual(["connection_ack", 1]);

    await page.goto(neighbourOrigin());
    expect([await page.evaluate(tryApi, service.url), await teamsMade()]).toEqual([4403, 1]);
    await page.setContent(`<a href="${origin}${downloads[0]}">Report</a>`);
    await page.click("a");
    await page.waitForSelector(".decision");
  }),
);

browserTest("a link to a report leads someone who is signed out through the sign-in page to the report", () =>
  withPage(async (page) => {
    await page.goto(new URL(downloads[0], service.url).href);
    await page.getByLabel("Key", { exact: true }).fill(ADMIN_KEY);
    await page.keyboard.press("Enter");
    await page.waitForSelector(".decision");
    expect(new URL(page.url()).pathname).toBe(downloads[0]);
  }),
);

describe("behind TLS", () => {
  const PUBLIC = "https://plan.example.com";
  const SECURE_COOKIE = /^__Host-linerplan_session=[\w-]+; .*Path=\/; .*; HttpOnly; Secure; SameSite=Lax$/;
  const viaProxy = { host: "plan.example.com", "x-forwarded-proto": "https", origin: PUBLIC };

  test("the cookie is secure, and a sibling subdomain can neither use nor plant it", async () => {
    const visitor = new Visitor(service.url, viaProxy);
    expect((await visitor.signIn({ key: ADMIN_KEY })).headers["set-cookie"][0]).toMatch(SECURE_COOKIE);
    expect(await visitor.user()).toMatchObject(ADMINISTRATOR);
    expect(await visitor.socket({ origin: "https://wiki.example.com" }).outcome).toBe(4403);
    expect(await visitor.user({ cookie: visitor.cookie.replace("__Host-", "") })).toBe(401);
  });

  test("a proxy that hides the address needs the setting, and sessions hold across processes", async () => {
    const hidden = await new Visitor(service.url, { origin: PUBLIC }).signIn({ key: ADMIN_KEY });
    expect(hidden).toMatchObject({ status: 403, body: { message: expect.stringContaining("LINERPLAN_PUBLIC_URL") } });

    const env = { DATABASE_URL: service.databaseUrl, LINERPLAN_PUBLIC_URL: `${PUBLIC}/` };
    const second = keep(await startServe(env, ["--no-worker"]));
    expect(second.stdout).toContain(`Open the app:        ${PUBLIC}\n`);
    const visitor = new Visitor(second.url, { origin: PUBLIC });
    expect((await visitor.send("GET", "/session")).body.companySignIn).toBe(false);
    expect((await visitor.send("GET", "/session/company")).headers.location).toMatch(
      /^\/sign-in\?error=.*not%20set%20up/,
    );
    expect((await visitor.signIn({ key: ADMIN_KEY })).headers["set-cookie"][0]).toMatch(SECURE_COOKIE);
    const socket = visitor.socket();
    expect(await socket.outcome).toBe("connected");
    const atFirst = new Visitor(service.url, { ...viaProxy, cookie: visitor.cookie });
    expect(await atFirst.user()).toMatchObject(ADMINISTRATOR);
    await atFirst.send("DELETE", "/session");
    expect(await socket.closed).toBe(4403);
  });
});

describe("the first start's link", () => {
  test("signs in once, only in time, and only while its key is in force", async () => {
    const [, link] = /#link=(\S+)/.exec(service.server.stdout);
    const statusOfUse = async () => (await new Visitor(service.url).signIn({ link })).status;
    const [{ minutes }] = await service.sql(
      "SELECT extract(epoch FROM expires_at - now())::float8 / 60 AS minutes FROM sign_in_links",
    );
    expect(minutes).toBeLessThanOrEqual(30);
    await service.sql("UPDATE sign_in_links SET expires_at = now() - interval '1 second'");
    expect(await statusOfUse()).toBe(401);
    await service.sql("UPDATE sign_in_links SET expires_at = now() + interval '1 hour'");
    await service.sql("UPDATE api_keys SET revoked_at = now() WHERE from_setting");
    const whileRevoked = await statusOfUse();
    await service.sql("UPDATE api_keys SET revoked_at = NULL WHERE from_setting");
    expect(whileRevoked).toBe(401);
    expect((await Promise.all([statusOfUse(), statusOfUse(), statusOfUse()])).sort()).toEqual([200, 401, 401]);
  });
});

describe("company sign-in", () => {
  afterEach(() => Object.assign(issuer, { fault: null, offer: {} }));

  /** Goes to the issuer as a person with these claims, and returns the address that it sends the browser back to. */
  async function visitIssuer(visitor, person, next = "/") {
    issuer.person = person;
    const { headers } = await visitor.send("GET", `/session/company?next=${encodeURIComponent(next)}`);
    return (await send(headers.location)).headers.location;
  }
  /** Where the browser ends up, or the message that it is shown. */
  async function comeBack(visitor, answer) {
    const { location } = (await visitor.send("GET", answer, { headers: LINK })).headers;
    return location.startsWith("/sign-in?") ? new URL(location, service.url).searchParams.get("error") : location;
  }
  async function asPerson(person) {
    const visitor = new Visitor(service.url);
    expect(await comeBack(visitor, await visitIssuer(visitor, person))).toBe("/");
    return visitor;
  }
  const userOfToken = (claims) =>
    new Visitor(service.url).user({ authorization: `Bearer ${issuer.token({ iss: issuer.origin(), ...claims })}` });

  test("asks for a code with PKCE, and comes back to the page as the user that a token would be", async () => {
    const visitor = new Visitor(service.url);
    const { location } = (await visitor.send("GET", "/session/company")).headers;
    expect(Object.fromEntries(new URL(location).searchParams)).toMatchObject({
      response_type: "code",
      code_challenge_method: "S256",
      scope: "openid profile email",
      redirect_uri: `${visitor.origin}/session/company/callback`,
    });
    const answer = await visitIssuer(visitor, { sub: "one", name: "Planner One" }, "/plans/7?tab=ships#moves");
    expect(await comeBack(visitor, answer)).toBe("/plans/7?tab=ships#moves");
    expect([...visitor.cookies.keys()]).toEqual([expect.stringContaining("linerplan_session")]);
    expect(await visitor.user()).toEqual({ ...(await userOfToken({ sub: "one" })), name: "Planner One" });
    const socket = visitor.socket();
    expect(await socket.outcome).toBe("connected");
    await visitor.send("DELETE", "/session");
    expect(await socket.closed).toBe(4403);
  });

  test("its session lasts a working day, and a key's a week", async () => {
    const lifeOf =
      "SELECT round(extract(epoch FROM expires_at - now()) / 3600)::int AS hours FROM sessions WHERE hash = $1";
    const hoursOf = async (visitor) => (await service.sql(lifeOf, [hashOf(visitor)]))[0].hours;
    const visitor = await asPerson({ sub: "leaver" });
    expect((await visitor.send("GET", "/session")).body.userId).toBe((await visitor.user()).id);
    expect([await hoursOf(visitor), await hoursOf(await signedIn())]).toEqual([8, 168]);
    await setTime(visitor, "expires_at", "-1 second");
    expect(await visitor.user()).toBe(401);
  });

  test("only a verified address leads to a user who is waiting", async () => {
    const { email, userId } = await service.newUser();
    expect((await (await asPerson({ sub: "unverified", email })).user()).id).not.toBe(userId);
    expect((await (await asPerson({ sub: "verified", email, email_verified: true })).user()).id).toBe(userId);
  });

  test("where the two tokens differ, the subject is the access token's if the API would take that", async () => {
    const both = await asPerson({ sub: "00u1", name: "Two Subjects", access: { sub: "two@example.com" } });
    expect(await both.user()).toEqual({ ...(await userOfToken({ sub: "two@example.com" })), name: "Two Subjects" });
    const foreign = await asPerson({ sub: "00u2", access: { sub: "two@example.com", aud: "another-api" } });
    expect(await foreign.user()).toEqual(await userOfToken({ sub: "00u2" }));
  });

  test("a session ends when its user is linked to another", async () => {
    const visitor = await asPerson({ sub: "duplicate" });
    const { userId } = await service.newUser();
    await service.api.mutate("userLink", { userId, duplicateId: (await visitor.user()).id });
    expect(await visitor.user()).toBe(401);
    expect(await (await asPerson({ sub: "duplicate" })).user()).toMatchObject({ id: userId });
  });

  const otherKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
  test.each([
    ["another nonce", { nonce: "other" }],
    ["another audience", { aud: "linerplan" }],
    ["another issuer", { iss: "https://login.example.org" }],
    ["no time left", { exp: inSeconds(-600) }],
    ["another key's signature", { signing: { privateKey: otherKey } }],
    ["no signature", { signing: { alg: "none" } }],
  ])("an ID token with %s is refused", async (_, fault) => {
    const visitor = new Visitor(service.url, { "x-forwarded-for": "192.0.2.3" });
    expect(await comeBack(visitor, await visitIssuer(visitor, { sub: "bad", ...fault }))).toContain("sign-in failed");
    expect(visitor.cookie).toBeUndefined();
  });

  test("an answer serves only the browser that asked for it, and only once", async () => {
    const [first, second, third] = [0, 1, 2].map(() => new Visitor(service.url, { "x-forwarded-for": "192.0.2.4" }));
    const answer = await visitIssuer(first, { sub: "first" });
    const { cookie } = first;
    const ownAnswer = new URL(await visitIssuer(second, { sub: "second" }));
    for (const other of [second, third]) expect(await comeBack(other, answer)).toContain("another browser");
    expect(await comeBack(first, answer)).toBe("/");
    expect(await comeBack(new Visitor(service.url, { cookie }), answer)).toContain("refused (invalid_grant)");

    // With the right state, someone else's code still fails PKCE.
    ownAnswer.searchParams.set("code", new URL(await visitIssuer(third, { sub: "third" })).searchParams.get("code"));
    expect(await comeBack(second, ownAnswer.href)).toContain("refused (invalid_grant)");
    expect(await second.user()).toBe(401);
  });

  test("the issuer's refusal and its outage come back as messages", async () => {
    const visitor = new Visitor(service.url);
    const denied = (await visitIssuer(visitor, {})).replace(/code=[^&]+/, "error=access_denied");
    expect(await comeBack(visitor, denied)).toBe("Company sign-in was refused (access_denied).");
    const answer = await visitIssuer(visitor, {});
    issuer.fault = (response) => response.writeHead(503).end();
    expect(await comeBack(visitor, answer)).toContain("The server's log has the cause.");
    await service.server.printed(/company sign-in failed: .*HTTP 503/);
  });

  test("the secret is sent as the issuer takes it, and a client can have none", async () => {
    const sentBy = async (LINERPLAN_OIDC_CLIENT_SECRET) => {
      const client = await discover(readSettings({}, { ...issuer.appSettings(), LINERPLAN_OIDC_CLIENT_SECRET }));
      return genericGrantRequest(client, "authorization_code", { code: "none" }).catch(refusalCodeOf);
    };
    const { secret } = issuer;
    issuer.offer = { token_endpoint_auth_methods_supported: ["client_secret_post"] };
    // The issuer looks at the code only once it knows the client.
    expect([await sentBy(secret), await sentBy("wrong")]).toEqual(["invalid_grant", "invalid_client"]);
    issuer.secret = undefined;
    const withNone = await sentBy("");
    issuer.secret = secret;
    expect(withNone).toBe("invalid_grant");
  });

  test.each(
    [
      "https://other.example/",
      "//other.example",
      "/\\other.example",
      "/\t/other.example",
      "/.//other.example",
      "javascript:alert(1)",
      "/session/company",
      `/${"long".repeat(300)}`,
      ["/a", "/b"],
    ].map((next) => [next]),
  )("it does not go on to %j", (next) => expect(nextPath(next)).toBe("/"));

  test.each([
    [{}, {}, "warning", "Without LINERPLAN_PUBLIC_URL"],
    [
      {},
      { LINERPLAN_PUBLIC_URL: "https://plan.example.com" },
      "ok",
      "https://plan.example.com/session/company/callback",
    ],
    [{ code_challenge_methods_supported: ["plain"] }, {}, "problem", "PKCE"],
    [{ response_types_supported: ["id_token"] }, {}, "problem", "code flow"],
    [{ token_endpoint: undefined }, {}, "problem", "no https token_endpoint"],
  ])("doctor judges an issuer with %j and the settings %j", async (offer, env, status, text) => {
    issuer.offer = offer;
    const findings = await issuerFindings(readSettings({}, { ...issuer.appSettings(), ...env }));
    expect(findings).toMatchObject([{ status: "ok" }, { status, text: expect.stringContaining(text) }]);
  });

  test.each([
    [{ LINERPLAN_OIDC_CLIENT_ID: "" }, "SECRET needs LINERPLAN_OIDC_CLIENT_ID"],
    [{ LINERPLAN_OIDC_ISSUER: "urn:company" }, "that is an https URL"],
    [{ LINERPLAN_OIDC_SCOPES: "profile" }, "must include openid"],
    [{ LINERPLAN_PUBLIC_URL: "https://example.com/plan" }, "with no path"],
  ])("the setting %j is refused", (env, message) => {
    expect(() => readSettings({}, { ...issuer.appSettings(), ...env })).toThrow(message);
  });

  browserTest("Chromium goes to the issuer and comes back to a report", () =>
    withPage(async (page) => {
      const planner = await service.newUser();
      await service.api.mutate("teamMemberSet", { email: planner.email, role: "VIEWER" });
      issuer.person = { sub: "in-chromium", email: planner.email, email_verified: true };
      await page.goto(new URL(`/session/company?next=${downloads[0]}`, service.url).href);
      expect(new URL(page.url()).pathname).toBe(downloads[0]);
      expect(await page.locator(".decision").count()).toBe(1);
    }),
  );
});

describe("an invitation", () => {
  async function invite() {
    const owner = await service.newUser();
    const { signInPath } = await owner.mutate("invitationCreate", { name: "Guest", role: "VIEWER" }, "signInPath");
    const [, invitation] = /^\/sign-in#invitation=(.+)$/.exec(signInPath);
    return { invitation, team: { id: owner.teamId, viewerRole: "VIEWER" } };
  }
  const teamsOf = async (visitor) =>
    (await visitor.query("{ viewer { teams { id viewerRole } } }")).body.data.viewer.teams;

  test("signs a newcomer in once, with a key and without the address that they typed", async () => {
    const { invitation, team } = await invite();
    const visitor = new Visitor(service.url);
    const tooLong = await visitor.signIn({ invitation, name: "n".repeat(201) });
    expect(tooLong).toMatchObject({ status: 400, body: { message: expect.stringMatching(/^name: /) } });
    const { body } = await visitor.signIn({ invitation, name: "<b>New</b>", email: "chief@example.com" });
    expect(await visitor.user()).toMatchObject({ name: "<b>New</b>", email: null });
    expect(await teamsOf(visitor)).toEqual([team]);
    expect(await (await signedIn(body.key)).user()).toEqual(await visitor.user());
    expect(await new Visitor(service.url).signIn({ invitation })).toMatchObject({
      status: 409,
      body: { message: "This invitation has been used; ask for a new one." },
    });
  });

  test("lets someone who is signed in join as themselves", async () => {
    const { invitation, team } = await invite();
    const member = await service.newUser();
    const visitor = await signedIn(member.key);
    expect((await visitor.signIn({ invitation })).body).toEqual({});
    expect(await visitor.user()).toMatchObject({ id: member.userId });
    expect(await teamsOf(visitor)).toContainEqual(team);
  });
});
