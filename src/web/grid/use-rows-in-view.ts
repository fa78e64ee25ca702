// Only the rows in view are drawn. Inputs are dear to make, so rows that come while the grid scrolls are plain text at first.
import { startTransition, useEffect, useState, type UIEvent } from "react";
import { PAGE_ROWS } from "./keys.js";

/** In pixels. It is also in grid.css. */
export const ROW_HEIGHT = 34;

/** `spareRows` more are drawn at either end. Scrolling has ended once the grid has stood for `restMs`. */
const DRAWING = { spareRows: 6, restMs: 150 };

export interface RowsInView {
  isDrawn: (index: number) => boolean;
  hasInputs: (index: number) => boolean;
  onScroll: (event: UIEvent) => void;
}

export function useRowsInView(rowCount: number): RowsInView {
  const [first, setFirst] = useState(0);
  const [firstAtRest, setFirstAtRest] = useState(0);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setFirstAtRest(first)), DRAWING.restMs);
    return () => clearTimeout(timer);
  }, [first]);

  function isNear(top: number, index: number): boolean {
    const start = Math.min(top, Math.max(0, rowCount - PAGE_ROWS));
    return index >= start - DRAWING.spareRows && index < start + PAGE_ROWS + DRAWING.spareRows;
  }

  return {
    isDrawn: (index) => isNear(first, index),
    hasInputs: (index) => isNear(firstAtRest, index),
    onScroll: ({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW_HEIGHT)),
  };
}
