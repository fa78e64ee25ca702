import type { ReactElement } from "react";
import { Button } from "../../ui/button.js";
import { Select } from "../../ui/field.js";
import { TABLES, type ChosenFile, type TableName } from "./files.js";

export interface Entry {
  file: ChosenFile;
  table: TableName;
}

/** The files that were dropped in, each with the table that it is taken to hold. */
export function FileList({
  entries,
  onChange,
}: {
  entries: Entry[];
  onChange: (entries: Entry[]) => void;
}): ReactElement {
  return (
    <>
      {entries.map((entry, k) => (
        <div key={entry.file.name} className="import-inline">
          <Select
            label={`${entry.file.name} holds`}
            name="table"
            value={entry.table}
            options={TABLES}
            onChange={(table) => onChange(entries.with(k, { ...entry, table }))}
          />
          <Button
            variant="quiet"
            aria-label={`Remove ${entry.file.name}`}
            onClick={() => onChange(entries.toSpliced(k, 1))}
          >
            Remove
          </Button>
        </div>
      ))}
    </>
  );
}
