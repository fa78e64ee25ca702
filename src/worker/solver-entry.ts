// The code that runs on a solver thread.
import { parentPort, workerData } from "node:worker_threads";
import {
  InputError,
  readScenario,
  solve,
  type Plan,
  type Problem,
  type Progress,
  type ScenarioDocument,
  type SolveOptions,
} from "../planning/index.js";

export interface SolveRequest {
  /** Text is a frozen input, which the service wrote. Bytes are a user's file. */
  document: string | Uint8Array;
  options: Omit<SolveOptions, "onProgress" | "shouldStop">;
}

export interface Solved {
  plan: Plan;
  /** The scenario's name, and its ships' in order. */
  name: string;
  shipNames: string[];
}

export type SolverMessage = { progress: Progress } | { solved: Solved } | { problems: readonly Problem[] };

const stopFlag = new Int32Array(workerData as SharedArrayBuffer);
const send = (message: SolverMessage): void => parentPort!.postMessage(message);

async function answer({ document, options }: SolveRequest): Promise<void> {
  try {
    const scenario = typeof document === "string" ? (JSON.parse(document) as ScenarioDocument) : readScenario(document);
    const plan = await solve(scenario, {
      ...options,
      onProgress: (progress) => send({ progress }),
      shouldStop: () => Atomics.load(stopFlag, 0) === 1,
    });
    send({ solved: { plan, name: scenario.name, shipNames: scenario.ships.map(({ name }) => name) } });
  } catch (error) {
    // Any other error ends the thread, whose state can no longer be trusted.
    if (!(error instanceof InputError)) throw error;
    send({ problems: error.problems });
  }
}

parentPort!.on("message", (request: SolveRequest) => void answer(request));
