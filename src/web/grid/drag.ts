// Selecting with the mouse.
import type { Place } from "./draft.js";
import { isSamePlace } from "./range.js";

/** While the pointer is beyond an edge, the grid scrolls by that distance at each tick. */
const TICK_MS = 50;
const INSET = 4;

/** The cell that an element is, or is in. */
export function placeOf(element: EventTarget | null): Place | null {
  const { id, key } = (element as Element | null)?.closest<HTMLElement>("[data-key]")?.dataset ?? {};
  return id && key ? { id, key } : null;
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** Until the button is released, reports each new cell that the pointer comes to. */
export function followDrag(frame: HTMLElement, from: Place, onCell: (place: Place) => void): void {
  const released = new AbortController();
  let pointer: MouseEvent | undefined;
  let last = from;

  function look(scrolls: boolean): void {
    if (!pointer) return;
    const box = frame.getBoundingClientRect();
    const top = Math.max(0, frame.querySelector("th")!.getBoundingClientRect().bottom);
    const bottom = Math.min(innerHeight, box.top + frame.clientHeight);
    const x = clamp(pointer.clientX, box.left + INSET, box.left + frame.clientWidth - INSET);
    const y = clamp(pointer.clientY, top + INSET, bottom - INSET);
    if (scrolls) frame.scrollBy(pointer.clientX - x, pointer.clientY - y);
    const element = document.elementFromPoint(x, y);
    const id = frame.contains(element) && element?.closest("tr")?.dataset.id;
    const place = id ? { id, key: placeOf(element)?.key ?? last.key } : last;
    if (!isSamePlace(place, last)) onCell(place);
    last = place;
  }

  function onMove(event: MouseEvent): void {
    pointer = event;
    if (event.buttons === 0) released.abort();
    else look(false);
  }

  const timer = setInterval(() => (frame.isConnected ? look(true) : released.abort()), TICK_MS);
  released.signal.addEventListener("abort", () => clearInterval(timer));
  addEventListener("mousemove", onMove, { signal: released.signal });
  addEventListener("mouseup", () => released.abort(), { signal: released.signal });
}
