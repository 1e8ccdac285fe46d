import postgres from 'postgres';
import { readLiveRecord } from '@/cli/run-record';
import { button, expect, heading, openDialog, report, submit, test, untilHealthy } from './support/fixtures';
import { AUTH_FAULTS } from './support/relay';
import { expireAccessToken, sessionOf } from './support/tokens';

/** A smart shutdown admits nobody, and lasts until its last connection ends. Postgres is then started again. */
async function stopDatabase({ backend, dbUrl }) {
  const last = postgres(dbUrl, { max: 1 });
  const [{ pid }] = await last`select split_part(pg_read_file('postmaster.pid'), e'\n', 1)::int as pid`;
  expect(readLiveRecord(backend.home).children.map((child) => child.pid)).toContain(pid);
  process.kill(pid, 'SIGTERM');
  await expect
    .poll(async () => (await last`select pg_read_file('postmaster.pid') as text`)[0].text)
    .toContain('stopping');
  await last`select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()`;
  return () => last.end();
}

const OUTAGES = [
  ['the database is down', stopDatabase],
  ...AUTH_FAULTS.map((how) => [`Auth ${how}`, ({ relay }) => relay.breakAuth(how)]),
];

for (const [outage, begin] of OUTAGES) {
  test(`while ${outage}, pages fail closed and say so, and nobody is signed out`, async ({
    machines,
    org,
    sql,
    signedIn,
  }) => {
    await org.member('Mia Marker');
    const path = `${org.url}/members`;
    const [current, expired] = [await signedIn(org.owner), await signedIn(org.owner)];
    const editing = await signedIn(org.owner, `${org.url}/projects`);
    const dialog = await openDialog(editing, 'New project');
    await dialog.getByLabel('Name', { exact: true }).fill('Gamma');

    async function failsClosed(page) {
      const started = Date.now();
      const [reply, json] = await Promise.all([
        page.goto(path, { timeout: 90_000 }),
        page.request.get(`/api/access/snapshot?org=${org.slug}`, { timeout: 90_000 }),
      ]);
      const took = Date.now() - started;
      expect(new URL(page.url()).pathname).toBe(path);
      await expect(heading(page)).toHaveText('This page could not be loaded');
      expect(await reply.text()).not.toMatch(/Mia Marker|Acme/);
      expect([reply.status(), json.status(), (await json.json()).reason]).toEqual([500, 503, 'unavailable']);
      expect(await sessionOf(page)).toBeDefined();
      return took;
    }

    async function keepsTheForm() {
      await button(dialog, 'Create project').click();
      await expect(dialog.getByRole('alert')).toContainText('cannot be reached');
      await expect(dialog.getByLabel('Name', { exact: true })).toHaveValue('Gamma');
    }

    const end = await begin(machines);
    try {
      for (const page of [expired, editing]) await expireAccessToken(page, machines.installation);
      const took = await Promise.all([failsClosed(current), failsClosed(expired), keepsTheForm()]);
      report(`answered in ${took[0]} ms, and in ${took[1]} ms with an expired access token`);
    } finally {
      await end();
      await untilHealthy(machines);
    }

    expect(await sql`select from projects where organization_id = ${org.id} and name = 'Gamma'`).toHaveLength(0);
    await submit(dialog, 'Create project');
    for (const page of [current, expired]) {
      await button(page, 'Try again').click();
      await expect(page.getByRole('link', { name: 'Mia Marker' })).toBeVisible();
    }
    expect((await sessionOf(expired)).expires_at * 1000).toBeGreaterThan(Date.now());
  });
}

test('a session that Auth has really ended still leads to the sign-in page', async ({ machines, org, signedIn }) => {
  const page = await signedIn(org.owner);
  await page.supabase.auth.signOut();
  await expireAccessToken(page, machines.installation);
  await page.goto(org.url);
  await expect(heading(page)).toHaveText('Sign in');
  expect(await sessionOf(page)).toBeUndefined();
});

test('a change that outlasts the statement timeout says so, and changes nothing', async ({ org, sql, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/projects`);
  const dialog = await openDialog(page, 'New project');
  await dialog.getByLabel('Name', { exact: true }).fill('Gamma');
  await sql.begin(async (tx) => {
    await tx`select private.lock_organization(${org.id})`;
    await button(dialog, 'Create project').click();
    await expect(dialog.getByRole('alert')).toContainText('took too long, so nothing was changed');
  });
  expect(await sql`select from projects where organization_id = ${org.id} and name = 'Gamma'`).toHaveLength(0);
  await submit(dialog, 'Create project');
});

test('an export breaks off when its reader loses access on the way', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member', { member: null });
  const { request } = await signedIn(mia);
  const download = () => request.get(`${org.url}/members/export`).then((reply) => reply.text());
  expect(await download()).toContain('Mia Member');

  let outcome;
  await sql.begin(async (tx) => {
    // Only the export's batches read this table, so the download has begun when it waits here.
    await tx`lock table groups`;
    outcome = download().catch(() => 'broken off');
    await expect
      .poll(() => sql`select from pg_stat_activity where wait_event = 'relation' and query like '%export_members%'`)
      .toHaveLength(1);
    await tx`delete from user_role_assignments where user_id = ${mia}`;
  });
  expect(await outcome).toBe('broken off');
});
