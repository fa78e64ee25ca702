import { randomUUID } from "node:crypto";
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
  isRequiredArgument,
} from "graphql";
import { QUERY_LIMITS } from "../../src/server/limits/query-shape.js";
import { useService } from "../support/service.js";
import { FOR_ADMINISTRATOR, FOR_OWNERS, FOR_VIEWERS, furnish, NARROWING, samples } from "./samples.js";

const service = useService();
let schema, roots, victim, victimWorld;

beforeAll(async () => {
  schema = buildClientSchema(await service.api.query(getIntrospectionQuery()));
  roots = ["query", "mutation", "subscription"].flatMap((operation) =>
    Object.values(schema.getRootType(operation).getFields()).map((field) => ({ operation, field })),
  );
  victim = await service.newUser();
  victimWorld = await furnish(victim, "SECRET");
});

/** The path to each id among some arguments or input fields. */
function idPaths(fields, path = []) {
  return fields.flatMap(({ name, type }) => {
    const here = [...path, name, ...(isListType(getNullableType(type)) ? [0] : [])];
    const named = getNamedType(type);
    return named.name === "ID"
      ? [here]
      : isInputObjectType(named)
        ? idPaths(Object.values(named.getFields()), here)
        : [];
  });
}

/** In full, a mutation that gives a scenario would have too many fields. `fleetSetCurrentRoutes` walks all of this type. */
const BRIEFLY = { currentRouteChanges: "ship { id name } from { id name } to { id name }" };

/** Every field that can be reached from a type, entering each type once on the way down. One part for each of its own. */
function partsOf(type, seen = []) {
  const fields = Object.values(type.getFields()).filter(
    (field) =>
      !field.args.some(isRequiredArgument) &&
      !seen.includes(getNamedType(field.type)) &&
      (seen.length < 3 || isLeafType(getNamedType(field.type))),
  );
  const parts = fields.map((field) => {
    if (field.name in BRIEFLY) return `${field.name} { ${BRIEFLY[field.name]} }`;
    const inner = getNamedType(field.type);
    return isLeafType(inner) ? field.name : `${field.name} { ${partsOf(inner, [...seen, type]).join(" ")} }`;
  });
  return ["__typename", ...parts];
}

/** What can be asked twice is asked in halves, if it has more fields than the server takes. */
async function call(api, { operation, field }, variables, parts = partsOf(getNamedType(field.type))) {
  const selection = parts.join(" ");
  const isRepeatable = operation !== "mutation" || field.name === "tablesImport";
  if (isRepeatable && parts.length > 1 && selection.match(/\w+/g).length >= QUERY_LIMITS.selections) {
    const halves = [0, 1].map((half) => parts.filter((_, k) => k % 2 === half));
    const [one, other] = await Promise.all(halves.map((half) => call(api, { operation, field }, variables, half)));
    const result = one.data?.result && { ...one.data.result, ...other.data?.result };
    return { error: one.error ?? other.error, errors: one.errors ?? other.errors, data: { result } };
  }
  const given = field.args.filter(({ name }) => name in variables);
  const list = (entry) => (given.length > 0 ? `(${given.map(entry).join(", ")})` : "");
  const query = `${operation} ${list(({ name, type }) => `$${name}: ${type}`)} { result: ${field.name}${list(({ name }) => `${name}: $${name}`)} { ${selection} } }`;
  if (operation !== "subscription") return api.request(query, variables);
  const { results, done } = api.subscribe(query, variables);
  return { error: await done, ...results[0] };
}

const valueAt = (object, path) => path.reduce((inner, step) => inner?.[step], object);
function replaced(variables, path, id) {
  const copy = JSON.parse(JSON.stringify(variables));
  valueAt(copy, path.slice(0, -1))[path.at(-1)] = id;
  return copy;
}

function expectNothingOfTheVictim(response) {
  const { user, ...ids } = victimWorld.ids;
  expect(JSON.stringify(response)).not.toMatch(new RegExp(["SECRET", ...Object.values(ids)].join("|")));
}

test("every field has a sample that gives each of its ids", () => {
  const given = samples(victimWorld);
  expect(Object.keys(given).sort()).toEqual(roots.map(({ field }) => field.name).sort());
  const missing = roots.flatMap(({ field }) =>
    idPaths(field.args)
      .filter((path) => valueAt(given[field.name], path) === undefined)
      .map((path) => [field.name, ...path].join(".")),
  );
  expect(missing).toEqual([]);
  const nested = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && !["Query", "Mutation", "Subscription"].includes(type.name))
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter((field) => idPaths(field.args).length > 0)
        .map((field) => `${type.name}.${field.name}`),
    );
  expect(nested.sort()).toEqual(NARROWING);
});

test.each(["a planner", "the administrator"])(
  "to %s, another team's id acts exactly like one that does not exist, in every place",
  async (who) => {
    const { viewer } = await service.api.query("{ viewer { user { id } defaultTeam { id } } }");
    const api =
      who === "a planner"
        ? await service.newUser()
        : Object.assign(service.api, { teamId: viewer.defaultTeam.id, userId: viewer.user.id });
    const world = await furnish(api, "Own");
    const before = await service.snapshot();
    let places = 0;
    for (const root of roots)
      for (const path of idPaths(root.field.args)) {
        const sample = samples(world)[root.field.name];
        const kind = Object.keys(world.ids).find((name) => world.ids[name] === valueAt(sample, path)) ?? "leg";
        // The administrator may give any person a new key, and link any two.
        if (api === service.api && ["apiKeyCreate", "userLink"].includes(root.field.name)) continue;
        const answers = [];
        for (const id of [victimWorld.ids[kind], randomUUID(), "'\u0000"])
          answers.push(await call(api, root, replaced(sample, path, id)));
        const place = [root.field.name, ...path].join(".");
        expect({ place, answers }).toEqual({ place, answers: Array(3).fill(answers[1]) });
        expect(JSON.stringify(answers[0])).not.toMatch(/INTERNAL|GRAPHQL_|TOO_COMPLEX|BAD_USER_INPUT/);
        if (root.operation === "mutation")
          expect({ place, refused: answers[0].data.result.userErrors.length > 0 }).toEqual({ place, refused: true });
        expectNothingOfTheVictim(answers[0]);
        places++;
      }
    expect(places).toBeGreaterThan(60);
    expect(await service.snapshot()).toEqual(before);
  },
);

/** The sample run has ended, and with a plan. */
const REFUSALS_FOR_A_SOLVED_RUN = { runCancel: ["CONFLICT"], scenarioCreateFromRemedy: ["OUT_OF_RANGE"] };

test("with one's own ids every sample works, and shows nothing of a colleague's other team", async () => {
  let api, world;
  for (const root of roots.filter(({ field }) => ![...FOR_ADMINISTRATOR, "teamRunUpdated"].includes(field.name))) {
    if (!api || root.operation !== "query") {
      api = await service.newUser();
      world = await furnish(api, "Own");
      await api.mutate("teamMemberSet", { userId: victim.userId, role: "VIEWER" });
    }
    const { name } = root.field;
    const response = await call(api, root, samples(world)[name]);
    expect({ name, errors: response.errors }).toEqual({ name });
    expect({ name, codes: (response.data.result.userErrors ?? []).map(({ code }) => code) }).toEqual({
      name,
      codes: REFUSALS_FOR_A_SOLVED_RUN[name] ?? [],
    });
    expectNothingOfTheVictim(response);
  }
});

test.each([
  ["VIEWER", (name) => !FOR_VIEWERS.includes(name)],
  ["PLANNER", (name) => FOR_OWNERS.includes(name) || FOR_ADMINISTRATOR.includes(name)],
])("a %s is refused everything above the role", async (role, isAbove) => {
  const member = await service.newUser();
  await victim.mutate("teamMemberSet", { email: member.email, role });
  const before = await service.snapshot();
  for (const root of roots.filter(({ operation, field }) =>
    operation === "mutation" ? isAbove(field.name) : FOR_ADMINISTRATOR.includes(field.name),
  )) {
    const { name } = root.field;
    const { data, errors } = await call(member, root, samples(victimWorld)[name]);
    const code = errors?.[0].extensions.code ?? data.result.userErrors[0]?.code;
    expect({ name, code }).toEqual({ name, code: name === "apiKeyRevoke" ? "NOT_FOUND" : "FORBIDDEN" });
  }
  expect(await service.snapshot()).toEqual(before);
});
