import type { Setting, Sweep } from "../planning/index.js";

const NAMES: Record<Exclude<keyof Setting, "fuelPrices">, [heading: string, phrase: string]> = {
  bunkerPricePerTonne: ["Bunker price", "bunker price"],
  ecaPricePerTonne: ["ECA fuel price", "ECA fuel price"],
  carbonPricePerTonneCo2: ["Carbon price", "carbon price"],
  fuelEuPricePerTonneCo2e: ["Pool price", "pool price"],
  hireFactor: ["Hire factor", "hire factor"],
  portTimeFactor: ["Port time factor", "port time factor"],
};

/** One value that a sweep varies, as a report shows it. */
export interface ShownAxis {
  heading: string;
  /** The same within a sentence. */
  phrase: string;
  /** For a tonne. Otherwise it is a factor. */
  isPrice: boolean;
  valueAt(setting: Setting): number;
}

/** The last varies fastest. */
export function shownAxes({ axes, variedFuels }: Pick<Sweep, "axes" | "variedFuels">): ShownAxis[] {
  return axes.map((axis, k) => {
    if (axis === "fuelPrices") return fuelAxis(variedFuels[k - axes.indexOf(axis)]);
    const [heading, phrase] = NAMES[axis];
    const isPrice = axis !== "hireFactor" && axis !== "portTimeFactor";
    return { heading, phrase, isPrice, valueAt: (setting) => setting[axis]! };
  });
}

function fuelAxis(name: string): ShownAxis {
  return {
    heading: `Price of ${name}`,
    phrase: `price of ${name}`,
    isPrice: true,
    valueAt: ({ fuelPrices }) => fuelPrices.find(({ fuel }) => fuel === name)!.pricePerTonne,
  };
}
