import { chmodSync, existsSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { useKeep } from "../support/keep.js";
import { expectClose, paper, PAPER_OPTIMUM } from "../support/scenarios.js";
import {
  Api,
  freePort,
  launch,
  linerplan,
  newDatabase,
  scratchFolder,
  sql,
  startServe,
  startWorker,
} from "../support/service.js";
import { Visitor } from "../support/visitor.js";

const keep = useKeep();

/** Signs in with the link in a command's output, as the app's page does. */
async function followLink(output) {
  const [, origin, link] = /(http:\S+)\/sign-in#link=(\S+)/.exec(output);
  const visitor = new Visitor(`${origin}/graphql`);
  await visitor.signIn({ link });
  return visitor;
}

async function expectCarrier(api) {
  const { scenarios, runs } = await api.query(`{
    scenarios { nodes { id parent { id } overrides { ship { name } field state } adoptedRun { id } } }
    runs { nodes { id plan { routes { ships } } } }
  }`);
  const [, branch, carrier] = scenarios.nodes;
  const [, ofBranch, ofCarrier] = runs.nodes;
  expect(carrier.adoptedRun).toEqual({ id: ofCarrier.id });
  expect(branch).toMatchObject({
    parent: { id: carrier.id },
    overrides: [{ ship: { name: "Petrel Watch" }, field: "weeklyCost" }],
  });
  const shipsOf = ({ plan }) => plan.routes.flatMap(({ ships }) => ships);
  expect(shipsOf(ofCarrier)).not.toContain("Petrel Watch");
  expect(shipsOf(ofBranch)).toContain("Petrel Watch");
}

test("the first start solves the examples and shows a key and a link; data and key survive a restart and a kill", async () => {
  const parent = scratchFolder();
  chmodSync(parent, 0o700);
  const dataDir = join(parent, "my data");
  const serve = async () => keep(await startServe({ LINERPLAN_ADMIN_KEY: "" }, ["--data-dir", dataDir, "--example"]));
  const runs = async (server, key) =>
    (await new Api(server.url, key).query("{ runs { nodes { status plan { totalCost } } } }")).runs.nodes;

  const first = await serve();
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(first.stdout).toContain("OPTIMAL: total cost 4,147,269.30");
  const [key] = /lp_\S+/.exec(first.stdout);
  const before = await runs(first, key);
  expect(before.map(({ status }) => status)).toEqual(["SUCCEEDED", "SUCCEEDED", "SUCCEEDED"]);
  expectClose(before[0].plan.totalCost, PAPER_OPTIMUM);
  await expectCarrier(new Api(first.url, key));
  expect(first.stdout).toMatch(/Adopted: 4 moves save USD 127,1\d\d\.\d\d a week/);
  expect(first.stdout.split("\n").length).toBeLessThan(16);
  const visitor = await followLink(first.stdout);
  expect(await visitor.user()).toMatchObject({ name: "Administrator" });

  const rival = await linerplan(["serve", "--port", "0", "--data-dir", dataDir]).exit;
  expect(rival).toMatchObject({ code: 2, stderr: expect.stringContaining("Another linerplan is already serving") });
  expect(await first.stop()).toMatchObject({ code: 0, stderr: "" });
  expect(existsSync(join(dataDir, "postgres/postmaster.pid"))).toBe(false);

  const second = await serve();
  expect(second.stdout).not.toMatch(/lp_|OPTIMAL|link=/);
  expect(await runs(second, key)).toEqual(before);
  await second.stop("SIGKILL");

  const third = await serve();
  const newKey = (await linerplan(["admin-key", "--data-dir", dataDir]).exit).stdout.trim();
  expect(await runs(third, newKey)).toEqual(before);
  const { port } = new URL(third.url);
  const { stdout } = await linerplan(["admin-key", "--link", "--port", port, "--data-dir", dataDir]).exit;
  expect(await (await followLink(stdout)).user()).toMatchObject({ name: "Administrator" });
  await third.stop();
  expect(existsSync(join(dataDir, "postgres/postmaster.pid"))).toBe(false);
  expect(statSync(parent).mode & 0o777).toBe(0o700);
});

test("stopping `npm start` stops the server and its database", async () => {
  const LINERPLAN_DATA_DIR = scratchFolder();
  const npm = launch("npm", ["start"], { env: { LINERPLAN_DATA_DIR, LINERPLAN_PORT: "0" } });
  await npm.printed(/GraphiQL/);
  // This waits for the output to close, which the server holds too.
  await npm.stop();
  expect(existsSync(join(LINERPLAN_DATA_DIR, "postgres/postmaster.pid"))).toBe(false);
});

test("a separate worker finds the embedded database of a running serve", async () => {
  const flags = ["--data-dir", scratchFolder()];
  expect(await linerplan(["worker", ...flags]).exit).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("needs DATABASE_URL"),
  });
  const { api } = keep(await startServe({}, [...flags, "--no-worker"]));
  const id = await api.solve((await api.import(paper())).id);
  const worker = keep(await startWorker({}, flags));
  expectClose((await api.ended(id)).plan.totalCost, PAPER_OPTIMUM);
  await worker.stop();
});

test("a new LINERPLAN_ADMIN_KEY replaces the old one", async () => {
  const DATABASE_URL = await newDatabase();
  const first = keep(await startServe({ DATABASE_URL, LINERPLAN_ADMIN_KEY: "old" }));
  const visitor = await followLink(first.stdout);
  expect(await visitor.user()).toMatchObject({ name: "Administrator" });
  const { url } = keep(await startServe({ DATABASE_URL, LINERPLAN_ADMIN_KEY: "new" }));
  const statusWith = async (key) => (await new Api(url, key).request("{ viewer { isAdmin } }")).status;
  expect([await statusWith("old"), await statusWith("new")]).toEqual([401, 200]);
  expect(await visitor.user()).toBe(401);
  expect(await sql(DATABASE_URL, "SELECT FROM sessions")).toEqual([]);
});

test("says what is wrong with its surroundings, without showing a password", async () => {
  const DATABASE_URL = await newDatabase();
  const { port } = new URL(keep(await startServe({ DATABASE_URL })).url);
  const closed = await freePort();
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  for (const [env, message] of [
    [{ DATABASE_URL, LINERPLAN_PORT: port }, `port ${port}: it is in use`],
    [{ DATABASE_URL: `postgresql://me:secret@127.0.0.1:${closed}/x` }, "Cannot connect to PostgreSQL"],
    [{ DATABASE_URL: "mysql://me:secret@127.0.0.1/x" }, "DATABASE_URL must be a URL"],
    [{ LINERPLAN_DATA_DIR: file }, "Cannot keep data in"],
  ]) {
    const { code, stderr } = await linerplan(["serve"], { env }).exit;
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining(message) });
    expect(stderr).not.toMatch(/secret|\n +at /);
  }
});
