import { assign } from "./assign.js";
import type { Share } from "./master.js";
import type { Network, Schedule } from "./network.js";
import { countIn, type Decision } from "./restrictions.js";

const WHOLE = 1 - 1e-6;

/** A schedule near the LP's solution: routes with one fleet keep it, and the others share the rest. */
export function roundShares(network: Network, shares: readonly Share[][]): Schedule | null {
  const chosen = roundSizes(shares, network.classOf.length);
  const targets = chosen.map(({ column }) => ({ size: column.classes.length, speedsKnots: column.speedsKnots }));
  // While the LP still buys ships that do not exist, the slowest routes give them back.
  const slowestFirst = [...targets.entries()].sort(
    ([, a], [, b]) => Math.max(...a.speedsKnots) - Math.max(...b.speedsKnots),
  );
  let excess = targets.reduce((sum, { size }) => sum + size, -network.classOf.length);
  for (const [r, target] of slowestFirst)
    if (excess > 0 && network.sizes[r].workable.includes(target.size - 1))
      [target.size, excess] = [target.size - 1, excess - 1];

  const used = network.classes.map(() => 0);
  const kept = chosen.map(({ column, weight }, r) => {
    const available = column.classes.every((k) => used[k] + countIn(column, k) <= network.classes[k].length);
    return weight > WHOLE && available && targets[r].size === column.classes.length
      ? column.classes.map((k) => network.classes[k][used[k]++])
      : network.models[r].pinnedShips;
  });
  return assign(network, targets, kept) ?? assign(network, targets);
}

/** For each route its weightiest fleet, or one of the next size if the total would otherwise stray from the LP's. */
function roundSizes(shares: readonly Share[][], shipCount: number): Share[] {
  const sizeOf = ({ column }: Share): number => column.classes.length;
  const means = shares.map((list) => list.reduce((sum, share) => sum + share.weight * sizeOf(share), 0));
  const chosen = shares.map((list, r) => list.find((share) => sizeOf(share) === Math.round(means[r])) ?? list[0]);
  const wanted = Math.min(shipCount, Math.round(means.reduce((sum, mean) => sum + mean, 0)));
  let excess = chosen.reduce((sum, share) => sum + sizeOf(share), -wanted);
  const way = Math.sign(excess);
  for (const r of [...shares.keys()].sort(
    (a, b) => way * (sizeOf(chosen[b]) - means[b] - sizeOf(chosen[a]) + means[a]),
  )) {
    const other = shares[r].find((share) => way * (sizeOf(chosen[r]) - sizeOf(share)) > 0);
    if (way * excess <= 0 || !other) continue;
    excess -= sizeOf(chosen[r]) - sizeOf(other);
    chosen[r] = other;
  }
  return chosen;
}

/** The question on which the LP is most divided, sizes before ships, answered the way it leans. Null if it is whole. */
export function mostDivided(shares: readonly Share[][]): Decision | null {
  let best: Decision | null = null;
  let bestScore = 0;
  shares.forEach((list, route) => {
    if (list.length < 2) return;
    for (const shipClass of [null, ...new Set(list.flatMap(({ column }) => column.classes))])
      for (const count of new Set(list.map(({ column }) => countIn(column, shipClass)))) {
        const yes = list.reduce(
          (sum, { column, weight }) => sum + (countIn(column, shipClass) >= count ? weight : 0),
          0,
        );
        const doubt = Math.min(yes, 1 - yes);
        const score = doubt < 1 - WHOLE ? 0 : doubt + (shipClass === null ? 1 : 0);
        if (score > bestScore) [bestScore, best] = [score, { route, shipClass, count, atLeast: yes >= 0.5 }];
      }
  });
  return best;
}
