// What a pasted block changes. It is pasted whole or not at all.
import { areOneCurrency, currencyFault, splitAtCurrency } from "../format/typed-money.js";
import { counted } from "../format/words.js";
import { tidied, type GridColumn } from "./columns.js";
import { isBlank, nameOf, newRowId, type CellChange, type Row } from "./draft.js";
import { asDaily, headerColumns, isDailyHeader } from "./header-row.js";
import { heightOf, widthOf, type Range, type Selection, type View } from "./range.js";

export interface PasteTarget extends View<Row> {
  range: Range;
  canAdd: boolean;
  /** All rows, shown or not, where each is known by the name in its first cell. */
  named?: readonly Row[];
}

export interface Paste {
  changes: CellChange[];
  /** The ids of the rows to add. */
  added: string[];
  /** The cells to select afterwards. */
  selection: Selection;
  /** What the planner could not have foreseen. */
  remark?: string;
}

interface Refused {
  /** The cause, to follow "Nothing was pasted: ". */
  refusal: string;
}

type Block = readonly string[][];
type Columns = readonly (GridColumn | undefined)[];

export function pasteOf(block: Block, target: PasteTarget): Paste | Refused {
  const { columns, range } = target;
  const headed = headerColumns(block, columns, range.left);
  if (headed) return underHeaders(block, headed, target);
  const cells = repeated(block, range);
  const width = widthOfBlock(cells);
  if (range.left + width > columns.length) return { refusal: "it has more columns than there are from this cell on." };
  const under = columns.slice(range.left, range.left + width);
  return mixedCurrencies(cells, under) ?? inShownOrder(cells, under, target);
}

/** A cell keeps only its figure, so this is the last chance to tell. */
function mixedCurrencies(block: Block, columns: Columns): Refused | null {
  const amounts = block.flatMap((cells) => cells.filter((_, c) => columns[c]?.money));
  const marks = [...new Set(amounts.flatMap((text) => splitAtCurrency(text).mark ?? []))];
  if (areOneCurrency(marks)) return null;
  return { refusal: `it has money in ${marks.join(" and ")}, and no currency is converted.` };
}

const widthOfBlock = (block: Block): number => block.reduce((most, cells) => Math.max(most, cells.length), 0);

/** A block fills a range that holds it a whole number of times, as one value fills any range. */
function repeated(block: Block, range: Range): Block {
  const lengthOf = (own: number, room: number): number => (room % own === 0 ? room : own);
  const width = widthOfBlock(block);
  return Array.from({ length: lengthOf(block.length, heightOf(range)) }, (_, r) => {
    const cells = block[r % block.length];
    const count = lengthOf(width, widthOf(range));
    return count === width ? cells : Array.from({ length: count }, (_, c) => cells[c % width] ?? "");
  });
}

function underHeaders([headers, ...body]: Block, columns: Columns, target: PasteTarget): Paste | Refused {
  const unknown = headers.find((text, c) => text !== "" && !columns[c]);
  if (unknown !== undefined)
    return {
      refusal: `its first row looks like headers, and there is no column “${unknown}” here. Copy the cells without that row, or use Import, which also converts units.`,
    };
  const twice = columns.find((column, c) => column && columns.indexOf(column) < c);
  if (twice) return { refusal: `two of its columns are both “${twice.header}”.` };
  if (body.some((cells) => cells.some((text, c) => text !== "" && !columns[c])))
    return { refusal: "one of its columns has no header." };
  if (body.length === 0) return { refusal: "it holds only headers." };
  const faults = headers.map((text, c) => {
    const money = columns[c]?.money;
    return money && currencyFault(splitAtCurrency(text).mark, money);
  });
  const foreign = faults.findIndex(Boolean);
  if (foreign >= 0) return { refusal: `“${headers[foreign]}” is in another currency. ${faults[foreign]}.` };
  const mixed = mixedCurrencies([headers, ...body], columns);
  if (mixed) return mixed;

  const areDaily = columns.map((column, c) => column && isDailyHeader(column, headers[c]));
  const values = body.map((cells) => cells.map((text, c) => (areDaily[c] ? asDaily(text) : text)));
  const paste = inColumns(values, columns, target);
  if ("refusal" in paste || !areDaily.includes(true)) return paste;
  return { ...paste, remark: `${paste.remark} Money for a day was multiplied by 7.` };
}

function inColumns(body: Block, columns: Columns, target: PasteTarget): Paste | Refused {
  const nameColumn = columns.indexOf(target.columns[0]);
  if (target.named && nameColumn >= 0) return byName(body, columns, nameColumn, target);
  const remark = "The first row was taken as headers, and each column went under its own.";
  return { ...inShownOrder(body, columns, target), remark };
}

function inShownOrder(block: Block, columns: Columns, { rows, range, canAdd }: PasteTarget): Paste | Refused {
  const ids = rows.slice(range.top, range.top + block.length).map(({ id }) => id);
  if (ids.length < block.length && !canAdd) return { refusal: "it has more rows than there are from this cell on." };
  const added = block.slice(ids.length).map(newRowId);
  const changes = changesOf(block, [...ids, ...added], columns);
  const { id, key } = changes[0];
  const to = { id: changes.at(-1)!.id, key: changes.at(-1)!.key };
  return { changes, added, selection: { id, key, to } };
}

/** A list from elsewhere has an order of its own, and must not give one ship's figures to another. */
function byName(block: Block, columns: Columns, nameColumn: number, target: PasteTarget): Paste | Refused {
  const body = block.filter((cells) => cells.some((text) => text !== ""));
  const names = body.map((cells) => cells[nameColumn] ?? "");
  const rowsByName = new Map<string, Row[]>();
  for (const row of target.named!.filter((row) => !isBlank(row))) {
    const name = nameOf(row).trim();
    rowsByName.set(name, [...(rowsByName.get(name) ?? []), row]);
  }
  if (names.length === 0 || names.includes("")) return { refusal: "one of its rows has no name." };
  const lastPlaces = new Map(names.map((name, r) => [name, r]));
  const shared = names.find((name, r) => lastPlaces.get(name) !== r || (rowsByName.get(name)?.length ?? 0) > 1);
  if (shared) return { refusal: `more than one row is named “${shared}”.` };
  const newNames = names.filter((name) => !rowsByName.has(name));
  if (newNames.length > 0 && !target.canAdd) return { refusal: `no row here is named “${newNames[0]}”.` };

  const free = target.named!.filter(isBlank).map(({ id }) => id);
  const added = newNames.slice(free.length).map(newRowId);
  const unused = [...free, ...added];
  const ids = names.map((name) => rowsByName.get(name)?.[0].id ?? unused.shift()!);
  const matchedCount = names.length - newNames.length;
  const tally = [
    matchedCount > 0 && `${counted(matchedCount, "row")} matched by name`,
    newNames.length > 0 && counted(newNames.length, "new row"),
  ];
  return {
    changes: changesOf(body, ids, columns),
    added,
    selection: { id: ids[0], key: target.columns[0].key },
    remark: `The first row was taken as headers: ${tally.filter(Boolean).join(", and ")}.`,
  };
}

function changesOf(block: Block, ids: readonly string[], columns: Columns): CellChange[] {
  return block.flatMap((cells, r) =>
    columns.flatMap((column, c) =>
      column && c < cells.length ? [{ id: ids[r], key: column.key, text: tidied(column, cells[c]) }] : [],
    ),
  );
}
