import { printable } from "../terminal.js";
import type { Section } from "../section.js";
import { APP_VOICE } from "../voice.js";

/** Markup. Anything else that goes into a page is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | null | undefined | false | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  return content || content === 0
    ? printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    : "";
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.map((part, k) => part + markupOf(contents[k])).join(""));
}

const STYLE = `
:root { color: #1b2733; background: #fff; font: 15px/1.45 system-ui, sans-serif; print-color-adjust: exact }
body { max-width: 960px; margin: 28px auto; padding: 0 20px; overflow-wrap: break-word }
h1 { font-size: 25px; margin: 0 0 12px } h2 { font-size: 19px; margin: 30px 0 6px } h3 { font-size: 16px; margin: 0 }
h2, h3, figcaption { break-after: avoid } p { margin: 6px 0 } .quiet, footer { color: #566573; font-size: 13px }
.decision { background: #eef5f9; border-left: 5px solid #17648d; padding: 10px 18px; margin-bottom: 18px }
.decision strong { display: block; font-size: 20px; margin: 4px 0 } .warning { color: #8a4500 }
.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 10px 24px } .wide { grid-column: 1 / -1 }
.scrolls + figure, .scrolls + .charts { margin-top: 24px } figure { margin: 8px 0; min-width: 0; break-inside: avoid } figcaption { font-weight: 600 } svg { max-width: 100%; height: auto }
.key { font-size: 12px; font-weight: 400; margin-right: 12px; display: inline-block }
.key i { display: inline-block; width: 10px; height: 10px; margin-right: 4px }
table { border-collapse: collapse; width: 100%; margin: 8px 0; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: 3px 7px; border-bottom: 1px solid #dde3e8; vertical-align: top } tr { break-inside: avoid }
td { overflow-wrap: anywhere; min-width: 5em } .figure { text-align: right; min-width: 0 } td.figure { white-space: nowrap }
h4 { font-size: 15px; margin: 22px 0 0; break-after: avoid } .matrix th { overflow-wrap: anywhere }
.pro-forma { margin-bottom: 22px } .pro-forma table { font-size: 12px } .pro-forma :is(th, td) { padding: 3px 5px }
.pro-forma td + td { white-space: nowrap; min-width: 0 } .pro-forma ~ figure { margin-bottom: 22px }
table:has(.beneath) tr > :first-child { text-align: left } tr:has(+ .beneath) td { border-bottom: 0 } tr:has(+ .beneath) { break-after: avoid } .beneath td { padding: 0 7px 5px 21px; color: #44525f } .beneath p { margin: 0 }
.route { margin-top: 24px } footer { margin-top: 30px }
.narrow { display: none }
@media screen and (max-width: 700px) { body { margin: 16px auto; padding: 0 12px } h1 { font-size: 21px } .decision { padding: 8px 12px }
  .charts { grid-template-columns: minmax(0, 1fr) } .roomy { display: none } .narrow { display: block }
  .scrolls { overflow-x: auto; background: linear-gradient(to left, #fff 40%, #fff0) right / 40px 100% no-repeat local,
    linear-gradient(to left, #1b273340, #fff0) right / 14px 100% no-repeat scroll }
  td, .matrix th { min-width: 0; overflow-wrap: normal; white-space: nowrap } td.words { min-width: 16em; white-space: normal }
  .beneath p { position: sticky; left: 21px; max-width: calc(100vw - 56px); white-space: normal; overflow-wrap: anywhere } }
@page { margin: 14mm }
@media print { body { margin: 0; padding: 0 } table { font-size: 10px } th, td { padding: 2px 4px } .route { break-inside: avoid }
  .pro-forma table { font-size: 8.5px } .pro-forma :is(th, td) { padding: 2px 3px } }`;

/** A page that runs no script and loads nothing. */
export function page(title: string, body: Content, footer: string[]): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,"><title>${title}</title><style>${new Html(STYLE)}</style></head>
<body><h1>${title}</h1>${body}<footer>${footer.map((line) => markup`<p>${line}</p>`)}</footer></body></html>
`.markup;
}

/** On a phone a shorter cell stays on one line, and its table scrolls sideways. */
const WRAPPED_LETTERS = 24;

type Table = NonNullable<Section["table"]>;

/** `beneath` has, for each row, the lines that go under it across the table's width. */
export function tableHtml([headings, rows]: Table, beneath: string[][] = []): Html {
  const classOf = (column: number): string => (headings[column].startsWith(">") ? "figure" : "");
  const head = headings.map((heading, k) => markup`<th class="${classOf(k)}">${heading.replace(/^>/, "")}</th>`);
  const cellClass = (cell: string, column: number): string =>
    classOf(column) || (cell.length > WRAPPED_LETTERS ? "words" : "");
  const linesHtml = (lines: string[] = []): Content =>
    lines.length > 0 &&
    markup`<tr class="beneath"><td colspan="${headings.length}">${lines.map((line) => markup`<p>${line}</p>`)}</td></tr>`;
  const body = rows.map(
    (row, r) =>
      markup`<tr>${row.map((cell, k) => markup`<td class="${cellClass(cell, k)}">${cell}</td>`)}</tr>${linesHtml(beneath[r])}\n`,
  );
  return markup`<div class="scrolls"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** Columns of long text, each with the words that lead it. Off a phone's screen, they would make rows tall and blank. */
const LONG_COLUMNS = new Map(
  Object.entries({ "What changes": "", Note: "", Fleet: "", Fuels: "", "Ships that move": "Ships that move: " }),
);

/** A table whose headings are ours, in the app's words and with its long text beneath each row. */
export function wordedTableHtml([headings, rows]: Table): Html {
  const isShort = (_: string, k: number): boolean => !LONG_COLUMNS.has(headings[k]);
  const worded = headings.filter(isShort).map((heading) => heading.replace(/[^>].*/, APP_VOICE.term));
  const beneath = rows.map((row) =>
    row.flatMap((cell, k) => (cell && !isShort(cell, k) ? (LONG_COLUMNS.get(headings[k]) + cell).split("\n") : [])),
  );
  return tableHtml([worded, rows.map((row) => row.filter(isShort))], beneath);
}

export function sectionHtml({ title, notes, table }: Section): Html {
  return markup`<h2>${APP_VOICE.term(title)}</h2>${notes.map((note) => markup`<p>${note}</p>`)}${table && wordedTableHtml(table)}`;
}

/** What a report leads with. */
export function decisionHtml(
  headline: string,
  lines: (string | false | null | undefined)[],
  warnings: string[] = [],
): Html {
  const paragraphs = lines.map((line) => line && markup`<p>${line}</p>`);
  return markup`<section class="decision"><strong>${headline}</strong>${paragraphs}${warnings.map((text) => markup`<p class="warning">Warning: ${APP_VOICE.sentence(text)}</p>`)}</section>`;
}
