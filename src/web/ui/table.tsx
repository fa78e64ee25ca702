import { createContext, useState, type ReactElement, type ReactNode } from "react";
import { compareValues } from "../format/order.js";
import { classes } from "./classes.js";

export interface Column<Row> {
  /** Unique within the table. */
  header: string;
  cell: (row: Row) => ReactNode;
  /** Figures are set to the right. */
  isFigure?: boolean;
  /** Makes it sortable. Null comes last either way. Give `true` where the server sorts. */
  sortBy?: ((row: Row) => string | number | null) | true;
}

export interface Sort {
  header: string;
  direction: "ascending" | "descending";
}

interface TableProps<Row> {
  /** What it lists, for a screen reader and for tests. */
  label: string;
  /** The first names its row. False ones are left out, as in `canPlan && { … }`. */
  columns: readonly (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => string | number;
  /** With these two the page keeps the order, as it must for a list in pages. Otherwise the table does. */
  sort?: Sort;
  onSort?: (sort: Sort) => void;
}

export const InTable = createContext(false);

const STACKED_FROM_COLUMNS = 4;

/** When it is too wide it scrolls by itself, also by keyboard. On a phone, a wide one with words in it stacks each row. */
export function Table<Row>({ label, rows, rowKey, onSort, ...props }: TableProps<Row>): ReactElement {
  const [ownSort, setOwnSort] = useState<Sort>();
  const sort = props.sort ?? ownSort;
  const columns = props.columns.filter((column) => column !== false);
  const classOf = ({ isFigure }: Column<Row>): string | undefined => (isFigure ? "figure" : undefined);
  const isStacked = columns.length >= STACKED_FROM_COLUMNS && columns.slice(1).some(({ isFigure }) => !isFigure);

  function sortOn(header: string): void {
    const isAscending = sort?.header === header && sort.direction === "ascending";
    (onSort ?? setOwnSort)({ header, direction: isAscending ? "descending" : "ascending" });
  }

  return (
    <div className={classes("table", isStacked && "stacked")} role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={classOf(column)}
                aria-sort={sort?.header === column.header ? sort.direction : undefined}
              >
                {column.sortBy ? (
                  <button type="button" onClick={() => sortOn(column.header)}>
                    {column.header}
                  </button>
                ) : (
                  column.header
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <InTable.Provider value>
            {sorted(rows, columns, sort).map((row, index) => (
              <tr key={rowKey(row, index)}>
                {columns.map((column, k) => {
                  const Cell = k === 0 ? "th" : "td";
                  return (
                    <Cell
                      key={column.header}
                      scope={k === 0 ? "row" : undefined}
                      className={classOf(column)}
                      data-header={column.header}
                    >
                      <div>{column.cell(row)}</div>
                    </Cell>
                  );
                })}
              </tr>
            ))}
          </InTable.Provider>
        </tbody>
      </table>
    </div>
  );
}

function sorted<Row>(rows: readonly Row[], columns: Column<Row>[], sort: Sort | undefined): readonly Row[] {
  const valueOf = columns.find(({ header }) => header === sort?.header)?.sortBy;
  if (!sort || typeof valueOf !== "function") return rows;
  return rows.toSorted((one, other) => compareValues(valueOf(one), valueOf(other), sort.direction));
}
