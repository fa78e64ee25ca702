// Whether there are enough suitable ships for all routes, costs aside.
import type { Highs } from "highs";
import type { LinearProgram } from "../linear-program.js";
import { fewestAllowed, type Pace } from "../model/fleet-sizes.js";
import { areText, shipsText } from "../plan/no-plan.js";
import type { Shortage } from "../plan/plan.js";
import { show } from "../scenario/problems.js";
import type { Target } from "./assign.js";
import { solveWithHighs } from "./highs.js";
import type { Network } from "./network.js";

/** One way to sail a route: a top speed, the ships that it then needs, and the groups that can supply them. */
interface Option {
  topKnots: number;
  size: number;
  groups: number[];
}

export type Supply = { targets: Target[] } | { shortage: Shortage; reason: string };

/**
 * A small MILP gives each route a top speed and ships that can sail at it, with the fewest missing.
 * Ships with the same range and the same permitted routes are one group. Null if time ran out.
 */
export function checkSupply(highs: Highs, network: Network, seconds: number): Supply | null {
  const { models } = network;
  const groups = groupShips(network);
  const options = models.map((_, r) => optionsOf(network, r, groups));
  const program: LinearProgram = { objective: {}, rows: [], variables: {} };
  const taken = groups.map((): Record<string, number> => ({}));
  options.forEach((ways, r) => {
    const enough: Record<string, number> = { [`short${r}`]: 1 };
    program.objective[`short${r}`] = 1;
    program.variables[`short${r}`] = { min: 0, integer: true };
    ways.forEach(({ size }, o) => {
      program.variables[`way${r}_${o}`] = { min: 0, max: 1, integer: true };
      enough[`way${r}_${o}`] = models[r].pinnedShips.length - size;
    });
    for (const g of new Set(ways.flatMap((way) => way.groups))) {
      const name = `ships${r}_${g}`;
      const suiting = ways.flatMap((way, o) =>
        way.groups.includes(g) ? [[`way${r}_${o}`, -groups[g].length] as const] : [],
      );
      program.variables[name] = { min: 0 };
      enough[name] = taken[g][name] = 1;
      if (suiting.length < ways.length)
        program.rows.push({ terms: { [name]: 1, ...Object.fromEntries(suiting) }, max: 0 });
    }
    program.rows.push(
      { terms: enough, min: 0, max: 0 },
      { terms: Object.fromEntries(ways.map((_, o) => [`way${r}_${o}`, 1])), min: 1, max: 1 },
    );
  });
  taken.forEach((terms, g) => program.rows.push({ terms, max: groups[g].length }));

  const { status, objective, values } = solveWithHighs(highs, program, seconds);
  if (status === "failed") throw new Error("HiGHS could not count the ships that the routes need");
  if (!values) return null;
  const chosen = options.map((ways, r) => ways.find((_, o) => values[`way${r}_${o}`] > 0.5)!);
  if (objective < 0.5) {
    const speeds = (r: number): number[] => models[r].stretchMaxKnots.map((max) => Math.min(max, chosen[r].topKnots));
    return { targets: chosen.map(({ size }, r) => ({ size, speedsKnots: speeds(r) })) };
  }
  return explain(
    network,
    chosen,
    Math.round(objective),
    (r, g) => (g === undefined ? values[`short${r}`] : values[`ships${r}_${g}`]) > 1e-6,
  );
}

/** A route competes if it is short, or holds a ship that a competing route could use. */
function explain(
  { models }: Network,
  chosen: Option[],
  ships: number,
  has: (route: number, group?: number) => boolean,
): Supply {
  const competing = new Set([...models.keys()].filter((r) => has(r)));
  const wanted = new Set<number>();
  for (const r of competing)
    for (const g of chosen[r].groups.filter((group) => !wanted.has(group))) {
      wanted.add(g);
      for (const other of models.keys()) if (has(other, g)) competing.add(other);
    }
  const routes = [...competing]
    .sort((a, b) => a - b)
    .map((r) => ({ name: models[r].route.name, shipsNeeded: chosen[r].size }));
  const needed = routes.reduce((sum, { shipsNeeded }) => sum + shipsNeeded, 0);
  const list = routes.map(({ name, shipsNeeded }) => `${show(name)} (${shipsNeeded})`).join(", ");
  const reason = `The fleet is ${shipsText(ships)} short: ${list} ${routes.length > 1 ? "together need" : "needs"} at least ${shipsText(needed)}; ${areText(needed - ships)} available.`;
  return { shortage: { ships, routes }, reason };
}

/** Pinned ships are in no group: they count for their own route. */
function groupShips({ models, sizes }: Network): number[][] {
  const [{ shipMinKnots, shipMaxKnots }] = models;
  const keys = shipMinKnots.map((min, ship) => `${min} ${shipMaxKnots[ship]}`);
  sizes.forEach(({ usableShips }, r) => usableShips.forEach((ship) => (keys[ship] += ` ${r}`)));
  const pinned = new Set(models.flatMap(({ pinnedShips }) => pinnedShips));
  const groups = new Map<string, number[]>();
  keys.forEach((key, ship) => pinned.has(ship) || groups.set(key, [...(groups.get(key) ?? []), ship]));
  return [...groups.values()];
}

function optionsOf({ models, sizes }: Network, r: number, groups: number[][]): Option[] {
  const model = models[r];
  const usable = new Set(sizes[r].usableShips);
  const suiting = ({ topKnots }: Pace): number[] =>
    [...groups.keys()].filter(
      (g) =>
        usable.has(groups[g][0]) &&
        model.shipMinKnots[groups[g][0]] <= topKnots &&
        topKnots <= model.shipMaxKnots[groups[g][0]],
    );
  const options: Option[] = [];
  for (const pace of sizes[r].paces) {
    const option = {
      topKnots: pace.topKnots,
      size: Math.max(pace.shipsNeeded, fewestAllowed(model)),
      groups: suiting(pace),
    };
    const slower = options.at(-1);
    // A faster pace is of use only if it needs fewer ships or admits others.
    const adds =
      slower?.size !== option.size || option.groups.some((g) => model.shipMinKnots[groups[g][0]] > slower.topKnots);
    if (adds && option.size <= (model.route.maxShips ?? Infinity)) options.push(option);
  }
  return options;
}
