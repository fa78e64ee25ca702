import type { Question } from "../planning/index.js";
import { SetupError } from "../platform/setup-error.js";
import { findingSections } from "../report/findings.js";
import { curveHeadline, curveLines, curveSections, ownPlanText } from "../report/move-curve.js";
import { planHeadText, planText } from "../report/plan-text.js";
import { section, sectionsText } from "../report/section.js";
import type { Solved } from "../worker/solver-entry.js";
import type { ReportWriter } from "./report.js";
import { readScenarioFile, scenarioIn, type ScenarioSource } from "./scenario-file.js";
import { jsonText, solveWithProgress, type SolveFlags } from "./solving.js";

export async function solveCommand(file: string, flags: SolveFlags): Promise<void> {
  await answer(file, await readScenarioFile(file, flags.today), flags);
}

/** Prints a scenario's plan with the answer to any question, and writes the report and the workbook if they are wanted. */
export async function answer(
  file: string,
  source: ScenarioSource,
  flags: SolveFlags,
  question?: Question,
): Promise<void> {
  if (flags.noonReports && !flags.report)
    throw new SetupError("--noon-reports are drawn in a report, so give --report too.");
  let document = source;
  let writeReport: ReportWriter | undefined;
  if (flags.report) {
    // The charting library is loaded only when it is needed.
    const { reportWriter } = await import("./report.js");
    document = scenarioIn(source);
    writeReport = await reportWriter(flags.report, file, document, flags.noonReports);
  }
  let writeWorkbook: ReportWriter | undefined;
  if (flags.xlsx) {
    const { workbookWriter } = await import("./workbook.js");
    document = scenarioIn(document);
    writeWorkbook = workbookWriter(flags.xlsx, file, document);
  }
  const solved = await solveWithProgress(document, flags, question);
  if (!solved) return;
  process.stdout.write(flags.json ? jsonOf(solved) : textOf(solved));
  if (writeReport) await writeReport(solved);
  if (writeWorkbook) await writeWorkbook(solved);
}

function jsonOf({ plan, findings }: Solved): string {
  if (!findings) return jsonText(plan);
  return jsonText({ ...findings.sweep, ...findings.explanation, ...findings.pricedPlan, ...findings.moveCurve, plan });
}

function textOf(solved: Solved): string {
  const { name, plan, findings, currency } = solved;
  if (!findings) return planText(name, plan, solved);
  const { sweep, pricedPlan, moveCurve } = findings;
  const head = `${planHeadText(name, plan, solved)}\n`;
  if (moveCurve) {
    const lead = section(curveHeadline(moveCurve), curveLines(plan, moveCurve, currency));
    return `${sectionsText([lead, ...curveSections(plan, moveCurve)])}\n${ownPlanText(plan, solved.maxMoves)}\n${head}`;
  }
  const text = (sweep ?? pricedPlan) ? head : planText(name, plan, solved);
  return `${text}\n${sectionsText(findingSections(plan, findings, currency))}`;
}
