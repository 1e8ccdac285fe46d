import postgres, { type Sql } from 'postgres';
import { startPlatform } from '../backend/backend';
import { withSql } from '../backend/postgres';
import { CliError, messageOf } from '../output';
import { readLiveRecord } from '../run-record';
import { isUrl, readSettings } from '../settings';
import { INTERRUPTED } from '../system/interruption';
import { supervised } from './supervised';

async function requireDatabase(dbUrl: string): Promise<string> {
  if (!isUrl(dbUrl, 'postgres', 'postgresql')) {
    throw new CliError('--db-url must look like postgresql://user:password@host:5432/postgres.');
  }
  await withSql(dbUrl, (sql) => sql`select 1`).catch((error: unknown) => {
    throw new CliError(`The database at ${new URL(dbUrl).host} cannot be reached: ${messageOf(error)}`);
  });
  return dbUrl;
}

async function withDatabaseUrl(dbUrl: string | undefined, work: (dbUrl: string) => Promise<void>): Promise<void> {
  if (dbUrl !== undefined) return work(await requireDatabase(dbUrl));
  const settings = readSettings();
  if (settings.external) throw new CliError('SUPABASE_URL is set, so name that project’s database with --db-url.');

  const running = readLiveRecord(settings.home)?.ready?.dbUrl;
  if (running) return work(running);
  const outcome = await supervised(settings.home, async (supervisor) =>
    work((await startPlatform(supervisor, settings)).database.url),
  );
  if (outcome === 'interrupted') throw new CliError('It was interrupted.', INTERRUPTED);
}

/** Runs `work` on the database that --db-url names, or on the embedded one, started for the purpose if it must be. */
export function onDatabase(dbUrl: string | undefined, work: (dbUrl: string) => Promise<void>): Promise<void> {
  return withDatabaseUrl(dbUrl, work).catch((error: unknown) => {
    if (!(error instanceof postgres.PostgresError)) throw error;
    const hint = error.code === '42501' ? '. Connect as the role that applied the migrations.' : '';
    throw new CliError(error.message + hint, 1, { cause: error });
  });
}

/** The same, with a connection, for work that needs Gatehouse's schema. */
export function onSchema(dbUrl: string | undefined, work: (sql: Sql, dbUrl: string) => Promise<void>): Promise<void> {
  return onDatabase(dbUrl, (url) =>
    withSql(url, async (sql) => {
      const [migrated] = await sql`select from pg_class where oid = to_regclass('public.user_effective_permissions')`;
      if (!migrated) throw new CliError('This database has no Gatehouse schema yet. Run `npx gatehouse migrate`.');
      await work(sql, url);
    }),
  );
}
