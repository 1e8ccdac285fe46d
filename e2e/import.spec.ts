import { writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import AxeBuilder from '@axe-core/playwright';
import writeXlsxFile from 'write-excel-file/node';
import { readMailbox } from '@/cli/backend/mailbox';
import { button, expect, open, row, stack, test } from './support/fixtures';

async function choose(page, name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  await page.getByLabel('File', { exact: true }).setInputFiles(path);
}
const summary = (page) => page.getByRole('main').getByRole('status');

async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return text(await download.createReadStream());
}

test('an old system’s file is mapped, previewed and applied, and a second time changes nothing', async ({
  org,
  sql,
  signedIn,
  emailOf,
}) => {
  await sql`update organizations set time_zone = 'Asia/Tokyo' where id = ${org.id}`;
  const nina = await org.member('Nina');
  const lines = [
    'Staff list',
    '',
    'E-Mail\tFull name\tLevel\tProject\tUntil',
    `${(await emailOf(nina)).toUpperCase()}\tNina\tCREW\talpha\t03/04/2047`,
    'refused-zoe@example.test\tZoë Müller\tCREW\tBETA\t',
    `${org.slug}@example.test\tMax\tCREW\tBeta\t`,
  ];
  const file = Buffer.from(`\uFEFF${lines.join('\r\n')}`, 'utf16le');
  const page = await signedIn(org.owner, `${org.url}/members/import`, { timezoneId: 'America/Los_Angeles' });

  await choose(page, 'staff.txt', file);
  await expect(page.getByText('Columns that are not imported: “Level”')).toBeVisible();
  await page.getByLabel('Role', { exact: true }).selectOption('Level');
  await button(page, 'Preview').click();
  await expect(row(page, 'could be')).toHaveText(/^4“03\/04\/2047” could be 3 April 2047 or 4 March 2047/);
  await expect(button(page, 'Import')).toBeHidden();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.getByLabel('CREW').selectOption('project_member');
  await page.getByLabel('Date order').selectOption('day-first');
  await button(page, 'Preview').click();
  await expect(row(page, 'Nina')).toContainText('Alpha, until 3 Apr 2047');
  await expect(row(page, 'Zoë Müller')).toContainText('Invite');
  const ends = () => sql`select expires_at from user_role_assignments where user_id = ${nina}`;
  expect(await ends()).toEqual([]);

  await button(page, 'Import').click();
  await expect(page.getByText('1 invitation could not be mailed')).toBeVisible();
  await expect(summary(page)).toContainText('2 new invitations and 1 role assigned. 1 invitation mailed.');
  expect(readMailbox(stack().home).filter(({ to }) => to.startsWith(org.slug))).toHaveLength(1);
  expect(await ends()).toEqual([{ expires_at: new Date('2047-04-03T15:00:00Z') }]);
  const links = await downloaded(page, () => button(page, 'Download the links').click());
  const [, token] = /^refused-zoe@example.test,http.*token=(\w+)/m.exec(links);
  expect((await page.supabase.rpc('get_invitation', { p_token: token })).data).toMatchObject({
    obstacle: 'wrong_address',
  });

  await button(page, 'Import another file').click();
  await choose(page, 'staff.txt', file);
  await expect(summary(page)).toContainText('There is nothing to import: 3 rows with no change');
});

test('a workbook with a role above its sender is refused at that row, and so is a file over 10 MB', async ({
  org,
  signedIn,
}) => {
  const page = await signedIn(await org.member('Mona', { manager: null }), `${org.url}/members/import`);
  const rows = [
    ['email', 'role'],
    ['fine@example.test', 'Member'],
    ['boss@example.test', 'Owner'],
  ];
  await choose(page, 'members.xlsx', await writeXlsxFile(rows).toBuffer());
  await expect(row(page, 'ranks above')).toHaveText('3Owner ranks above your own best role.');
  await expect(button(page, 'Import')).toBeHidden();

  const full = Buffer.alloc(10 * 2 ** 20, 'x');
  full.write('email,note\nlast@example.test,');
  await choose(page, 'large.csv', Buffer.concat([full, Buffer.from('x')]));
  await expect(page.getByText('An import can be at most 10 MB')).toBeVisible();
  await choose(page, 'large.csv', full);
  await expect(row(page, 'last@example.test')).toContainText('Invite');
});

test('exports are whole and formula-safe, and importing the members’ changes nothing', async ({
  org,
  sql,
  signedIn,
}) => {
  await org.member('=1+1', { project_member: org.alpha });
  await sql`
    insert into auth.users (id, email)
    select gen_random_uuid(), ${org.slug} || '-' || n || '@example.test' from generate_series(1, 1000) n`;
  await sql`
    insert into organization_members (organization_id, user_id)
    select ${org.id}, id from profiles where starts_with(email, ${org.slug})`;
  await org.group('Everyone', [], { member: null });
  await sql`
    insert into group_members (organization_id, group_id, user_id)
    select ${org.id}, g.id, p.id from groups g, profiles p where g.organization_id = ${org.id} and starts_with(email, ${org.slug})`;
  const page = await signedIn(org.owner, `${org.url}/members`);
  const exported = async (name) => {
    await button(page, 'Export').click();
    return downloaded(page, () => page.getByRole('menuitem', { name }).click());
  };

  const members = await exported('Members and their roles');
  expect(members.trim().split('\r\n')).toHaveLength(1003);
  expect(members).toContain(",'=1+1,Project Member,Alpha,");
  const permissions = await exported('Effective permissions');
  expect(permissions).toContain(",'=1+1,members.view,See members and their roles,Alpha,,");
  expect(permissions.match(/,settings\.view,/g)).toHaveLength(1001);

  await page.getByRole('link', { name: 'Import', exact: true }).click();
  await choose(page, 'members.csv', members);
  await expect(summary(page)).toContainText('There is nothing to import: 1,002 rows with no change');
  await expect(page.getByText('=1+1', { exact: true })).toBeVisible();

  await open(page, `${org.url}/roles/matrix`);
  const matrix = await downloaded(page, () => page.getByRole('link', { name: 'Export' }).click());
  expect(matrix).toMatch(/^permission,description,module,scope,Owner,Manager,/);
  expect(matrix).toMatch(/^roles\.manage,"Create, edit and delete roles",[^,]+,organization,direct,,/m);

  const reader = await signedIn(await org.member('Reader', { member: null }));
  const statusOf = async (path) => (await reader.request.get(org.url + path)).status();
  expect(
    await Promise.all(['/members/export', '/members/export/permissions', '/roles/matrix/export'].map(statusOf)),
  ).toEqual([200, 403, 403]);
});
