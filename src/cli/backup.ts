import { backUp } from "../platform/backup/backup.js";
import { readSettings } from "../platform/settings.js";
import { writeWhole } from "./files.js";
import { existingDatabase, withResources } from "./service.js";

export function backupCommand(file: string, flags: { dataDir?: string }): Promise<void> {
  const settings = readSettings(flags);
  return withResources(async (onClose) => {
    await backUp(await existingDatabase(settings, onClose), (zip) => writeWhole(file, zip, 0o600));
    console.error(`Wrote ${file}.`);
  });
}
