// A located header as columns with their units, and the columns that it leaves unused.
import { InputError, show } from "../../planning/input.js";
import { columnName, placeOf, type Headed } from "../file/places.js";
import { filledColumns, textOf, type Row, type Sheet } from "../file/sheet.js";
import type { Heading } from "../kind.js";
import type { TableReading } from "../table-reading.js";
import { isOfOtherCondition, overruledField, type Candidate } from "./choose-columns.js";
import { ColumnQuestions } from "./column-questions.js";
import type { Column, UnusedColumn } from "./column.js";
import { attachFuelColumns, withFuel } from "./header-fuel.js";
import { headerUnit } from "./header-unit.js";
import type { Band } from "./band.js";
import { speedParts, withoutSpeed } from "./spreads.js";
import { attachUnitColumns } from "./unit-columns.js";

export class Header {
  readonly sheet: Sheet;
  readonly columns: Column[];
  /** The columns with a header or a value that give nothing. */
  readonly spare: Heading[];
  readonly unused: UnusedColumn[];
  readonly questions: ColumnQuestions;

  constructor(
    readonly band: Band,
    private readonly table: TableReading,
  ) {
    this.sheet = band.sheet;
    this.questions = new ColumnQuestions(this, table);
    const { chosen } = band.choice;
    const { fields } = table.kind;
    const notes = this.notes();
    this.columns = chosen.flatMap((candidate) => this.columnsOf(candidate, notes)).sort((a, b) => a.index - b.index);
    const used = new Set(chosen.map(({ heading }) => heading));
    const others = band.headings.filter(
      (heading) => !used.has(heading) && (heading.header !== "" || heading.samples.length > 0),
    );
    this.spare = attachFuelColumns(this.columns, attachUnitColumns(this.columns, others, fields), fields);
    this.unused = this.spare.map((heading) => this.whyUnused(heading));
    if (band.caption !== undefined)
      this.unused.push({ index: band.caption, header: "", reason: "TITLE", message: "it heads the names and values" });
  }

  get rows(): Row[] {
    return this.band.rows;
  }

  /** Whether it is as an export writes it. */
  get isExport(): boolean {
    const { fields } = this.table.kind;
    return (
      this.spare.length === 0 &&
      this.columns.every(({ field, header }) => header === fields[field].header && field !== "port")
    );
  }

  place(column?: Headed): string {
    return placeOf(this.sheet, this.rows[0].number, column);
  }

  /** A column by its header, and by its letter where that is not enough. */
  nameOf(column: Headed): string {
    const twins = this.band.headings.filter(({ header }) => header === column.header);
    return column.header !== "" && twins.length === 1 ? show(column.header) : columnName(this.sheet, column);
  }

  /** @throws InputError if the table cannot be read with these columns. */
  check(): void {
    const { reading, options } = this.table;
    if (this.rows.length === 0)
      throw new InputError([{ path: [], code: "REQUIRED", message: `${this.sheet.label}: it is empty` }]);
    const problems = this.questions.problems();
    if (problems.length > 0) throw new InputError(problems);

    this.questions.noteChoices();
    for (const column of this.columns.filter(({ index }) => this.sheet.hiddenColumns?.has(index)))
      reading.note(this.sheet.label, `${columnName(this.sheet, column)} is hidden, and was read`);
    if (!options.condition && this.unused.some(({ reason }) => reason === "OTHER_CONDITION"))
      reading.assume({
        topic: "CONDITION",
        place: this.place(),
        text: "the columns for ballast are left out",
        answers: [
          { label: "laden", options: { condition: "laden" }, assumed: true },
          { label: "in ballast", options: { condition: "ballast" } },
        ],
      });
  }

  /** The texts round the table that may name units: titles, remarks, and the corner of a matrix. */
  private notes(): string[] {
    const { titles, below, choice } = this.band;
    const lines = [...titles, ...below.filter((row) => filledColumns(row, 2).length === 1)];
    const texts = lines.map((row) =>
      filledColumns(row, 20)
        .map((index) => textOf(row.cells[index]))
        .join("; ")
        .replaceAll(":; ", ": "),
    );
    const isMatrix = choice.chosen.some(({ key }) => key !== undefined);
    const corner = isMatrix
      ? choice.chosen.find(({ field }) => this.table.kind.fields[field].unheaded)?.heading
      : undefined;
    return [...texts, ...(corner?.parts ?? [])];
  }

  private columnsOf(candidate: Candidate, notes: string[]): Column[] {
    const { heading, field, from, to, key, isCertain } = candidate;
    const { index, header, parts, samples } = heading;
    const { pair } = this.table.kind.fields[field];
    const texts = { above: parts.slice(0, from), own: parts.slice(from, to), below: parts.slice(to), notes };
    // A speed or a name over a column is no unit, and a pair's header has the units of both its fields.
    if (typeof key === "number") texts.own = speedParts(heading).map(withoutSpeed);
    else if (key !== undefined || pair) Object.assign(texts, { above: parts, own: [], below: [] });
    const hasClockNumbers = samples.some((cell) => /^\d{3,4}$/.test(textOf(cell)));
    const round = { notes, rivals: this.band.choice.rivals };
    const columnOf = (name: string): Column => ({
      field: name,
      index,
      header,
      key,
      isCertain,
      hasClockNumbers,
      unit: withFuel(headerUnit(texts, name, this.table), name, candidate, round, this.table),
    });
    if (!pair) return [columnOf(field)];
    return pair.fields.map((name, k) => ({
      ...columnOf(name),
      piece: (text: string) => pair.split(text)?.[k] ?? null,
    }));
  }

  private whyUnused(heading: Heading): UnusedColumn {
    const { index, header } = heading;
    const { rivals, needless, chosen } = this.band.choice;
    const because = (reason: UnusedColumn["reason"], message: string): UnusedColumn => ({
      index,
      header,
      reason,
      message,
    });
    const rival = rivals.find((candidate) => candidate.heading === heading);
    const winner = chosen.find(({ field }) => field === rival?.field);
    const why = needless.find(([candidate]) => candidate.heading === heading)?.[1];
    if (header === "") return because("NO_HEADER", "it has no header");
    if (winner) return because("NOT_NEEDED", `${columnName(this.sheet, winner.heading)} gives ${winner.field}`);
    if (why) return because("NOT_NEEDED", why);
    if (isOfOtherCondition(heading, this.table))
      return because("OTHER_CONDITION", "it is for the other loading condition");
    const overruled = overruledField(heading, this.table);
    const instead = chosen.find(({ field }) => field === overruled);
    if (instead) return because("ON_REQUEST", `${columnName(this.sheet, instead.heading)} was chosen in its place`);
    if (overruled) return because("ON_REQUEST", "it is left out, as was asked");
    return because("UNKNOWN_HEADER", "its header names no field that this table needs");
  }
}
