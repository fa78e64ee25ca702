import { useEffect, useRef, type ReactElement } from "react";
import { useSearch } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { number } from "../../report/format.js";
import { Button } from "./button.js";
import { addressWith, cursorsIn, listTag } from "./page-address.js";
import { useBackGuard } from "./use-back-guard.js";

export interface Pages {
  /** Spread these into the query's variables. */
  variables: { first: number; after: string | null };
  /** The cursor before each page after the first, up to the one shown. */
  cursors: string[];
  setCursors: (cursors: string[]) => void;
}

/** The place in a list that the API gives in pages, kept in the address. It returns to the first page when `filter` changes. */
export function usePages(size: number, filter?: unknown): Pages {
  useSearch();
  const tag = listTag([size, filter, new URLSearchParams(location.search).get("tab")]);
  const cursors = cursorsIn(location.href, tag);
  useForgetting(tag);
  useBackGuard(tag);
  return {
    variables: { first: size, after: cursors.at(-1) ?? null },
    cursors,
    setCursors: (next) => navigate(addressWith(location.href, tag, next)),
  };
}

/** Takes the place under the last filter out of the address. */
function useForgetting(tag: string): void {
  const lastTag = useRef(tag);
  useEffect(() => {
    const isLeftOver = lastTag.current !== tag && cursorsIn(location.href, lastTag.current).length > 0;
    if (isLeftOver) navigate(addressWith(location.href, lastTag.current, []), { replace: true });
    lastTag.current = tag;
  }, [tag]);
}

interface PagingProps {
  pages: Pages;
  list: {
    nodes: readonly unknown[];
    totalCount?: number;
    pageInfo: { hasNextPage: boolean; endCursor: string | null };
  };
}

/** It shows nothing for a list of one page. */
export function Paging({ pages, list }: PagingProps): ReactElement | null {
  const { cursors, setCursors, variables } = pages;
  const { hasNextPage, endCursor } = list.pageInfo;
  if (cursors.length === 0 && !hasNextPage) return null;
  const before = cursors.length * variables.first;
  // A second press may come before the next page has.
  const goBack = (): unknown => cursors.length > 0 && setCursors(cursors.slice(0, -1));
  const goOn = (): unknown => endCursor && !cursors.includes(endCursor) && setCursors([...cursors, endCursor]);
  return (
    <div className="paging">
      <span className="quiet" role="status">
        {list.nodes.length === 0 ? "No more" : `${number(before + 1)}–${number(before + list.nodes.length)}`}
        {list.totalCount !== undefined && ` of ${number(list.totalCount)}`}
      </span>
      <Button isSmall aria-disabled={cursors.length === 0} onClick={goBack}>
        Previous
      </Button>
      <Button isSmall aria-disabled={!hasNextPage} onClick={() => hasNextPage && goOn()}>
        Next
      </Button>
    </div>
  );
}
