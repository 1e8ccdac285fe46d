// The server's memory while it streams an audit log. The log cannot be emptied again, so it gets a database of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { withSql } from '../../cli/backend/postgres';
import { skipDurability, Throwaway } from '../../cli/throwaway';
import { createOrganization, PASSWORD } from '../../playwright/organization.js';
import { rounded, type Result, type Suite } from '../suite';
import { withApp, type App } from './server';

const ENTRIES = 1_000_000;
const SAMPLE_MS = 200;
/** Only a row's end has one. Lines within a cell end in a line feed alone. */
const CARRIAGE_RETURN = 13;

/** Copies of a real entry, written past the triggers: the export reads no hash chain. */
function fillLog(dbUrl: string): Promise<{ url: string; email: string }> {
  return withSql(dbUrl, async (sql) => {
    const org = await createOrganization(sql);
    const member = await org.member('Mel Member', { project_member: org.alpha });
    await sql.begin(async (tx) => {
      await tx`set local session_replication_role = replica`;
      await tx`
        insert into audit_log (organization_id, occurred_at, action, labels, after, reason)
        select organization_id, now() - (${ENTRIES} - n) * interval '1 second', action, labels, after, 'Change ' || n
        from audit_log, generate_series(1, ${ENTRIES} - (select count(*)::int from audit_log where organization_id = ${org.id})) n
        where member_id = ${member} and action = 'assignment.created'`;
    });
    await sql`analyze audit_log`;
    const [owner] = await sql<{ email: string }[]>`select email from profiles where id = ${org.owner}`;
    return { url: org.url, email: owner?.email ?? '' };
  });
}

async function residentMegabytes({ pid }: App): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)]);
  return (Number(stdout) * 1024) / 1e6;
}

async function measure(app: App, url: string): Promise<Result> {
  // The page and an export of a few entries load the code, which is no part of the growth.
  for (const path of ['/audit', '/audit/export?kind=project']) await (await app.get(url + path)).text();
  const before = await residentMegabytes(app);
  const start = performance.now();
  let [peak, sampledAt, lines, bytes] = [before, start, 0, 0];

  const reader = (await app.get(`${url}/audit/export`)).body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    const chunk = part.value;
    bytes += chunk.length;
    for (let at = chunk.indexOf(CARRIAGE_RETURN); at >= 0; at = chunk.indexOf(CARRIAGE_RETURN, at + 1)) lines++;
    if (performance.now() - sampledAt < SAMPLE_MS) continue;
    peak = Math.max(peak, await residentMegabytes(app));
    sampledAt = performance.now();
  }
  if (lines !== ENTRIES + 1) throw new Error(`The export has ${lines - 1} entries.`);

  const seconds = (performance.now() - start) / 1000;
  return {
    label: 'Memory growth while exporting 1,000,000 audit entries',
    figure: peak - before,
    unit: ' MB',
    bound: 'under',
    target: 100,
    detail: `${rounded(before)} to ${rounded(peak)} MB; ${rounded(bytes / 1e6)} MB of CSV in ${rounded(seconds)} s`,
  };
}

export const auditExport: Suite = {
  name: 'export',
  async run() {
    const throwaway = await Throwaway.create();
    try {
      const backend = await throwaway.start(['backend', '--no-demo']);
      const dbUrl = backend.dbUrl ?? '';
      await skipDurability(dbUrl);
      const { url, email } = await fillLog(dbUrl);
      return [await withApp(backend, { email, password: PASSWORD }, (app) => measure(app, url))];
    } finally {
      await throwaway.destroy();
    }
  },
};
