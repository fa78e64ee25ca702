import type { ReactElement } from "react";
import type { ImportReadingFragment } from "../../../generated/web/graphql.js";
import { isAsked, readerWords } from "./words.js";

interface NotesProps {
  preview: { notes: readonly string[] | null; reading: ImportReadingFragment | null } | null | undefined;
}

export function Notes({ preview }: NotesProps): ReactElement | null {
  const notes = preview?.notes?.filter((note) => !isAsked(note, preview.reading?.questions ?? [])) ?? [];
  if (notes.length === 0) return null;
  return (
    <details className="card" open>
      <summary>Notes on your files ({notes.length})</summary>
      <ul className="list">
        {notes.map((note, k) => (
          <li key={k}>{readerWords(note)}</li>
        ))}
      </ul>
    </details>
  );
}
