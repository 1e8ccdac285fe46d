import { readFile } from 'node:fs/promises';
import Papa from 'papaparse';
import { button, expect, open, test } from './support/fixtures';

const entries = (page) => page.getByRole('list', { name: 'Changes' }).getByRole('listitem');

async function pick(page, filter, name) {
  await page.getByRole('button', { name: new RegExp(`^${filter}: `) }).click();
  await page.getByRole('option', { name }).click();
}

test('the log reads as sentences, is filtered, and keeps the names of those who are gone', async ({
  org,
  sql,
  signedIn,
}) => {
  const carl = await org.member('Carl Crew', { project_viewer: org.alpha });
  const page = await signedIn(org.owner, undefined, { timezoneId: 'Pacific/Auckland' });
  const args = { p_organization_id: org.id, p_user_id: carl };
  await page.supabase.rpc('set_member_status', { ...args, p_status: 'suspended', p_reason: 'On leave' });
  await sql`delete from auth.users where id = ${carl}`;
  await sql`
    insert into audit_log (organization_id, action, occurred_at, after)
    values (${org.id}, 'price_list.created', '2020-06-30T13:00:00Z', '{"name": "Winter"}')`;
  await open(page, `${org.url}/audit`);

  await pick(page, 'Member', 'Carl Crew');
  await expect(entries(page)).toHaveCount(5);
  await pick(page, 'Project', 'Alpha');
  await expect(entries(page)).toContainText([
    'An SQL statement took the role Project Viewer from Carl Crew in Alpha.',
    'An SQL statement gave Carl Crew the role Project Viewer in Alpha.',
  ]);
  await pick(page, 'Actor', 'Olive Owner');
  await expect(page.getByText('No changes match.')).toBeVisible();
  await pick(page, 'Project', 'Any project');
  await page.getByText('Olive Owner suspended Carl Crew. Reason: On leave').click();
  await expect(entries(page).getByRole('cell')).toHaveText(['Active', 'Suspended']);

  await open(page, `${org.url}/audit`);
  await page.getByLabel('To', { exact: true }).fill('2020-07-01');
  await expect(entries(page)).toContainText(['created the price list Winter. 1 Jul 2020, 01:00']);
  await expect(entries(page)).toHaveCount(1);
  await expect(page.getByText('in your time zone, Pacific/Auckland')).toBeVisible();
  await page.getByLabel('To', { exact: true }).fill('2020-06-30');
  await expect(entries(page)).toHaveCount(0);
});

test('pages and the export are whole beyond 1,000 entries, and hold only the reader’s scope', async ({
  org,
  sql,
  signedIn,
}) => {
  const audrey = await org.member('Audrey', { project_auditor: org.alpha });
  await sql`
    insert into audit_log (organization_id, project_id, action, occurred_at, after, reason)
    select ${org.id}, project, 'note.created', now(), jsonb_build_object('name', name || n), '=1+1'
    from generate_series(1, 2100) n, (values (${org.alpha}::uuid, 'Note '), (${org.beta}, 'Secret ')) p (project, name) order by n`;
  const page = await signedIn(audrey, `${org.url}/p/alpha/history?kind=other`);
  for (const [step, first] of [
    ['Older', 2050],
    ['Older', 2000],
    ['Newer', 2050],
    ['Newer', 2100],
  ]) {
    await page.getByRole('link', { name: step }).click();
    await expect(entries(page).first()).toContainText(`Note ${first}`);
    await expect(entries(page)).toHaveCount(50);
  }
  await expect(button(page, 'Newer')).toBeDisabled();

  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Export CSV' }).click(),
  ]);
  const { data } = Papa.parse(await readFile(await file.path(), 'utf8'), { header: true, skipEmptyLines: true });
  expect(data.map(({ After }) => After)).toEqual(Array.from({ length: 2100 }, (_, n) => `Name: Note ${2100 - n}`));
  expect(data[0].Reason).toBe("'=1+1");

  const exported = (path) => page.request.get(`${org.url}${path}`);
  expect(await (await exported(`/p/alpha/history/export?project=${org.beta}`)).text()).not.toContain('Secret');
  expect((await exported('/audit/export')).status()).toBe(403);
});

test('a member, a role and a group each have a history of their own', async ({ org, signedIn }) => {
  const role = await org.role('Runner');
  const carl = await org.member('Carl Crew', { Runner: org.alpha });
  const group = await org.add('groups', { name: 'Night shift' });
  const page = await signedIn(org.owner);
  const given = 'gave Carl Crew the role Runner in Alpha';
  for (const [path, sentences] of [
    [`/roles/${role}`, [given, 'created the role Runner']],
    [`/members/${carl}`, [given, 'added Carl Crew as staff']],
    [`/p/alpha/team/${carl}`, [given]],
    [`/groups/${group}`, ['created the group Night shift']],
  ]) {
    await page.goto(org.url + path);
    await page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name: 'History' }).click();
    await expect(entries(page)).toHaveText(sentences.map((sentence) => new RegExp(sentence)));
  }
});
