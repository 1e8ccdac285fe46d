import { migrate, startPlatform } from '../backend/backend';
import { withSql } from '../backend/postgres';
import { CliError, messageOf } from '../output';
import { readLiveRecord } from '../run-record';
import { readSettings } from '../settings';
import { supervised } from './supervised';

async function migrateAndReport(dbUrl: string): Promise<void> {
  const applied = await migrate(dbUrl);
  console.log(applied.length > 0 ? applied.join('\n') : 'The database is up to date.');
}

async function requireDatabase(dbUrl: string): Promise<string> {
  if (!/^postgres(ql)?:\/\//.test(dbUrl) || !URL.canParse(dbUrl)) {
    throw new CliError('--db-url must look like postgresql://user:password@host:5432/postgres.');
  }
  await withSql(dbUrl, (sql) => sql`select 1`).catch((error: unknown) => {
    throw new CliError(`The database at ${new URL(dbUrl).host} cannot be reached: ${messageOf(error)}`);
  });
  return dbUrl;
}

export async function migrateCommand({ dbUrl }: { dbUrl?: string }): Promise<void> {
  if (dbUrl !== undefined) return migrateAndReport(await requireDatabase(dbUrl));
  const settings = readSettings();
  if (settings.external) throw new CliError('SUPABASE_URL is set, so name that project’s database with --db-url.');

  const running = readLiveRecord(settings.home)?.ready?.dbUrl;
  if (running) return migrateAndReport(running);
  await supervised(settings.home, async (supervisor) => {
    const { database } = await startPlatform(supervisor, settings);
    await migrateAndReport(database.url);
  });
}
