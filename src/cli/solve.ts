import type { Algorithm, Progress } from "../planning/index.js";
import { optionProblems } from "../planning/options.js";
import { gapBetween } from "../planning/plan/outcome.js";
import { money, percent } from "../report/format.js";
import { planText } from "../report/plan-text.js";
import { SolverThread } from "../worker/solver-thread.js";
import { EXIT, refuseFlags } from "./exit.js";
import { readScenarioFile } from "./files.js";

interface Flags {
  json?: boolean;
  algorithm: Algorithm;
  timeLimit?: number;
  gap?: number;
  segments?: number;
  fleetSizes?: number;
}

export async function solveCommand(file: string, { json, timeLimit, ...rest }: Flags): Promise<void> {
  const options = { ...rest, timeLimitSeconds: timeLimit };
  refuseFlags(optionProblems(options));

  // The solver has its own thread, so that Ctrl-C can ask it for the best plan so far.
  const thread = new SolverThread();
  const interrupt = new AbortController();
  const line = progressLine();
  try {
    const document = await readScenarioFile(file);
    process.once("SIGINT", () => interrupt.abort());
    const solved = await thread.solve({ document, options }, line.show, interrupt.signal).finally(line.clear);
    if (solved)
      process.stdout.write(json ? `${JSON.stringify(solved.plan, null, 2)}\n` : planText(solved.name, solved.plan));
    else console.error("Interrupted with no plan.");
    process.exitCode = typeof solved?.plan.totalCost === "number" ? EXIT.done : EXIT.noPlan;
  } finally {
    await thread.close();
  }
}

/** One line that rewrites itself on a terminal, and a line every few seconds elsewhere. A quick solve shows none. */
function progressLine(): { show: (progress: Progress) => void; clear: () => void } {
  const { stderr } = process;
  const started = Date.now();
  let due = started + (stderr.isTTY ? 300 : 1000);
  const clear = (): void => void (stderr.isTTY && stderr.write("\r\x1b[K"));
  const show = ({ bestCost, lowerBound }: Progress): void => {
    if (Date.now() < due) return;
    const best = bestCost === null ? "no plan yet" : `best ${money(bestCost)}`;
    const gap = bestCost === null ? "" : `  gap ${percent(gapBetween(bestCost, lowerBound))}`;
    clear();
    stderr.write(
      `${((Date.now() - started) / 1000).toFixed(1)} s  ${best}  bound ${money(lowerBound)}${gap}${stderr.isTTY ? "" : "\n"}`,
    );
    if (!stderr.isTTY) due = Date.now() + 5000;
  };
  return { show, clear };
}
