// A refusal to solve, sorted by where it is mended. One cause can be given for each of a thousand ships.
import { namesText } from "../../../report/format.js";
import { inWords, placeText, problemText, subjectIn, type Problem } from "../../api/problems.js";
import { inSentence } from "../../../report/words/field-words.js";

export interface Obstacle {
  text: string;
  /** The field of the scenario that is at fault. */
  setting?: string;
  /** Otherwise the list that has the record. */
  list?: "ships" | "routes";
}

export const isOfScenario = ({ path }: Problem): boolean => path.split(".")[0] === "scenarioId";

export function obstaclesOf(problems: readonly Problem[]): Obstacle[] {
  const groups = new Map<string, Obstacle & { ships: string[] }>();
  for (const problem of problems) {
    const { ship, ...obstacle } = obstacleOf(problem);
    const group = groups.get(obstacle.text) ?? { ...obstacle, ships: [] };
    if (ship) group.ships.push(ship);
    groups.set(obstacle.text, group);
  }
  return [...groups.values()].map(({ ships, text, ...place }) => ({
    ...place,
    text: ships.length > 0 ? `${namesText(ships)}: ${text}` : text,
  }));
}

function obstacleOf(problem: Problem): Obstacle & { ship?: string } {
  const [, first, index, ...rest] = problem.path.split(".");
  if (!isOfScenario(problem) || !first) return { text: problemText(problem) };
  const { name, cause } = subjectIn(inWords(problem));
  const said = (place: string): string => `${place}${/^(Is|Must) /.test(cause) ? "" : ":"} ${inSentence(cause)}`;
  if (first === "ships" && name) return { list: first, ship: name, text: inSentence(said(placeText(rest.join(".")))) };
  if (first === "routes") return { list: first, text: problemText(problem) };
  return index === undefined ? { setting: first, text: said(placeText(first)) } : { text: problemText(problem) };
}
