import type { ReactElement } from "react";
import type { RunKind } from "../../../generated/web/graphql.js";
import { ExplanationAnswer } from "./explanation.js";
import { MoveCurveAnswer } from "./move-curve.js";
import type { AnswerProps } from "./parts.js";
import { PricedAnswer } from "./priced.js";
import { SweepAnswer } from "./sweep.js";
import "./questions.css";

/** Each reads the answer to its kind of question, and hands it to `show`. */
export const ANSWERS: Record<RunKind, (props: AnswerProps) => ReactElement> = {
  SOLVE: ({ show }) => show(null),
  SWEEP: SweepAnswer,
  EXPLAIN: ExplanationAnswer,
  MOVES: MoveCurveAnswer,
  PRICE: PricedAnswer,
};
