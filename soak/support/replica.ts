import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { startPostgres, withSql } from '@/cli/backend/postgres';
import { deleteData, locateData, postgresUser } from '@/cli/backend/postgres-files';
import { choosePostgrest, startPostgrest } from '@/cli/backend/postgrest';
import { Supervisor } from '@/cli/supervisor';
import { findFreePort } from '@/cli/system/ports';

/** What pg_basebackup does, which the embedded Postgres lacks. */
async function copyAsStandby(dbUrl, source, target) {
  const label = await withSql(dbUrl, async (sql) => {
    await sql`select pg_backup_start('replica', true)`;
    execFileSync('cp', ['-Rp', source, target]);
    return (await sql`select labelfile from pg_backup_stop(false)`)[0].labelfile;
  });
  const cluster = join(target, 'cluster');
  rmSync(join(cluster, 'postmaster.pid'));
  writeFileSync(join(cluster, 'backup_label'), label);
  writeFileSync(join(cluster, 'standby.signal'), '');
  appendFileSync(join(cluster, 'postgresql.auto.conf'), `primary_conninfo = '${dbUrl}'\n`);
  if (postgresUser) execFileSync('chown', ['-R', `${postgresUser.uid}:${postgresUser.gid}`, target]);
}

/** Runs `work` with a streaming replica of the backend, which has a PostgREST of its own. */
export async function withReplica({ backend, installation, dbUrl }, work) {
  const [home, id] = [mkdtempSync(join(tmpdir(), 'gatehouse-')), randomBytes(8).toString('hex')];
  const supervisor = await Supervisor.claim(home);
  try {
    await copyAsStandby(dbUrl, locateData(backend.home, installation.id), locateData(home, id));
    const { url } = await startPostgres(supervisor, { ...installation, id }, await findFreePort());
    const sql = postgres(url, { max: 1 });
    supervisor.onStop(() => sql.end());
    // A standby cannot listen for notifications.
    const port = await startPostgrest(supervisor, choosePostgrest('postgrest'), url, installation.jwtSecret, {
      PGRST_DB_CHANNEL_ENABLED: 'false',
    });
    await work({
      sql,
      /** A GET, or with a body a POST, to its Data API. */
      async ask({ token }, path, body) {
        const reply = await fetch(`http://127.0.0.1:${port}/${path}`, {
          method: body ? 'POST' : 'GET',
          headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
          body: JSON.stringify(body),
        });
        return reply.json();
      },
    });
  } finally {
    await supervisor.stop();
    deleteData(home, id);
    rmSync(home, { recursive: true });
  }
}
