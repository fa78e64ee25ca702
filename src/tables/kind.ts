// How a kind of table is described to the reader.
import type { Quantity } from "./cell/units.js";
import type { Spellings } from "./cell/spellings.js";
import type { SheetCell } from "./file/sheet.js";
import type { Answers } from "./layout.js";

/** Whether a table has a field. */
export type Has = (field: string) => boolean;

/** Lists of headers are without units, and have bars between them. Lists of words have spaces. */
export interface Field {
  /** What an export calls it. */
  header: string;
  /**
   * A `date` becomes milliseconds, and a `day` or an `instant` ISO text. A `keyword` is put in capitals. A `moment` is
   * all or part of a time in a schedule, and a `pair` two other fields in one cell. A `zone` becomes hours ahead of UTC.
   * `windows` stay text until their row is read as a whole.
   */
  type: Quantity | "text" | "keyword" | "flag" | "date" | "day" | "instant" | "moment" | "pair" | "zone" | "windows";
  /** Its usual headers. An empty one is a header that is only a unit. */
  aliases?: string;
  /** Usual headers that name it only together with a unit, as in "Hours in port". */
  withUnit?: string;
  /** Less usual headers. Like any header that is not word for word a usual one, they give way to those. */
  also?: string;
  /** Headers that serve only if no other does. */
  lastResort?: string;
  /** Headers that other fields have too, and that are this field's if most cells under them pass the test. */
  byContent?: { headers: string; fits(cell: SheetCell): boolean };
  /** What a column needs besides one of those headers, unless an option names it. */
  accepts?(heading: Heading): boolean;
  /** Words that a header may add without changing its meaning. */
  optional?: string;
  /** Words that make a header mean something else. */
  never?: string;
  /** Of several columns that could give it, one with this word is the one. */
  prefer?: string;
  /** Words that make an unknown header worth suggesting. */
  hints?: string;
  /** What else would do, for the message that no column gives it. */
  otherwise?: string;
  /** Why a column with a less usual header is not needed, if the table's other fields make it so. */
  needless?(has: Has, options: Answers): string | false;
  /** The field that its column gives instead, if the table's other columns make it so. */
  yieldsTo?(heading: Heading, has: Has, headingsOf: (field: string) => Heading[]): string | false;
  /** Whether a row without it is no whole record, where the other rows have it. */
  required?: boolean;
  /** Whether it matters so little that an unreadable cell counts as empty, and the first of two columns serves. */
  lenient?: boolean;
  /** Whether an open unit is left to the table's user, who may do without the column. */
  mayLackUnit?: boolean;
  /** Other ways to write a `keyword` or a `flag`. */
  spellings?: Spellings;
  /** Whether several columns can be added up. */
  summed?: boolean;
  /** Whether a first column without a header can be this field. */
  unheaded?: boolean;
  /** Whether a line such as "Min speed: 10" can give it for the rows below. */
  stated?: boolean;
  /** Whether a dash is zero, and not an empty cell. */
  nilIsZero?: boolean;
  /** In a table of port calls, whether it is of the row's own port, and so of the leg that arrives there. */
  atPort?: boolean;
  /** Whether its figures are added up where one port call takes several rows. */
  addsUp?: boolean;
  /** A smaller figure is more likely one with its thousands separator taken for a decimal mark. */
  least?: number;
  /** Of a `pair`: its two fields, and the text of each in a cell. */
  pair?: { fields: readonly [string, string]; split(text: string): [string, string] | null };
}

/** Its header without the unit. */
export const labelOf = ({ header }: Field): string => header.replace(/ \(.*\)$/, "");

export type Fields = Record<string, Field>;

/** What stands over a column. */
export interface Heading {
  index: number;
  /** From its group down to its sub-header. */
  parts: string[];
  header: string;
  /** How many of its upper parts stand over another column, and are only taken to reach this one. */
  reachedOver: number;
  /** Some of the cells under it, without the empty ones. */
  samples: SheetCell[];
}

/** A table can have a column for each speed, ship or port. Each then gives the same field, for its own `key`. */
export interface Spread {
  field: string;
  /** The keys of those unknown headings that are such columns. */
  keys(headings: readonly Heading[], has: Has): Map<Heading, string | number>;
}

export interface TableKind {
  /** What an export calls its sheet. */
  title: string;
  /** Other usual names of that sheet, between bars. */
  aliases?: string;
  /** Names that serve if no sheet has a usual one. */
  also?: string;
  fields: Fields;
  /** The fields that it lacks, given those that it has. */
  missing(has: Has): string[];
  spread?: Spread;
  /** The field that says whose rows they are. It can be given once for a block: in its first row, above it, or by its sheet. */
  owner?: string;
  /** Other fields that a block's first row can give for all of it. */
  givenOnce?(has: Has): string[];
  /** Whether all sheets that hold such a table are read without asking. */
  everySheet?: boolean;
  /** Whether it can also have its headers down the side. */
  turns?: boolean;
}
