import type { ReactElement } from "react";
import type { ImportReadingFragment } from "../../../generated/web/graphql.js";
import type { Problem } from "../../api/problems.js";
import { Button } from "../../ui/button.js";
import { Problems } from "../../ui/notice.js";
import { isAsked, readerWords } from "./words.js";

interface RefusalProps {
  problems: readonly Problem[];
  reading: ImportReadingFragment | null | undefined;
  onRetry: () => void;
}

export const inPageWords = (problem: Problem): Problem => ({ ...problem, message: readerWords(problem.message) });

/** Why files were refused, apart from what stands on the page as a question. */
export function Refusal({ problems, reading, onRetry }: RefusalProps): ReactElement {
  const others = problems.filter(({ message }) => !isAsked(message, reading?.questions ?? []));
  return (
    <>
      <Problems problems={others.map(inPageWords)} />
      {others.some(({ code }) => code === "FAILED") && (
        <div>
          <Button onClick={onRetry}>Try again</Button>
        </div>
      )}
    </>
  );
}
