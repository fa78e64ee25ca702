import type { Scenario } from "./document.js";
import { InputError } from "./problems.js";
import { scenarioRuleProblems } from "./rules.js";
import { scenarioSchema } from "./schema.js";
import { checkShape } from "./shape.js";

/**
 * Checks a scenario document and returns a copy with its defaults filled in.
 * @throws InputError with every problem in the document.
 */
export function parseScenario(document: unknown): Scenario {
  const { data, problems } = checkShape<Scenario>(scenarioSchema, document);
  const all = problems.concat(scenarioRuleProblems(document));
  if (!data || all.length > 0) throw new InputError(all);
  return data;
}
