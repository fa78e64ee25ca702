import { openBackup, restore } from "../platform/backup/restore.js";
import { readSettings } from "../platform/settings.js";
import { sharedDatabase, startEmbedded, withResources } from "./service.js";

export function restoreCommand(file: string, flags: { dataDir?: string }): Promise<void> {
  const settings = readSettings(flags);
  return withResources(async (onClose) => {
    const backup = await openBackup(file);
    onClose(() => backup.close());
    const lostLogins = await restore(
      (await sharedDatabase(settings)) ?? (await startEmbedded(settings, onClose)),
      backup,
    );
    console.error(`Restored the backup of ${backup.manifest.createdAt}.`);
    if (lostLogins > 0)
      console.error(`A backup holds no database passwords. BI logins to revoke and make again: ${lostLogins}.`);
  });
}
