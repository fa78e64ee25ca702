// What a call most likely is under the EU's rules, by the names and UN/LOCODEs that planners give it.
import { EEA_PORTS } from "./eea-ports.js";

/** Calls that do not end a voyage. */
const KNOWN = [
  {
    status: "WAYPOINT",
    what: "a canal, which is no port of call",
    names: /\b(canal|kanal)\b|^(suez|panama|kiel canal|nok)( (nb|sb|eb|wb|north|south|east|west|transit|convoy)\w*)?$/,
    codes: ["EGSCN", "EGSUC", "EGSUZ", "PAPCN", "DECKL"],
  },
  {
    status: "EXCLUDED_TRANSSHIPMENT",
    what: "a transshipment port that the EU does not count as a port of call",
    names: /\btang(i?er|iers) ?(med|mediterranee)\b|^tang(i?er|iers)$|\bport said\b|\bscct\b/,
    codes: ["MAPTM", "EGPSE", "EGPSD"],
  },
] as const;

/** The status that a call of this name most likely has. Of Port Said, only the east port is excluded. */
export function likelyStatus(name: string): { status: (typeof KNOWN)[number]["status"]; what: string } | undefined {
  const words = wordsOf(name);
  return KNOWN.find(({ names, codes }) => names.test(words) || codes.some((code) => hasCode(words, code)));
}

/** A terminal may follow the port's name, as in "Hamburg CTA". */
export function isLikelyInEea(name: string): boolean {
  const words = wordsOf(name);
  return EEA_PORTS.some(
    ([code, ...names]) => hasCode(words, code) || names.some((port) => `${words} `.startsWith(`${port} `)),
  );
}

function wordsOf(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .replace(/[^a-z\d]+/gi, " ")
    .trim()
    .toLowerCase();
}

function hasCode(words: string, code: string): boolean {
  const wanted = code.toLowerCase();
  return words.split(" ").includes(wanted) || words.replace(" ", "") === wanted;
}
