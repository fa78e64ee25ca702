import { openDatabase } from "../platform/database.js";
import { DataFolder } from "../platform/embedded/data-folder.js";
import { createLog } from "../platform/log.js";
import { migrate } from "../platform/migrate.js";
import { readSettings } from "../platform/settings.js";
import { SetupError } from "../platform/setup-error.js";
import { issueAdminKey } from "../teams/administrator.js";
import { sharedDatabase, startEmbedded, withResources } from "./service.js";

export function adminKeyCommand(flags: { dataDir?: string }): Promise<void> {
  const settings = readSettings(flags);
  if (!settings.databaseUrl && !new DataFolder(settings.dataDir).exists)
    throw new SetupError(
      `There is no database in ${settings.dataDir}. Name its folder with --data-dir, or set DATABASE_URL.`,
    );
  return withResources(async (onClose) => {
    const url = (await sharedDatabase(settings)) ?? (await startEmbedded(settings, onClose));
    await migrate(url);
    const db = openDatabase(url, createLog(settings.logLevel));
    onClose(() => db.close());
    console.log(await issueAdminKey(db));
  });
}
