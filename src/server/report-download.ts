import { pipeline } from "node:stream/promises";
import type { RequestHandler, Response } from "express";
import type { EitherPlan } from "../report/either-plan.js";
import type { PlanSubject } from "../report/page/subject.js";
import { planWorkbook } from "../report/workbook/plan-workbook.js";
import { choiceProblem } from "../runs/adoptions/loaders.js";
import { renamesOf } from "../runs/history/compare.js";
import { loadRun } from "../runs/loaders.js";
import { planSubject, reportSubject } from "../runs/report-subject.js";
import type { Run } from "../runs/run.js";
import { sendError } from "./errors.js";
import { contextOf } from "./request-context.js";

/** `GET /reports/ID.html` */
export const reportDownload: RequestHandler<{ id: string }> = async (request, response) => {
  const context = contextOf(response);
  const run = await loadRun(context, request.params.id);
  if (!run) return sendNoRun(response);
  const subject = await reportSubject(context, run);
  if (!subject) return sendNoAnswer(response, run);
  // The charting library is loaded only once it is needed.
  const { runPage } = await import("../report/page/run-page.js");
  sendPage(response, runPage(subject));
};

/** `GET /reports/ID/against/BASE.html?plan=PRICED&basePlan=PRICED` */
export const comparisonDownload: RequestHandler<{ id: string; baseId: string }> = async (request, response) => {
  const context = contextOf(response);
  const [run, baseRun] = await Promise.all(
    [request.params.id, request.params.baseId].map((id) => loadRun(context, id)),
  );
  if (!run || !baseRun) return sendNoRun(response);
  const other = await askedPlan(response, run, "plan");
  if (!other) return;
  const base = await askedPlan(response, baseRun, "basePlan");
  if (!base) return;
  const { comparisonPage } = await import("../report/page/comparison-page.js");
  sendPage(response, comparisonPage(base, other, await renamesOf(context, baseRun, run)));
};

/** `GET /reports/ID.xlsx?plan=PRICED` */
export const workbookDownload: RequestHandler<{ id: string }> = async (request, response) => {
  const run = await loadRun(contextOf(response), request.params.id);
  if (!run) return sendNoRun(response);
  const subject = await askedPlan(response, run, "plan");
  if (!subject) return;
  const workbook = planWorkbook(subject);
  response.attachment("plan.xlsx").set("Cache-Control", "no-store");
  await pipeline(workbook, response);
};

/** The plan that a parameter of the address chooses. If there is none, the error has been sent. */
async function askedPlan(response: Response, run: Run, parameter: string): Promise<PlanSubject<EitherPlan> | void> {
  const choice = response.req.query[parameter] ?? "BEST";
  const refuse = (problem: string): void => sendError(response, 400, "BAD_REQUEST", `${parameter}: ${problem}`);
  if (choice !== "BEST" && choice !== "PRICED") return refuse("must be BEST or PRICED");
  const problem = choiceProblem(run, choice);
  if (problem) return refuse(problem);
  return (await planSubject(contextOf(response), run, choice)) ?? sendNoAnswer(response, run);
}

function sendPage(response: Response, page: string): void {
  response.type("html").set("Cache-Control", "no-store").send(page);
}

function sendNoRun(response: Response): void {
  sendError(response, 404, "NOT_FOUND", "There is no such run.");
}

function sendNoAnswer(response: Response, { id, status }: Run): void {
  sendError(response, 409, "CONFLICT", `The run ${id} is ${status} and has no answer to report.`);
}
