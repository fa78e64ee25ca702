import loadHighs from "highs";
import { timed } from "./report.mjs";

/** Solves a LinearProgram in HiGHS with its default settings. The time leaves out loading it and writing the text. */
export async function solveWithHighs({ objective, rows, variables }) {
  const sum = (terms) =>
    Object.entries(terms)
      .map(([name, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`)
      .join("\n ");
  const text = [
    "Minimize",
    ` cost: ${sum(objective)}`,
    "Subject To",
    ...rows.map(
      ({ terms, min, max }, r) =>
        ` r${r}: ${sum(terms)} ${min === max ? "=" : min === undefined ? "<=" : ">="} ${min ?? max}`,
    ),
    "Bounds",
    ...Object.entries(variables).map(([name, { min, max }]) => ` ${min} <= ${name} <= ${max ?? "inf"}`),
    "Generals",
    ...Object.keys(variables)
      .filter((name) => variables[name].integer)
      .map((name) => ` ${name}`),
    "End",
  ].join("\n");
  const highs = await loadHighs();
  const { ms, result } = await timed(() => highs.solve(text, { output_flag: false }));
  if (result.Status !== "Optimal") throw new Error(`HiGHS ended with ${result.Status}`);
  return { ms, objective: result.ObjectiveValue, value: (name) => result.Columns[name].Primal };
}
