import { useRef, type ReactElement } from "react";
import type { Problem } from "../api/problems.js";
import { Button } from "../ui/button.js";
import { Problems } from "../ui/notice.js";
import { toast } from "../ui/toast.js";
import { useLostFocus } from "../ui/use-lost-focus.js";

interface ArchivedProps {
  title: string;
  records: readonly { id: string; name: string }[];
  /** Left out for someone who may not. */
  restore?: { run: (input: { id: string }) => Promise<{ ok: boolean }>; problems: Problem[] };
}

export function Archived({ title, records, restore }: ArchivedProps): ReactElement | null {
  const summary = useRef<HTMLElement>(null);
  const onFocus = useLostFocus(() => (summary.current ?? document.getElementById("main"))?.focus());
  if (records.length === 0) return null;

  async function bringBack(id: string, name: string): Promise<void> {
    if ((await restore!.run({ id })).ok) toast(`Restored ${name}`);
  }

  return (
    <details className="card" onFocus={onFocus}>
      <summary ref={summary}>
        {title} ({records.length})
      </summary>
      <Problems problems={restore?.problems ?? []} />
      <ul className="list">
        {records.map(({ id, name }) => (
          <li key={id} className="row spread">
            {name}
            {restore && (
              <Button isSmall aria-label={`Restore ${name}`} onClick={() => void bringBack(id, name)}>
                Restore
              </Button>
            )}
          </li>
        ))}
      </ul>
    </details>
  );
}
