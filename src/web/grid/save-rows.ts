import { useMemo, useState } from "react";
import type { Problem } from "../api/problems.js";
import { counted } from "../format/words.js";
import { toast } from "../ui/toast.js";
import { isUnsaved, type CellError, type Row } from "./draft.js";
import { errorInLists } from "./errors.js";
import type { Sheet } from "./use-sheet.js";

/** Unsaved rows, under the names of the mutation's lists. */
export type RowEdits = Record<"create" | "update" | "archive", Row[]>;

/** For rows that are records of their own. `store` sends them in one request, which is all or nothing. */
export async function saveRows(
  sheet: Sheet,
  noun: string,
  store: (edits: RowEdits) => Promise<Problem[]>,
): Promise<CellError[]> {
  const rows = sheet.rows.filter(isUnsaved);
  const edits = {
    create: rows.filter(({ isNew }) => isNew),
    update: rows.filter(({ isNew, isRemoved }) => !isNew && !isRemoved),
    archive: rows.filter(({ isRemoved }) => isRemoved),
  };
  const problems = await store(edits);
  if (problems.length === 0) toast(`Saved ${counted(rows.length, noun)}`);
  return problems.map((problem) => errorInLists(sheet.columns, edits, problem));
}

/** The records that were read, with those just saved in their place until the next read has caught up. */
export function useLatest<Stored extends { id: string; version: number }>(
  read: readonly Stored[],
): [Stored[], (saved: readonly Stored[] | null | undefined) => void] {
  const [saved, setSaved] = useState<Stored[]>([]);
  const latest = useMemo(() => newest([...read, ...saved]), [read, saved]);
  return [latest, (records) => records && setSaved((last) => newest([...last, ...records]))];
}

function newest<Stored extends { id: string; version: number }>(records: readonly Stored[]): Stored[] {
  const byId = new Map<string, Stored>();
  for (const record of records) if (record.version > (byId.get(record.id)?.version ?? -1)) byId.set(record.id, record);
  return [...byId.values()];
}
