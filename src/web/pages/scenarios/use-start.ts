import type { TypedDocumentNode } from "urql";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import type { UserError } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { useMutation } from "../../api/use-mutation.js";
import { paths } from "../../paths.js";

export const SOLVE = graphql(`
  mutation SolveScenario($input: ScenarioSolveInput!) {
    started: scenarioSolve(input: $input) {
      run {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

interface Started {
  started: { run: { id: string } | null; userErrors: UserError[] };
}

export interface Start<Input> {
  start: (input: Input) => Promise<void>;
  isBusy: boolean;
  problems: Problem[];
  reset: () => void;
}

/** Queues a run, and opens its page. */
export function useStart<Input>(document: TypedDocumentNode<Started, { input: Input }>): Start<Input> {
  const { run, isBusy, problems, reset } = useMutation(document);
  async function start(input: Input): Promise<void> {
    const { payload } = await run(input);
    if (payload?.run) navigate(paths.run(payload.run.id));
  }
  return { start, isBusy, problems, reset };
}
