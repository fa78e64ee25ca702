import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ImportReadingFragment as Reading, UnitSource } from "../../../generated/web/graphql.js";
import { plainWords } from "../../format/reader-words.js";
import { counted } from "../../format/words.js";
import { Badge } from "../../ui/badge.js";
import { Card } from "../../ui/card.js";
import { Table } from "../../ui/table.js";
import { labelOf, readerWords } from "./words.js";

graphql(`
  fragment ImportReading on Reading {
    tables {
      table
      file
      sheet
      rowsRead
      fields {
        field
        label
        steps
        columns {
          letter
          header
          units {
            unit
            source
          }
        }
      }
      possibleFields {
        field
        label
      }
      unused {
        ranges
        text
        message
      }
    }
    unusedSheets {
      file
      sheet
      message
    }
    questions {
      topic
      place
      text
      field
      blocking
      answers {
        label
        assumed
        options {
          columns {
            field
            header
          }
          units {
            field
            unit
          }
          values {
            field
            value
          }
          renames {
            from
            to
          }
          sheets {
            table
            sheet
          }
          decimal
          dateOrder
          distanceTo
          encoding
          sheet
          skipRows
          keepRows
          hiddenRows
          struckRows
          headings
          condition
          windowsFromTimes
        }
      }
    }
  }
`);

type TableReading = Reading["tables"][number];

const SOURCES: Record<UnitSource, string> = {
  HEADER: "from the header",
  SUB_HEADER: "from under the header",
  NOTE: "from a note",
  UNIT_COLUMN: "from a column of units",
  CELL_TEXT: "from the cells",
  NUMBER_FORMAT: "from the number format",
  OPTION: "as you said",
  ASSUMED: "assumed",
};

const placeOf = ({ file, sheet }: { file: string; sheet: string | null }): string =>
  sheet === null ? file : `${file}, sheet ${sheet}`;

const rangeText = (range: string): string =>
  range.replace(/^([A-Z]+):\1$/, "Column $1").replace(/^(\d+):\1$/, "Row $1");

/** What the reader made of each column, and what it left unused. */
export function Account({ reading }: { reading: Reading }): ReactElement {
  return (
    <>
      {reading.tables
        .filter(({ rowsRead, unused }) => rowsRead > 0 || unused.length > 0)
        .map((table, k) => (
          <TableAccount key={k} table={table} />
        ))}
      {reading.unusedSheets.length > 0 && (
        <Card title="Sheets that were not used">
          <ul className="list">
            {reading.unusedSheets.map((sheet, k) => (
              <li key={k}>
                {placeOf(sheet)}: {plainWords(sheet.message)}
              </li>
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}

function TableAccount({ table }: { table: TableReading }): ReactElement {
  const place = placeOf(table);
  return (
    <Card title={`How ${place} was read`} note={counted(table.rowsRead, "row")}>
      <Table
        label={`Columns of ${place}`}
        rows={table.fields}
        rowKey={(_, k) => k}
        columns={[
          {
            header: "Your column",
            cell: ({ columns }) => columns.map(({ letter, header }) => `${letter} “${header}”`).join(", ") || "None",
          },
          { header: "Read as", cell: (field) => <strong>{labelOf(field)}</strong> },
          { header: "Unit", cell: ({ columns }) => <Units columns={columns} /> },
          table.fields.some(({ steps }) => steps.length > 0) && {
            header: "What was done",
            cell: ({ steps }) => readerWords(steps.join("; ")),
          },
        ]}
      />
      {table.unused.length > 0 && (
        <Table
          label={`Not used in ${place}`}
          rows={table.unused}
          rowKey={(_, k) => k}
          columns={[
            {
              header: "Not used",
              cell: ({ ranges, text }) => `${ranges.map(rangeText).join(", ")}${text ? ` “${text}”` : ""}`,
            },
            { header: "Why", cell: ({ message }) => readerWords(message) },
          ]}
        />
      )}
    </Card>
  );
}

function Units({ columns }: Pick<TableReading["fields"][number], "columns">): ReactElement {
  const units = new Map(columns.flatMap((column) => column.units).map((unit) => [unit.unit + unit.source, unit]));
  return (
    <>
      {[...units].map(([key, { unit, source }]) => (
        <div key={key}>
          {unit}{" "}
          {source === "ASSUMED" ? (
            <Badge tone="warning">{SOURCES[source]}</Badge>
          ) : (
            <span className="quiet">{SOURCES[source]}</span>
          )}
        </div>
      ))}
    </>
  );
}
