import { readScenario, type Scenario } from "../planning/index.js";
import { SetupError } from "../platform/setup-error.js";
import { printable } from "../report/terminal.js";
import { isWorkbook } from "../tables/read/open.js";
import { assemble } from "../tables/scenario/assemble.js";
import { readTables, type ScenarioFiles } from "../tables/scenario/read-tables.js";
import { scenarioWorkbook } from "../tables/scenario/workbook.js";
import { readInput, writeWhole } from "./files.js";
import { readOptions, type TableFlags } from "./table-flags.js";

const TABLE_FLAGS = ["ships", "legs", "legCurves", "speedTable", "routes", "transitLimits", "unavailable"] as const;

interface Flags extends TableFlags, Partial<Record<(typeof TABLE_FLAGS)[number], string>> {
  bunkerPrice?: number;
  name?: string;
  set?: [string, string][];
  routeName?: string;
  xlsx?: string;
}

export async function convertCommand(file: string | undefined, flags: Flags): Promise<void> {
  const files: ScenarioFiles = {};
  for (const table of TABLE_FLAGS)
    if (flags[table]) files[table] = { name: flags[table], bytes: await readInput(flags[table]) };
  const given = file === undefined ? undefined : { name: file, bytes: await readInput(file) };
  const isDocument = given && !isWorkbook(given.bytes);
  if (!given && !(flags.ships && flags.legs && flags.bunkerPrice !== undefined))
    throw new SetupError("Give --ships, --legs and --bunker-price, or a workbook or scenario document.");
  if (isDocument && [...TABLE_FLAGS, "bunkerPrice", "name", "set"].some((flag) => flag in flags))
    throw new SetupError("A scenario document can only be converted as it is. Turn it into a workbook first.");

  const scenario = isDocument
    ? readScenario(given.bytes)
    : await scenarioFromTables({ ...files, workbook: given }, flags);
  if (flags.xlsx) await writeWhole(flags.xlsx, scenarioWorkbook(scenario));
  else console.log(JSON.stringify(scenario, null, 2));
}

export async function scenarioFromTables(files: ScenarioFiles, flags: Flags = {}): Promise<Scenario> {
  const options = readOptions(flags);
  const tables = await readTables(files, options);
  for (const note of tables.notes) console.error(printable(note));
  return assemble(
    tables,
    {
      name: flags.name,
      bunkerPricePerTonne: flags.bunkerPrice,
      routeName: flags.routeName,
      settings: settingsOf(flags.set),
    },
    options,
  ).scenario;
}

function settingsOf(pairs: [string, string][] = []): Record<string, unknown> {
  const valueOf = (text: string): unknown =>
    /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/.test(text) ? JSON.parse(text) : text;
  return Object.fromEntries(pairs.map(([field, text]) => [field, valueOf(text)]));
}
