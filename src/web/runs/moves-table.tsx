import type { ReactElement, ReactNode } from "react";
import type { Currency } from "../format/money.js";
import { GrowingTable } from "../ui/growing-table.js";
import { Money } from "../ui/money.js";

interface MovesTableProps {
  label?: string;
  moves: readonly { shipName: string; fromName: string | null; toName: string | null; cost?: number }[];
  currency?: Currency;
  firstRows?: number;
}

const place = (name: string | null): ReactNode => name ?? <span className="muted">No service</span>;

/** Costs get a column only if they differ. */
export function MovesTable({ label = "Moves", moves, currency, firstRows }: MovesTableProps): ReactElement {
  return (
    <GrowingTable
      label={label}
      rows={moves}
      firstRows={firstRows}
      columns={[
        { header: "Ship that moves", cell: ({ shipName }) => <strong>{shipName}</strong> },
        { header: "From", cell: ({ fromName }) => place(fromName) },
        { header: "To", cell: ({ toName }) => place(toName) },
        moves.some(({ cost }) => cost !== moves[0].cost) && {
          header: "Cost, once",
          isFigure: true,
          cell: ({ cost }) => <Money value={cost!} currency={currency} />,
        },
      ]}
    />
  );
}
