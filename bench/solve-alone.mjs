// Solves one instance in a process of its own, so that its peak memory is the solver's.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { solve } from "../dist/planning/index.js";
import { makeInstance } from "./make-instance.mjs";
import { medianMs, timed } from "./report.mjs";

const thisFile = fileURLToPath(import.meta.url);

/** `instance` is the arguments of make-instance.mjs. With `warmRuns`, it is also timed warm. */
export async function solveAlone(instance, { options = {}, warmRuns = 0 } = {}) {
  const [result] = await once(fork(thisFile, [JSON.stringify({ instance, options, warmRuns })]), "message");
  return result;
}

if (process.argv[1] === thisFile) {
  const { instance, options, warmRuns } = JSON.parse(process.argv[2]);
  const scenario = makeInstance(...instance);
  const { ms: coldMs, result: plan } = await timed(() => solve(scenario, options));
  const warmMs = warmRuns > 0 ? await medianMs(() => solve(scenario, options), 2, warmRuns) : null;
  process.send({
    coldMs,
    warmMs,
    plan: { ...plan, routes: undefined },
    megabytes: process.resourceUsage().maxRSS / 1024,
  });
}
