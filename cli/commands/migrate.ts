import { migrate } from '../backend/migrations';
import { onDatabase } from './database';

export function migrateCommand({ dbUrl }: { dbUrl?: string }): Promise<void> {
  return onDatabase(dbUrl, async (url) => {
    const { applied, edited } = await migrate(url, { isEmbedded: dbUrl === undefined });
    if (applied.length > 0) console.log(applied.join('\n'));
    else console.log(edited.length > 0 ? 'No migration was applied.' : 'The database is up to date.');
  });
}
