import { readFileSync } from "node:fs";
import { readOptions } from "../../src/cli/table-flags.js";
import { assemble } from "../../src/tables/scenario/assemble.js";
import { readTables } from "../../src/tables/scenario/read-tables.js";

export const input = (name) => readFileSync(`test/inputs/${name}`);

/** What `convert` makes of files, given as text or bytes. The clean ships and legs serve where none are given. */
export async function convert(files, flags = {}) {
  const given = files.workbook ? files : { ships: input("ships.csv"), legs: input("legs.csv"), ...files };
  const options = readOptions(flags);
  const tables = await readTables(
    Object.fromEntries(Object.entries(given).map(([name, content]) => [name, { name, bytes: Buffer.from(content) }])),
    options,
  );
  return { ...assemble(tables, files.workbook ? {} : { bunkerPricePerTonne: 600 }, options), notes: tables.notes };
}
