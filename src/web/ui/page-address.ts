// A list's place in an address: `page=NUMBER.TAG.CURSOR.CURSOR`, once for each list that is past its first page.
const PARAMETER = "page";
/** Servers refuse a very long address. Going back beyond these leads to the first page. */
const KEPT_CURSORS = 30;
const PAGE_NUMBER = /^[1-9]\d{0,4}$/;

/** Tells a list from others on its page, and from itself under another filter, whose cursors it must not take. */
export function listTag(identity: unknown): string {
  let hash = 0;
  for (const letter of JSON.stringify(identity)) hash = (Math.imul(hash, 31) + letter.codePointAt(0)!) >>> 0;
  return hash.toString(36);
}

const isOfList = (place: string, tag: string): boolean => place.split(".")[1] === tag;

/** One for each page after the first. Those that were not kept are empty. */
export function cursorsIn(href: string, tag: string): string[] {
  const place = new URL(href).searchParams.getAll(PARAMETER).find((one) => isOfList(one, tag)) ?? "";
  const [page, , ...kept] = place.split(".");
  const lostCount = Number(page) - 1 - kept.length;
  if (!PAGE_NUMBER.test(page) || lostCount < 0 || !kept.at(-1)) return [];
  return [...Array<string>(lostCount).fill(""), ...kept];
}

export function addressWith(href: string, tag: string, cursors: readonly string[]): string {
  const url = new URL(href);
  const places = url.searchParams.getAll(PARAMETER).filter((place) => !isOfList(place, tag));
  const kept = cursors.filter(Boolean).slice(-KEPT_CURSORS);
  if (kept.length > 0) places.push([cursors.length + 1, tag, ...kept].join("."));
  url.searchParams.delete(PARAMETER);
  for (const place of places) url.searchParams.append(PARAMETER, place);
  return url.pathname + url.search;
}
