import { z } from "zod";
import type { Problem } from "./scenario/problems.js";
import { LIMITS } from "./scenario/schema.js";
import { shapeProblems, strictObject } from "./scenario/shape.js";

export const ALGORITHMS = ["auto", "enumeration", "outer-approximation"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const DEFAULT_SEGMENTS = 150;
export const DEFAULT_FLEET_SIZES = 60;
export const DEFAULT_NETWORK_SECONDS = 60;

export interface Progress {
  /** The cost of the best plan so far, if there is one. */
  bestCost: number | null;
  /** No plan costs less. */
  lowerBound: number;
}

export interface SolveOptions {
  /** `auto` by default. */
  algorithm?: Algorithm;
  /** Stop after this long, with the best plan so far. By default none for one route, and 60 for several unless `gap` is set. */
  timeLimitSeconds?: number;
  /** Stop once the plan is proven within this share of the optimum: 0.001 is 0.1%. */
  gap?: number;
  /** The paper's N: how many pieces stand for each curve in `outer-approximation`. 150 by default. */
  segments?: number;
  /** How many workable fleet sizes the plan compares, from the smallest up. 60 by default. */
  fleetSizes?: number;
  /** Called with the first plan, then a few times a second. */
  onProgress?: (progress: Progress) => void;
  /** Polled while solving. Once it returns true, the solve ends as it would at a time limit. */
  shouldStop?: () => boolean;
}

const callback = z.custom((value) => typeof value === "function", "must be a function");

const optionsSchema = strictObject({
  algorithm: z.enum(ALGORITHMS).optional(),
  timeLimitSeconds: z.number().positive().max(1e6).optional(),
  gap: z.number().min(0).max(1).optional(),
  segments: z.int().min(1).max(10_000).optional(),
  fleetSizes: z.int().min(0).max(LIMITS.ships).optional(),
  onProgress: callback.optional(),
  shouldStop: callback.optional(),
});

export function optionProblems(options: SolveOptions): Problem[] {
  return shapeProblems(optionsSchema, options);
}
