import { useState, type ReactElement } from "react";
import { number } from "../../report/format.js";
import { Button } from "./button.js";
import { Table, type Column } from "./table.js";

const FIRST_ROWS = 25;

interface GrowingTableProps<Row> {
  label: string;
  /** None may be sortable, since only the rows that are shown would be sorted. */
  columns: readonly (Omit<Column<Row>, "sortBy"> | false)[];
  rows: readonly Row[];
  firstRows?: number;
}

/** A list that has come whole but may be long. It shows its beginning, and more on request. */
export function GrowingTable<Row>({
  label,
  columns,
  rows,
  firstRows = FIRST_ROWS,
}: GrowingTableProps<Row>): ReactElement {
  const [count, setCount] = useState(firstRows);
  const isWhole = count >= rows.length;
  return (
    <>
      <Table label={label} columns={columns} rows={rows.slice(0, count)} rowKey={(_, index) => index} />
      {rows.length > firstRows && (
        <div className="paging">
          <span className="quiet" role="status">
            {number(Math.min(count, rows.length))} of {number(rows.length)}
          </span>
          <Button isSmall aria-disabled={isWhole} onClick={() => isWhole || setCount(4 * count)}>
            Show more
          </Button>
        </div>
      )}
    </>
  );
}
