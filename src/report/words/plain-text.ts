// The server's sentences speak of routes and name fields as the API does. The page has its own words for both.
import { asSentence, labelOf, wordsOf } from "./field-words.js";

/** What a sentence quotes is the user's own text. */
const QUOTED = /("(?:\\.|[^"\\])*")/;
/** Not a part of a file's name or of a path. */
const FIELD_NAME = /(?<![\w./-])[a-z]+[A-Z]\w*(?![\w-]|\.\w)/g;
/** After a word that shows it to be no part of a name. */
const ROUTE =
  /(?<=\b([Aa]|[Tt]he|[Tt]his|[Nn]o|[Ee]ach|ship or|such|its|their|shared|any|other|another|\d+) )route(?=s?\b(?!\.\w| table| sheet))/g;
/** Right before a quoted name. */
const NAMED_ROUTE = /(?<=^|\s)([Rr])oute(?=s? $)/;

export const outsideQuotes = (sentence: string, reword: (text: string) => string): string =>
  sentence
    .split(QUOTED)
    .map((part, k) => (k % 2 === 0 ? reword(part) : part))
    .join("");

function reworded(text: string): string {
  return text
    .replace(FIELD_NAME, (field) => (wordsOf(field) ? `“${labelOf(field)}”` : field))
    .replace(ROUTE, "service")
    .replace(NAMED_ROUTE, (_, initial) => (initial === "R" ? "Service" : "service"));
}

export const plainText = (sentence: string): string => asSentence(outsideQuotes(sentence, reworded));
