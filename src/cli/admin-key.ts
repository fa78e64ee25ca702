import { openDatabase } from "../platform/database.js";
import { createLog } from "../platform/log.js";
import { migrate } from "../platform/migrate.js";
import { readSettings } from "../platform/settings.js";
import { issueAdminKey } from "../teams/administrator.js";
import { existingDatabase, withResources } from "./service.js";

export function adminKeyCommand(flags: { dataDir?: string }): Promise<void> {
  const settings = readSettings(flags);
  return withResources(async (onClose) => {
    const url = await existingDatabase(settings, onClose);
    await migrate(url);
    const db = openDatabase(url, createLog(settings.logLevel));
    onClose(() => db.close());
    console.log(await issueAdminKey(db));
  });
}
