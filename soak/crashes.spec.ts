import { setTimeout as sleep } from 'node:timers/promises';
import { readLiveRecord } from '@/cli/run-record';
import { isAlive } from '@/cli/system/processes';
import { execFileSync } from 'node:child_process';
import { expect, openDialog, report, submit, test, untilHealthy } from './support/fixtures';
import { expectIntegrity } from './support/integrity';

const commandOf = (pid) => execFileSync('ps', ['-o', 'args=', '-p', String(pid)], { encoding: 'utf8' });
const serviceOf = ({ home }, pattern) =>
  readLiveRecord(home).children.find((child) => isAlive(child) && pattern.test(commandOf(child.pid)));

/** Four writers send changes, each with a mark of its own, before, through and after a kill -9. */
async function writeThroughKill({ sql, machines }, send, service, workersToo = false) {
  const [acknowledged, lost] = [[], []];
  let [count, stopped] = [0, false];
  const writers = [1, 2, 3, 4].map(async () => {
    while (!stopped) {
      const mark = `mark-${count++}`;
      const isSaved = await send(mark, count).catch(() => false);
      (isSaved ? acknowledged : lost).push(mark);
      if (!isSaved) await sleep(200);
    }
  });
  try {
    await expect.poll(() => acknowledged.length).toBeGreaterThan(12);
    expect(lost).toEqual([]);
    let processes;
    const isMidWrite = async () => {
      processes =
        await sql`select pid, usename = 'authenticator' and backend_xid is not null as writing from pg_stat_activity`;
      return processes.some(({ writing }) => writing);
    };
    await expect.poll(isMidWrite, { intervals: [5] }).toBe(true);
    for (const { pid } of [service, ...(workersToo ? processes : [])]) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
    }

    await expect.poll(() => lost.length).toBeGreaterThan(0);
    await untilHealthy(machines);
    const before = acknowledged.length;
    await expect.poll(() => acknowledged.length).toBeGreaterThan(before + 4);
  } finally {
    stopped = true;
    await Promise.all(writers);
  }
  return { acknowledged, lost };
}

/** `traces` has a row for each mark that left anything behind. */
function expectWholeOrAbsent({ acknowledged, lost }, traces, whole) {
  const marks = traces.map(({ mark }) => mark);
  expect(acknowledged.filter((mark) => !marks.includes(mark))).toEqual([]);
  expect([...traces]).toEqual(marks.map((mark) => ({ mark, ...whole })));
  const unheard = lost.filter((mark) => marks.includes(mark)).length;
  report(`${acknowledged.length} acknowledged; ${lost.length} failed, of which ${unheard} were saved whole`);
}

for (const [name, pattern] of [
  ['Postgres', /postgres -D/],
  ['PostgREST', /postgrest\s*$/],
]) {
  test(`kill -9 of ${name} loses no acknowledged change, and halves none`, async ({ sql, machines, org, clientOf }) => {
    const [durability] = await sql`
      select current_setting('fsync') as fsync, current_setting('synchronous_commit') as commits`;
    expect(durability).toEqual({ fsync: 'on', commits: 'on' });
    const [owner, role] = [await clientOf(org.owner), await org.roleId('project_viewer')];
    const members = await Promise.all([1, 2, 3, 4, 5].map(() => org.member('Member')));

    // Windows that do not touch, so that each change alters the facts.
    const hour = (n) => new Date(Date.UTC(2100, 0, 1, n)).toISOString();
    const assign = async (mark, n) => {
      const { error } = await owner.rpc('assign_role', {
        p_organization_id: org.id,
        p_role_id: role,
        p_user_ids: members,
        p_project_ids: [org.alpha, org.beta],
        p_starts_at: hour(2 * n),
        p_expires_at: hour(2 * n + 1),
        p_reason: mark,
      });
      return !error;
    };
    const service = serviceOf(machines.backend, pattern);
    const outcome = await writeThroughKill({ sql, machines }, assign, service, name === 'Postgres');

    const traces = await sql`
      select reason as mark, count(*) filter (where is_row)::int as assignments, count(*) filter (where not is_row)::int as entries
      from (
        select organization_id, reason, true as is_row from user_role_assignments
        union all
        select organization_id, reason, false from audit_log
      ) traces where organization_id = ${org.id} and reason like 'mark-%' group by reason`;
    expectWholeOrAbsent(outcome, traces, { assignments: 10, entries: 10 });
    await expectIntegrity(sql);
  });
}

test('kill -9 of the app loses no acknowledged change, and halves none', async ({ sql, machines, org, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/projects`);
  const dialog = await openDialog(page, 'New project');
  await dialog.getByLabel('Name', { exact: true }).fill('specimen');
  const sent = page.waitForRequest((request) => request.method() === 'POST');
  await submit(dialog, 'Create project');
  const form = await sent;
  await page.goto('about:blank');

  const create = async (mark) => {
    const data = form.postData().replaceAll('specimen', mark);
    const reply = await page.request.post(form.url(), { headers: form.headers(), data });
    return (await reply.text()).includes('"ok":true');
  };
  const outcome = await writeThroughKill({ sql, machines }, create, serviceOf(machines.apps[0], /next/));

  const traces = await sql`
    select mark, array_agg(trace order by trace) as traces from (
      select organization_id, name as mark, 'project' as trace from projects
      union all
      select p.organization_id, name, 'owner' from user_role_assignments join projects p on p.id = project_id
      union all
      select organization_id, labels ->> 'project', action from audit_log
    ) traces where organization_id = ${org.id} and mark like 'mark-%' group by mark`;
  expectWholeOrAbsent(outcome, traces, { traces: ['assignment.created', 'owner', 'project', 'project.created'] });
  await expectIntegrity(sql);
});
