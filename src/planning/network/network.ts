import { seaTonnes } from "../model/cost.js";
import type { FleetSizes } from "../model/fleet-sizes.js";
import { areSisters, HOURS_PER_WEEK, type Deployment, type RouteModel } from "../model/route-model.js";

/**
 * Ships that differ in nothing but their weekly cost, cheapest first. The search counts how many of a
 * class each route takes and never which, so sisters cost it no time.
 */
export type ShipClass = number[];

/** Routes that share one fleet. */
export interface Network {
  models: RouteModel[];
  sizes: FleetSizes[];
  weeklyCost: readonly number[];
  classes: ShipClass[];
  classOf: number[];
}

/** A deployment for each route, with no ship in two. */
export type Schedule = Deployment[];

export function scheduleCost(schedule: Schedule): number {
  return schedule.reduce((sum, { cost }) => sum + cost, 0);
}

export function network(models: RouteModel[], sizes: FleetSizes[]): Network {
  const [{ shipCount, weeklyCost, shipMinKnots, shipMaxKnots, idleTonnesPerDay }] = models;
  const duties = weeklyCost.map(() => "");
  models.forEach((model, r) => {
    for (const ship of sizes[r].usableShips) duties[ship] += ` ${r}`;
    for (const ship of model.pinnedShips) duties[ship] += "!";
  });

  const classes: ShipClass[] = [];
  const classOf = new Array<number>(shipCount);
  const candidates = new Map<string, number[]>();
  for (const ship of [...weeklyCost.keys()].sort((a, b) => weeklyCost[a] - weeklyCost[b] || a - b)) {
    const burn = models.reduce((sum, model) => sum + model.curveBurn[ship * model.stretchCount], 0);
    const key = [shipMinKnots[ship], shipMaxKnots[ship], idleTonnesPerDay[ship], burn, duties[ship]].join();
    const alike = candidates.get(key) ?? [];
    const found = alike.find((k) => models.every((model) => areSisters(model, ship, classes[k][0])));
    classOf[ship] = found ?? classes.push([]) - 1;
    classes[classOf[ship]].push(ship);
    if (found === undefined) candidates.set(key, [...alike, classOf[ship]]);
  }
  return { models, sizes, weeklyCost, classes, classOf };
}

/**
 * With a price on each class, every route can choose its ships as if there were no end to them. What the
 * routes then pay, less all that ships are priced above their cost (this term), is a lower bound on any
 * schedule, whatever the prices. It is the Lagrangian of "each ship joins at most one route".
 */
export function ownersTerm({ classOf, weeklyCost }: Network, prices: ArrayLike<number>): number {
  return weeklyCost.reduce((sum, cost, ship) => sum + Math.min(0, cost - prices[classOf[ship]]), 0);
}

/** More than any schedule can cost: every ship on its dearest route, at top speed and yet as long at sea and idle as can be. */
export function costCeiling({ models, sizes, weeklyCost }: Network): number {
  const dearest = weeklyCost.map(() => 0);
  let ceiling = 1;
  models.forEach((model, r) => {
    const hours = HOURS_PER_WEEK * model.shipCount;
    ceiling += Math.abs(model.fixedCost) + hours * Math.max(0, ...(model.cargoCostPerHour ?? []));
    for (const ship of sizes[r].usableShips) {
      const tonnes =
        seaTonnes(
          model,
          ship,
          model.distanceNm.map(() => Math.log(model.shipMaxKnots[ship])),
        ) +
        (model.idleTonnesPerDay[ship] * hours) / 24;
      dearest[ship] = Math.max(dearest[ship], Math.abs(weeklyCost[ship]) + model.pricePerTonne * tonnes);
    }
  });
  return 2 * dearest.reduce((sum, cost) => sum + cost, ceiling);
}
