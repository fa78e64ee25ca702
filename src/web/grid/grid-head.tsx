import { useState, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import { classes } from "../ui/classes.js";
import type { GridColumn } from "./columns.js";
import type { Row } from "./draft.js";
import type { Sorting } from "./sorting.js";

/** A column before the cells or after them, for links, buttons and what is worked out. */
export interface Margin {
  header: string;
  width: number;
  /** Give `tabIndex` to links and buttons, so that Tab goes through one row and then leaves the grid. */
  cell: (row: Row, tabIndex: number) => ReactNode;
}

export interface GridHeadProps {
  columns: readonly GridColumn[];
  lead: Margin;
  trail: Margin | false;
  sorting: Sorting | null;
  /** Left out where the order of the rows has a meaning. */
  onSort?: (column: GridColumn) => void;
}

/** Its buttons are one stop for Tab, and the arrows go along them. */
export function GridHead({ columns, lead, trail, sorting, onSort }: GridHeadProps): ReactElement {
  const [entry, setEntry] = useState(0);

  function goAlong({ key, currentTarget }: KeyboardEvent): void {
    const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    currentTarget.querySelectorAll("button")[entry + step]?.focus();
  }

  return (
    <thead onKeyDown={goAlong}>
      <tr aria-rowindex={1}>
        <th scope="col" style={{ width: lead.width }}>
          {lead.header}
        </th>
        {columns.map((column, c) => {
          const title = (
            <>
              <b>{column.header}</b> <span>{column.unit}</span>
            </>
          );
          return (
            <th
              key={column.key}
              scope="col"
              className={classes(column.isFigure && "figure")}
              style={{ width: column.width }}
              aria-sort={sorting?.key === column.key ? sorting.direction : undefined}
            >
              {onSort ? (
                <button
                  type="button"
                  title={`Sort by ${column.header}`}
                  tabIndex={c === entry ? 0 : -1}
                  onFocus={() => setEntry(c)}
                  onClick={() => onSort(column)}
                >
                  {title}
                </button>
              ) : (
                title
              )}
            </th>
          );
        })}
        {trail && (
          <th scope="col" className="grid-trail" style={{ width: trail.width }}>
            {trail.header}
          </th>
        )}
      </tr>
    </thead>
  );
}
