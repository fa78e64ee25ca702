import assert from "node:assert/strict";
import { solve } from "../dist/planning/index.js";
import { makeInstance } from "./make-instance.mjs";
import { paperInHighs } from "./paper-peer.mjs";
import { figure, show, target, timed } from "./report.mjs";

/** A synthetic scenario with every real cost and limit in use. The transit limits overlap, wrap and bind. */
function withEverything(scenario) {
  const settings = {
    ecaPricePerTonne: 850,
    carbonPricePerTonneCo2: 85,
    year: 2027,
    currencyPerEuro: 1.1,
    worstCiiRating: "C",
    planningDate: "2027-03-01",
  };
  const ships = scenario.ships.map((ship, s) => ({
    ...ship,
    idleTonnesPerDay: 3 + (s % 4),
    capacityTeu: s % 9 ? 8500 : 6500,
    draftMetres: s % 11 ? 14 : 15.5,
    deadweightTonnes: 9000 + 1500 * (s % 7),
    undeployedWeeklyCost: s % 3 ? 8000 : -6000,
    unavailable: s % 13 ? [] : [{ from: "2027-02-20", to: "2027-03-10" }],
  }));
  const routes = scenario.routes.map(({ name, legs }) => {
    const third = Math.floor(legs.length / 3);
    const limit = (from, count, knots) => {
      const within = Array.from({ length: count }, (_, k) => legs[(from + k) % legs.length]);
      const maxHours = within.reduce(
        (sum, leg) => sum + leg.distanceNm / knots + leg.berthHours,
        -within.at(-1).berthHours,
      );
      return { fromLeg: from + 1, toLeg: ((from + count - 1) % legs.length) + 1, maxHours };
    };
    return {
      name,
      requiredCapacityTeu: 8000,
      bufferHours: 36,
      firstDeparture: "2027-03-01T08:00:00Z",
      transitLimits: [limit(1, third, 15), limit(third - 1, third, 14.5), limit(legs.length - 2, 4, 15.5)],
      legs: legs.map((leg, i) => ({
        ...leg,
        ecaShare: [0, 0.3, 0, 1][i % 4],
        cargoCostPerHour: i < third ? 900 : 300,
        portFee: 20_000,
        canalFee: i === 3 ? 400_000 : 0,
        maxDraftMetres: 15,
        ...(i < third && { portStatus: "EU" }),
      })),
    };
  });
  return { ...scenario, ...settings, ships, routes };
}

export default async function realCosts() {
  const { ms: peerMs } = await paperInHighs();
  show("The paper's nine ships in HiGHS", `${figure(peerMs)} ms`);
  for (const seed of [1, 2, 3]) {
    const scenario = withEverything(makeInstance(200, 1, 20, seed));
    const { ms, result: plan } = await timed(() => solve(scenario));
    assert.equal(plan.status, "OPTIMAL");
    target(`200 ships on 20 legs with everything on, seed ${seed}`, ms, { atMost: peerMs }, " ms");
    const unrated = await solve({ ...scenario, worstCiiRating: undefined }, { fleetSizes: 0 });
    const unhurried = await solve(
      { ...scenario, routes: [{ ...scenario.routes[0], transitLimits: [] }] },
      { fleetSizes: 0 },
    );
    show(
      "  what the CII and the transit limits cost",
      `${figure(plan.totalCost - unrated.totalCost)} and ${figure(plan.totalCost - unhurried.totalCost)}`,
    );
  }
}
