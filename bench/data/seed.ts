// Fills an empty, migrated database.
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { readMigrations, readSqlFile } from '../../cli/backend/migrations';
import { withSql } from '../../cli/backend/postgres';
import { progress } from '../../cli/output';
import { PASSWORD, type Size } from './sizes';

const scripts = ['access.sql', 'business.sql', '../baselines/policies.sql'].map((file) => ({
  file,
  text: readSqlFile(fileURLToPath(new URL(file, import.meta.url))),
}));

// They apply to every side alike, from the next start. One process per query, so that a ratio compares work, not cores.
const SERVER_SETTINGS = { shared_buffers: '1GB', max_wal_size: '4GB', max_parallel_workers_per_gather: '0' };

/** Changes whenever seeding would give another database. */
export function seedDigest(size: Size): string {
  const inputs = [size, SERVER_SETTINGS, scripts, readMigrations()];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
}

export async function seed(dbUrl: string, size: Size): Promise<void> {
  await withSql(dbUrl, async (sql) => {
    for (const [name, value] of Object.entries(SERVER_SETTINGS))
      await sql.unsafe(`alter system set ${name} = '${value}'`);
    await sql`select pg_reload_conf()`;
    await sql.unsafe(`set work_mem = '256MB'; set maintenance_work_mem = '256MB'`);
    for (const [name, value] of Object.entries({ ...size, password: PASSWORD }))
      await sql`select set_config(${`bench.${name}`}, ${String(value)}, false)`;

    for (const { file, text } of scripts) {
      const start = performance.now();
      await sql.unsafe(text);
      progress(`Ran ${file} in ${Math.round((performance.now() - start) / 1000)} s`);
    }
    await sql`vacuum (freeze, analyze)`;
  });
}
