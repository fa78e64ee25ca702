import assert from "node:assert/strict";
import { solve } from "../dist/planning/index.js";
import { loadGlpk, solveWithGlpk } from "../dist/planning/linear-program.js";
import { makeInstance } from "./make-instance.mjs";
import { paper, paperInHighs, paperMilp } from "./paper-peer.mjs";
import { figure, medianMs, show, target, timed } from "./report.mjs";
import { solveAlone } from "./solve-alone.mjs";

export default async function oneRoute() {
  const autoMs = await medianMs(() => solve(paper), 2000, 2000);
  const { totalCost } = await solve(paper);
  const highs = await paperInHighs();
  const glpkModule = await loadGlpk();
  const glpk = await timed(() => solveWithGlpk(glpkModule, paperMilp.program));
  for (const [name, ms, objective] of [
    ["HiGHS", highs.ms, highs.objective],
    ["GLPK", glpk.ms, glpk.result.objective],
  ]) {
    assert(Math.abs((objective * paperMilp.costUnit) / totalCost - 1) < 2e-4, `${name} solved another problem`);
    show(`The paper's MILP, N = 150, in ${name}`, `${figure(ms)} ms, bound ${figure(objective * paperMilp.costUnit)}`);
  }
  const peerMs = Math.min(highs.ms, glpk.ms);
  show(
    "outer-approximation, every fleet size",
    `${figure((await solve(paper, { algorithm: "outer-approximation" })).solveMs)} ms`,
  );
  show(
    "auto, warm, with validation, every fleet size and the check",
    `${figure(autoMs)} ms, cost ${figure(totalCost)}`,
  );
  target("  times faster than the faster MILP", peerMs / autoMs, { atLeast: 10_000 });

  const large = await solveAlone([1000, 1, 30], { warmRuns: 9 });
  assert.equal(large.plan.status, "OPTIMAL");
  target("1,000 ships on 30 legs, proven, warm", large.warmMs, { atMost: peerMs / 50 }, " ms");
  show(
    "  first call in a new process",
    `${figure(large.plan.solveMs)} ms, or ${figure(large.coldMs)} ms with validation`,
  );
  const { plan } = await solveAlone([1000, 1, 30], { options: { fleetSizes: 0 } });
  show("  first call, the proof without the table of sizes", `${figure(plan.solveMs)} ms`);
  target("  peak memory of the process", large.megabytes, { atMost: 300 }, " MB");

  const base = makeInstance(1000, 1, 30);
  const hardCases = {
    "near-identical sisters (spread 0.02)": makeInstance(1000, 1, 30, 1, 0.02).ships,
    "eight classes of identical sisters": base.ships.map(({ name }, s) => ({ ...base.ships[s % 8], name })),
    "a different speed range each": base.ships.map((ship, s) => ({
      ...ship,
      minSpeedKnots: 8 + 6 * ((s * 0.618034) % 1),
      maxSpeedKnots: 14 + 11 * ((s * 0.414214) % 1),
    })),
  };
  for (const [name, ships] of Object.entries(hardCases)) {
    assert.equal((await solve({ ...base, ships })).status, "OPTIMAL");
    show(`  with ${name}`, `${figure(await medianMs(() => solve({ ...base, ships }), 1, 5))} ms`);
  }
}
