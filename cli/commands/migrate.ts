import { migrate } from '../backend/backend';
import { onDatabase } from './database';

export function migrateCommand({ dbUrl }: { dbUrl?: string }): Promise<void> {
  return onDatabase(dbUrl, async (url) => {
    const applied = await migrate(url);
    console.log(applied.length > 0 ? applied.join('\n') : 'The database is up to date.');
  });
}
