import { chownSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { progress } from '../output';
import { isLoopback, type Environment } from '../settings';
import type { Supervisor } from '../supervisor';
import type { Installation } from './installation';
import { locateBinaries, locateData, postgresUser } from './postgres-files';

export interface Database {
  url: string;
  folder: string;
}

const asPostgresUser = { ...postgresUser, cwd: '/', env: { ...process.env, LC_ALL: 'C' } };

/** Unless the URL or PGSSL says otherwise, the driver uses no TLS, and it does not read PGSSLMODE as psql does. */
export function tlsFor(url: string, env: Environment = process.env): { ssl?: 'prefer' | 'require' | 'verify-full' } {
  if (isLoopback(url, env) || /[?&](ssl=|sslmode=|sslrootcert=system)/.test(url) || env.PGSSL) return {};
  const mode = env.PGSSLMODE || 'prefer';
  if (mode === 'disable') return {};
  if (mode.startsWith('verify')) return { ssl: 'verify-full' };
  return { ssl: mode === 'require' ? mode : 'prefer' };
}

/** Runs `work` on a connection of its own. */
export async function withSql<Result>(url: string, work: (sql: postgres.Sql) => Promise<Result>): Promise<Result> {
  const sql = postgres(url, { max: 1, connect_timeout: 10, onnotice: () => undefined, ...tlsFor(url) });
  try {
    return await work(sql);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

export function acceptsQueries(url: string): Promise<boolean> {
  return withSql(url, (sql) => sql`select 1`).then(
    () => true,
    () => false,
  );
}

// The cluster gets its name only once it is whole, so an interrupted first run just starts over.
async function createCluster(supervisor: Supervisor, bin: string, folder: string, password: string): Promise<void> {
  progress('Creating the database');
  const draft = join(folder, 'draft');
  const passwordFile = join(folder, 'password');
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(passwordFile, password, { mode: 0o600 });
  if (postgresUser) for (const path of [folder, passwordFile]) chownSync(path, postgresUser.uid, postgresUser.gid);

  await supervisor.runToEnd({
    name: 'initdb',
    command: join(bin, 'initdb'),
    args: [
      ...['--pgdata', draft, '--username', 'postgres', '--pwfile', passwordFile, '--auth', 'scram-sha-256'],
      ...['--encoding', 'UTF8', '--locale', 'C', '--locale-provider', 'icu', '--icu-locale', 'en-US'],
    ],
    options: asPostgresUser,
  });
  rmSync(passwordFile);
  renameSync(draft, join(folder, 'cluster'));
}

export async function startPostgres(
  supervisor: Supervisor,
  installation: Installation,
  port: number,
): Promise<Database> {
  const bin = locateBinaries();
  const folder = locateData(supervisor.home, installation.id);
  const cluster = join(folder, 'cluster');
  const url = `postgresql://postgres:${installation.dbPassword}@127.0.0.1:${port}/postgres`;
  if (!existsSync(cluster)) await createCluster(supervisor, bin, folder, installation.dbPassword);

  const settings = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', timezone: 'UTC', jit: 'off' };
  await supervisor.serve({
    name: 'Postgres',
    command: join(bin, 'postgres'),
    args: ['-D', cluster, ...Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`])],
    options: asPostgresUser,
    isReady: () => acceptsQueries(url),
    // The supervisor has ended any earlier server, so a lock file here is a killed one's. Postgres would
    // trust it if that process id is unreaped or in use again. The pause lets its workers notice and exit.
    beforeLaunch: async () => {
      const lock = join(cluster, 'postmaster.pid');
      if (!existsSync(lock)) return;
      await sleep(1000);
      rmSync(lock, { force: true });
    },
  });
  return { url, folder };
}
