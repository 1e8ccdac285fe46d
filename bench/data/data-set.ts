// A seeded database with its own Auth and Data API. It is kept in GATEHOUSE_HOME/bench, and built again only when
// the migrations or the seed have changed.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import postgres from 'postgres';
import { ensureInstallation, readInstallation } from '../../cli/backend/installation';
import { deleteData } from '../../cli/backend/postgres-files';
import { progress } from '../../cli/output';
import { readSettings } from '../../cli/settings';
import { runningBackend, startBackend, type Backend } from './backend';
import { seed, seedDigest } from './seed';
import type { Size } from './sizes';

export interface DataSet extends Omit<Backend, 'stop'> {
  size: Size;
  /** As the database's owner. */
  sql: postgres.Sql;
  /** A token for the Data API, with no session in Auth. To sign in, use PEOPLE and PASSWORD. */
  tokenFor: (userId: string, role?: string) => Promise<string>;
  close: () => Promise<void>;
}

export interface OpenOptions {
  reuse?: boolean;
  port?: number;
}

async function build(home: string, size: Size, port: number | undefined): Promise<void> {
  if (runningBackend(home))
    throw new Error(`The data in ${home} is out of date and in use. Stop its backend, or pass --reuse.`);
  progress(`Building the ${size.name} data set`);
  const installation = readInstallation(home);
  if (installation) deleteData(home, installation.id);
  rmSync(home, { recursive: true, force: true });

  const backend = await startBackend(home, port);
  try {
    await seed(backend.dbUrl, size);
  } finally {
    await backend.stop();
  }
}

export async function openDataSet(size: Size, { reuse, port }: OpenOptions): Promise<DataSet> {
  const home = join(readSettings().home, 'bench', size.name);
  const stamp = join(home, 'seeded');
  const digest = seedDigest(size);
  if (!existsSync(stamp) || (!reuse && readFileSync(stamp, 'utf8') !== digest)) {
    await build(home, size, port);
    writeFileSync(stamp, digest);
  }

  const { stop, ...addresses } = runningBackend(home) ?? (await startBackend(home, port));
  const sql = postgres(addresses.dbUrl, { onnotice: () => undefined });
  const secret = new TextEncoder().encode(ensureInstallation(home).jwtSecret);
  return {
    ...addresses,
    size,
    sql,
    tokenFor: (sub, role = 'authenticated') =>
      new SignJWT({ sub, role }).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1h').sign(secret),
    close: () => sql.end({ timeout: 1 }).then(stop),
  };
}
