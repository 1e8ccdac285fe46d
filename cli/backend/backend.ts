import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { App } from '@supabase/lite';
import type { Sql } from 'postgres';
import { progress } from '../output';
import { appUrlOf, readPublicUrl, type Settings, type SupabaseProject } from '../settings';
import type { Supervisor } from '../supervisor';
import { requireFreePort } from '../system/ports';
import { listDemoAccounts, seedOnFirstRun, type DemoAccount } from './demo';
import { startGateway } from './gateway';
import { ensureInstallation, type Installation } from './installation';
import type * as Lite from './lite';
import { migrate, readSqlFile } from './migrations';
import { startPostgres, withSql, type Database } from './postgres';
import { choosePostgrest, startPostgrest } from './postgrest';

export interface Backend extends SupabaseProject {
  database: Database;
  demoAccounts: DemoAccount[];
}

interface Platform {
  installation: Installation;
  database: Database;
  lite: App;
  apiUrl: string;
}

// Lite is loaded only by the commands that run it. `require` gets it ready first, because `import` would take each of
// its files through tsx's loader thread, which is several times slower.
function loadLite(): Promise<typeof Lite> {
  if (process.features.require_module) {
    for (const name of ['@supabase/lite', '@supabase/lite/postgres'])
      createRequire(import.meta.url)(fileURLToPath(import.meta.resolve(name)));
  }
  return import('./lite');
}

export function installPlatform(sql: Sql): Promise<unknown> {
  return sql.unsafe(readSqlFile(fileURLToPath(new URL('platform.sql', import.meta.url))));
}

/** Postgres, with what a Supabase project has before its first migration. */
export async function startPlatform(supervisor: Supervisor, settings: Settings): Promise<Platform> {
  await requireFreePort(settings.dbPort, 'GATEHOUSE_DB_PORT');
  const appUrl = readPublicUrl() ?? appUrlOf(settings);
  const installation = ensureInstallation(settings.home);
  progress('Starting Postgres');
  const database = await startPostgres(supervisor, installation, settings.dbPort);

  const apiUrl = `http://127.0.0.1:${settings.apiPort}`;
  const { createLite } = await loadLite();
  const lite = createLite({ home: settings.home, dbUrl: database.url, apiUrl, appUrl, installation });
  supervisor.onStop(() => lite.connection.close());
  await lite.ensureSystemSchema();
  await withSql(database.url, async (sql) => {
    await installPlatform(sql);
    await sql`select set_config('gatehouse.password', ${installation.dbPassword}, false)`;
    await sql`do $$ begin execute format('alter role authenticator password %L', current_setting('gatehouse.password')); end $$`;
  });
  return { installation, database, lite, apiUrl };
}

export async function startBackend(supervisor: Supervisor, settings: Settings, demo: boolean): Promise<Backend> {
  await requireFreePort(settings.apiPort, 'GATEHOUSE_API_PORT');
  const postgrest = choosePostgrest(settings.dataApi);
  const { installation, database, lite, apiUrl } = await startPlatform(supervisor, settings);

  await migrate(database.url, { isEmbedded: true });
  const demoAccounts = await withSql(database.url, async (sql) => {
    await seedOnFirstRun(sql, demo);
    return demo ? listDemoAccounts(sql) : [];
  });

  progress(`Starting Auth and the Data API (${postgrest ? 'PostgREST' : 'Lite'})`);
  const postgrestPort = postgrest
    ? await startPostgrest(supervisor, postgrest, database.url, installation.jwtSecret)
    : undefined;
  if (!postgrestPort) await (await loadLite()).followSchemaChanges(lite);
  supervisor.onStop(await startGateway({ port: settings.apiPort, installation, lite, postgrestPort }));
  return { apiUrl, publishableKey: installation.publishableKey, database, demoAccounts };
}
