// What a scenario leaves unsaid about its ports, and thereby gets wrong.
import { fuelInPort, shipFuels } from "../model/ship-fuels.js";
import { portStatuses, type PortStatuses } from "../regulation/emissions.js";
import { LOW_SULPHUR_FUELS } from "../regulation/figures.js";
import { isLikelyInEea, likelyStatus } from "../regulation/ports.js";
import type { Route, Scenario } from "../scenario/document.js";
import { show } from "../scenario/problems.js";
import { counted } from "../wording.js";
import type { InputWarning } from "./doubt.js";

/** A warning names this many ports. */
const MOST_NAMED = 12;

/** The ports of these routes that have no status. One is not needed where the legs on both sides state their shares. */
function unmarkedPorts(routes: readonly Route[], statuses: PortStatuses): string[] {
  const unmarked = routes.flatMap(({ legs }) =>
    legs.filter(({ to, etsShare }, i) => {
      const hasShares = etsShare !== undefined && legs[(i + 1) % legs.length].etsShare !== undefined;
      return !statuses.has(to) && !hasShares;
    }),
  );
  return [...new Set(unmarked.map(({ to }) => to))];
}

/** It matters once the EU ETS or FuelEU has a price. */
export function unmarkedEuWarnings({ routes = [], ...prices }: Partial<Scenario>): InputWarning[] {
  if (!prices.carbonPricePerTonneCo2 && !prices.fuelEuPricePerTonneCo2e && !prices.currencyPerEuro) return [];
  const ports = unmarkedPorts(routes, portStatuses({ routes })).filter(isLikelyInEea);
  if (ports.length === 0) return [];
  const unnamed = ports.length - MOST_NAMED;
  const names = [...ports.slice(0, MOST_NAMED).map(show), ...(unnamed > 0 ? [counted(unnamed, "other call")] : [])];
  const [looks, its, it] =
    ports.length === 1 ? ["looks like a port", "its", "it"] : ["look like ports", "their", "each"];
  const message = `${new Intl.ListFormat("en-GB").format(names)} ${looks} of the EU or the EEA, but ${its} portStatus is not given. So the EU ETS and FuelEU are counted too low. Mark ${it} EU, or if it lies elsewhere, give the legs to and from it their etsShare.`;
  return [{ code: "UNMARKED_CALL", message }];
}

/** A canal's or a transshipment port's status matters on a route that calls in the EU. */
export function unmarkedCallWarnings(routes: Route[]): InputWarning[] {
  const statuses = portStatuses({ routes });
  const callingInEu = routes.filter(({ legs }) => legs.some(({ to }) => statuses.get(to) === "EU"));
  return unmarkedPorts(callingInEu, statuses).flatMap((port): InputWarning[] => {
    const likely = likelyStatus(port);
    if (!likely) return [];
    const message = `${show(port)} looks like ${likely.what}, but has no portStatus. So it ends a voyage, and the sea beyond it is left out of the EU ETS and FuelEU. Mark it ${likely.status}, or if it is a port of call, give the legs to and from it their etsShare.`;
    return [{ code: "UNMARKED_CALL", message }];
  });
}

export function berthFuelWarnings(scenario: Scenario): InputWarning[] {
  if (scenario.ecaPricePerTonne !== undefined) return [];
  const call = scenario.routes.flatMap(({ legs }) => legs).find((leg) => leg.portInEca || leg.portStatus === "EU");
  const fuelsOf = shipFuels(scenario);
  const ship = scenario.ships.find((candidate) => {
    if (!call || !candidate.idleTonnesPerDay) return false;
    const fuels = fuelsOf(candidate);
    return !fuels.eca && !fuels.berth && !LOW_SULPHUR_FUELS.includes(fuelInPort(fuels, true).type);
  });
  if (!call || !ship) return [];
  const message = `${show(ship.name)} burns its sea fuel at berth in ${show(call.to)}, where the limit is 0.10% sulphur. Give the scenario an ecaPricePerTonne, or the ship a berthFuel.`;
  return [{ code: "NO_BERTH_FUEL", message }];
}
