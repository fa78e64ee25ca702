import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { Api, linerplan, useService } from "../support/service.js";

const [keys, otherKeys] = [1, 2].map(() => generateKeyPairSync("rsa", { modulusLength: 2048 }));
const issuer = createServer((_, response) =>
  response.end(JSON.stringify({ keys: [{ ...keys.publicKey.export({ format: "jwk" }), kid: "one" }] })),
);
beforeAll(() => once(issuer.listen(0, "127.0.0.1"), "listening"));
afterAll(() => void issuer.close());

const service = useService(() => ({
  LINERPLAN_OIDC_ISSUER: "https://login.example.com",
  LINERPLAN_OIDC_AUDIENCE: "linerplan",
  LINERPLAN_OIDC_JWKS_URL: `http://127.0.0.1:${issuer.address().port}/keys`,
}));

const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
function signedIn(claims, { alg = "RS256", privateKey = keys.privateKey } = {}) {
  const body = [
    { alg, kid: "one" },
    { iss: "https://login.example.com", aud: "linerplan", sub: "anyone", exp: inSeconds(600), ...claims },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return new Api(
    service.url,
    `${body}.${alg === "none" ? "" : sign("sha256", Buffer.from(body), privateKey).toString("base64url")}`,
  );
}
const viewerOf = async (api) => (await api.query("{ viewer { isAdmin user { id name email } teams { id } } }")).viewer;

test("a first sign-in makes one user in no team, whom an owner can then add", async () => {
  const api = signedIn({ sub: "new", name: "New Planner", email: "New@example.com", email_verified: true });
  const viewers = await Promise.all([1, 2, 3].map(() => viewerOf(api)));
  expect(viewers).toEqual(
    Array(3).fill({
      isAdmin: false,
      teams: [],
      user: { id: viewers[0].user.id, name: "New Planner", email: "new@example.com" },
    }),
  );
  await service.api.mutate("teamMemberSet", { email: "new@example.com", role: "PLANNER" });
  expect((await viewerOf(api)).teams).toHaveLength(1);
});

test("only a verified address takes over an existing user, and only once", async () => {
  const { email, userId } = await service.newUser();
  expect((await viewerOf(signedIn({ sub: "claimant", email }))).user).toMatchObject({ email: null });
  expect((await viewerOf(signedIn({ sub: "holder", email, email_verified: true }))).user.id).toBe(userId);
  expect((await viewerOf(signedIn({ sub: "successor", email, email_verified: true }))).user.id).not.toBe(userId);
});

test.each([
  ["another issuer", { iss: "https://other.example.com" }, {}],
  ["another audience", { aud: "other" }, {}],
  ["a past expiry", { exp: inSeconds(-5) }, {}],
  ["no expiry", { exp: undefined }, {}],
  ["a future start", { nbf: inSeconds(300) }, {}],
  ["no subject", { sub: undefined }, {}],
  ["another key", {}, { privateKey: otherKeys.privateKey }],
  ["no signature", {}, { alg: "none" }],
])("a token with %s is refused", async (_, claims, signing) => {
  expect((await signedIn(claims, signing).request("{ __typename }")).status).toBe(401);
});

test("a subscription ends with its token", async () => {
  await signedIn({ sub: "brief" }).mutate("teamCreate", { name: "Brief" });
  const { done } = signedIn({ sub: "brief", exp: inSeconds(3) }).subscribe("subscription { teamRunUpdated { id } }");
  expect(await done).toMatchObject([{ extensions: { code: "UNAUTHENTICATED" } }]);
});

test("half a configuration is refused", async () => {
  const { stderr } = await linerplan(["serve"], { env: { LINERPLAN_OIDC_JWKS_URL: "https://login.example.com/keys" } })
    .exit;
  expect(stderr).toContain("must be set together");
});
