import { legSchema, scenarioSettingsSchema, shipSchema } from "../../src/planning/scenario/schema.js";
import { CALL_FIELDS as INHERITED } from "../../src/scenarios/overrides/applied-sql.js";
import { problemOf, problemText } from "../../src/web/api/problems.js";
import { wordsOf } from "../../src/report/words/field-words.js";
import { obstaclesOf } from "../../src/web/pages/scenarios/obstacles.js";
import {
  CALL_FIELDS,
  callsOf,
  followed,
  legInput,
  lostLegs,
  PASSAGE_FIELDS,
  stepsOf,
} from "../../src/web/pages/scenarios/rotation.js";

const refusal = (path, message) => problemOf({ field: ["input", ...path.split(".")], code: "INVALID", message });

test("every field of a scenario, a ship and a leg has its words, and a leg's are all offered", () => {
  const legFields = Object.keys(legSchema.shape).filter((field) => !["from", "to"].includes(field));
  const fields = [...Object.keys(scenarioSettingsSchema.shape), ...Object.keys(shipSchema.shape), ...legFields];
  expect(fields.filter((field) => !wordsOf(field))).toEqual([]);
  expect([...PASSAGE_FIELDS, ...CALL_FIELDS].sort()).toEqual(legFields.sort());
  expect(CALL_FIELDS.toSorted()).toEqual(INHERITED.filter((field) => legFields.includes(field)).sort());
});

test.each([
  [
    "year",
    "is required, because there is a worstCiiRating",
    "Year of the rules: Is required, because there is a “Worst CII rating”",
  ],
  ["methaneSlip", "must be at most 0.2, not 0.31", "Methane slip: Must be at most 20%, not 31%"],
  [
    "routeIds.1",
    'the scenario already has a route named "the route weeklyCost"',
    'Service 2: The scenario already has a service named "the route weeklyCost"',
  ],
  ["name", "the routes.csv and weeklyCost.csv are empty", "Name: The routes.csv and weeklyCost.csv are empty"],
  [
    "scenarioId.routes.3.legs.0.portStatus",
    'is wrong (the route "A \\"1\\"")',
    'Service A "1", leg 1, EU standing: Is wrong',
  ],
])("a refusal at %s is in the page's words, and leaves the user's own alone", (path, message, text) =>
  expect(problemText(refusal(path, message))).toBe(text),
);

test("a cause that many ships share is said once", () => {
  const lacking = (name, k) =>
    refusal(
      `scenarioId.ships.${k}.draftMetres`,
      `is required, because a leg has a maxDraftMetres (the ship "${name}")`,
    );
  const setting = refusal("scenarioId.planningDate", "is required, because a ship is away");
  expect(obstaclesOf([...["Alder", "Birch"].map(lacking), setting])).toEqual([
    { list: "ships", text: "Alder, Birch: draft is required, because a leg has a “Draft limit”" },
    { setting: "planningDate", text: "Planning date is required, because a ship is away" },
  ]);
});

describe("a rotation of A, B, C, B", () => {
  const leg = (id, from, to, values, added = false) => ({ id, from, to, values, added });
  const shared = [
    leg("1", "A", "B", { berthHours: 1 }),
    leg("2", "B", "C", { berthHours: 2 }),
    leg("3", "C", "B", { berthHours: 3 }),
    leg("4", "B", "A", { berthHours: 4 }),
  ];
  const newCall = (port, edits = {}) => ({ key: port, port, edits });
  function inputOf(calls) {
    const steps = stepsOf(calls, shared);
    return steps.map((step) => legInput(step, lostLegs(calls, steps)));
  }

  test("a new leg to a port that is called twice says which call it ends in", () => {
    const calls = callsOf(shared).toSpliced(2, 0, newCall("D", { distanceNm: 5, berthHours: 6 }));
    calls[3].edits = { distanceNm: 7 };
    expect(inputOf(calls)).toEqual([
      { id: "1" },
      { id: "2" },
      { from: "C", to: "D", distanceNm: 5, berthHours: 6 },
      { from: "D", to: "B", callOf: "3", distanceNm: 7 },
      { id: "4" },
    ]);
  });

  test("without its added call it sails the shared legs again, and a call keeps what the scenario gave it", () => {
    const own = [leg("x", "C", "D", { berthHours: 6 }, true), leg("y", "D", "B", { berthHours: 3, portFee: 9 }, true)];
    const calls = callsOf(shared.toSpliced(2, 1, ...own));
    calls[2].isSkipped = true;
    expect(inputOf(calls)).toEqual([{ id: "1" }, { id: "2" }, { id: "3", portFee: 9 }, { id: "4" }]);
  });

  test("a transit limit follows its calls, also over the end of the list, and goes with either", () => {
    const calls = callsOf(shared);
    calls[0].isSkipped = true;
    const after = (fromLeg, toLeg) => followed({ fromLeg, toLeg, maxHours: 9 }, shared, stepsOf(calls, shared));
    expect([after(1, 2), after(4, 2), after(2, 3), after(4, 1)]).toEqual([
      { fromLeg: 1, toLeg: 1, maxHours: 9 },
      { fromLeg: 3, toLeg: 1, maxHours: 9 },
      null,
      null,
    ]);
  });
});
