import type { ReactElement } from "react";

/** Draws a figure that stands beside it, as a share of the largest. */
export function Bar({ share }: { share: number }): ReactElement {
  return (
    <span className="bar" aria-hidden="true">
      <i style={{ width: `${100 * Math.max(0, Math.min(1, share))}%` }} />
    </span>
  );
}
