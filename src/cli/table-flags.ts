import { InvalidArgumentError, Option, type Command } from "commander";
import type { ReadOptions } from "../tables/read/sheet.js";

export interface TableFlags extends Omit<ReadOptions, "columns" | "units" | "spell"> {
  column?: [string, string][];
  unit?: [string, string][];
}

export function pair(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.indexOf("=");
  if (at < 1 || at === text.length - 1)
    throw new InvalidArgumentError("It must be a field, an equals sign and a value.");
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

export function withTableFlags(command: Command): Command {
  return command
    .option("--column <field=header>", "the column that holds a field; repeat it for more", pair)
    .option("--unit <field=unit>", "the unit of a field, where its header leaves it open", pair)
    .addOption(
      new Option("--decimal <mark>", "the decimal mark, where the table leaves it open").choices(["point", "comma"]),
    )
    .addOption(
      new Option("--date-order <order>", "of day and month, where the table leaves it open").choices(["dmy", "mdy"]),
    )
    .option("--encoding <name>", "of a text file that is not Unicode, such as windows-1251")
    .option("--sheet <name>", "the sheet to read, where several could serve");
}

export function readOptions({
  column = [],
  unit = [],
  decimal,
  dateOrder,
  distanceTo,
  encoding,
  sheet,
}: TableFlags): ReadOptions {
  return {
    columns: column.map(([field, header]) => ({ field, header })),
    units: unit.map(([field, name]) => ({ field, unit: name })),
    decimal,
    dateOrder,
    distanceTo,
    encoding,
    sheet,
    spell: (option, value) => `--${option.replace(/s$/, "").replace(/[A-Z]/g, "-$&").toLowerCase()} ${value}`,
  };
}
