import { inHours } from '@/supabase/tests/support/organization';
import { button, expect, heading, menuLink, open, row, rowAction, submit, test } from './support/fixtures';

const box = (page, key) => page.getByRole('checkbox', { name: new RegExp(` ${key}$`) });
const keysOf = async (sql, role) =>
  (await sql`select permission_key from role_permissions where role_id = ${role} order by 1`).map(
    (each) => each.permission_key,
  );

test('the editor shows what a permission implies, and keeps ticks that a search hides', async ({
  org,
  sql,
  signedIn,
}) => {
  const page = await signedIn(org.owner, `${org.url}/roles/new`);
  await box(page, 'budgets.edit').check();
  await expect(box(page, 'budgets.view')).toBeChecked();
  await expect(box(page, 'budgets.view')).toBeDisabled();
  await expect(box(page, 'budgets.view')).toHaveAccessibleDescription('Implied by “Edit budgets”');
  await expect(box(page, 'roles.manage')).toHaveAccessibleDescription('For organization roles only');

  await page.getByRole('searchbox').fill('invite');
  await expect(page.getByRole('checkbox')).toHaveCount(1);
  await box(page, 'members.invite').check();
  await page.getByLabel('Name', { exact: true }).fill('manager');
  await button(page, 'Create role').click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveAccessibleDescription('Another role has this name.');

  await page.getByLabel('Name', { exact: true }).fill('Unit Lead');
  await button(page, 'Create role').click();
  await expect(row(page, 'Unit Lead')).toContainText('Custom');
  expect(await keysOf(sql, await org.roleId('unit_lead'))).toEqual(['budgets.edit', 'members.invite']);
});

test('a role inherits from its base, also what the base gains later', async ({ org, signedIn }) => {
  const base = await org.role('Runner', ['projects.view']);
  const page = await signedIn(org.owner, `${org.url}/roles/new`);
  await page.getByLabel('Name', { exact: true }).fill('Senior Runner');
  await expect(page.getByRole('option', { name: 'Project Owner' })).toHaveCount(0);
  await page.getByLabel('Base role').selectOption('Runner');
  await expect(box(page, 'projects.view')).toHaveAccessibleDescription('Inherited from Runner');
  await button(page, 'Create role').click();
  await expect(heading(page)).toHaveText('Roles');

  const member = await signedIn(await org.member('Mia Member', { senior_runner: org.alpha }), `${org.url}/p/alpha`);
  await expect(menuLink(member, 'Overview')).toBeVisible();
  await expect(menuLink(member, 'Budgets')).toHaveCount(0);

  await open(page, `${org.url}/roles/${base}`);
  await expect(page.getByRole('option', { name: 'Senior Runner' })).toHaveCount(0);
  await box(page, 'budgets.view').check();
  await button(page, 'Save role').click();
  await expect(menuLink(member, 'Budgets')).toBeVisible();

  await open(page, `${org.url}/roles/matrix?type=custom&q=budgets.view`);
  await expect(page.getByRole('columnheader')).toHaveText(['Permission', 'Runner', 'Senior Runner']);
  await expect(row(page, 'budgets.view').getByRole('img').first()).toHaveAccessibleName('Yes');
  await expect(row(page, 'budgets.view').getByRole('img').last()).toHaveAccessibleName('Yes, inherited from Runner');
});

test('the editor switches off what its user cannot give, and says why', async ({ org, signedIn }) => {
  await org.role('editor', ['roles.manage', 'budgets.view'], { scope: 'organization', rank: 100 });
  const editor = await org.member('Eve Editor', { editor: null });
  await org.override(editor, 'allow', 'budgets.edit', { expires_at: inHours(5) });
  const page = await signedIn(editor, `${org.url}/roles/new`);

  await expect(box(page, 'budgets.view')).toBeEnabled();
  await expect(box(page, 'budgets.edit')).toBeDisabled();
  await expect(box(page, 'budgets.edit')).toHaveAccessibleDescription('You hold this for a limited time only');
  await expect(box(page, 'budgets.create')).toHaveAccessibleDescription('You do not hold this organization-wide');
  await expect(page.getByRole('option', { name: /^Project Manager/ })).toBeDisabled();

  await page.getByLabel('Name', { exact: true }).fill('Peer');
  await page.getByLabel('Rank').fill('100');
  await button(page, 'Create role').click();
  await expect(page.getByLabel('Rank')).toHaveAccessibleDescription(/rank below your own/);
  await page.getByLabel('Rank').fill('101');
  await button(page, 'Create role').click();
  await expect(row(page, 'Peer')).toBeVisible();
});

test('a save over someone else’s newer edit is refused, even after the page has refreshed itself', async ({
  org,
  sql,
  signedIn,
}) => {
  const role = await org.role('Runner', ['projects.view']);
  const slow = await signedIn(org.owner, `${org.url}/roles/${role}`);
  const quick = await signedIn(await org.member('Second Owner', { owner: null }), `${org.url}/roles/${role}`);

  await box(slow, 'members.invite').check();
  await box(quick, 'budgets.view').check();
  await button(quick, 'Save role').click();
  await expect(heading(quick)).toHaveText('Roles');
  await sql`update organizations set name = 'Renamed' where id = ${org.id}`;
  await expect(button(slow, 'Switch organization: Renamed')).toBeVisible();

  await button(slow, 'Save role').click();
  await expect(slow.getByRole('main').getByRole('alert')).toContainText('Someone else changed this role');
  await expect(box(slow, 'members.invite')).toBeChecked();
  expect(await keysOf(sql, role)).toEqual(['budgets.view', 'projects.view']);
});

test('going back after a save shows what was saved, and it can be edited again', async ({ org, sql, signedIn }) => {
  const role = await org.role('Runner', ['projects.view']);
  const page = await signedIn(org.owner, `${org.url}/roles/${role}`);
  await box(page, 'members.invite').check();
  await button(page, 'Save role').click();
  await expect(heading(page)).toHaveText('Roles');

  await page.goBack();
  await expect(box(page, 'members.invite')).toBeChecked();
  await box(page, 'members.invite').uncheck();
  await button(page, 'Save role').click();
  await expect(heading(page)).toHaveText('Roles');
  expect(await keysOf(sql, role)).toEqual(['projects.view']);
});

test('a role that only a group has, or that has gained a holder since the page loaded, is not deleted unseen', async ({
  org,
  signedIn,
}) => {
  await org.role('Runner');
  await org.role('Reserve');
  await org.group('Nobody yet', [], { Reserve: org.alpha });
  const page = await signedIn(org.owner, `${org.url}/roles`);
  await expect((await rowAction(page, 'Reserve', 'Delete')).getByLabel('Move its holders to')).toBeVisible();
  await page.keyboard.press('Escape');

  await org.member('Mia Member', { Runner: org.alpha });
  const dialog = await rowAction(page, 'Runner', 'Delete');
  await button(dialog, 'Delete role').click();
  await expect(dialog.getByRole('alert')).toContainText('more members');
});

test('a system role is read-only, and can be cloned', async ({ org, sql, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/roles/${await org.roleId('project_auditor')}`);
  await expect(page.getByLabel('Name', { exact: true })).toBeDisabled();
  await expect(button(page, 'Save role')).toHaveCount(0);

  await page.getByRole('link', { name: 'Clone' }).click();
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Project Auditor (copy)');
  await button(page, 'Create role').click();
  await expect(row(page, 'Project Auditor (copy)')).toContainText('Project Viewer');
  expect(await keysOf(sql, await org.roleId('project_auditor_copy'))).toEqual(
    await keysOf(sql, await org.roleId('project_auditor')),
  );
});

test('deleting a role moves its holders to another, in the same projects', async ({ org, sql, signedIn }) => {
  await org.role('Runner', ['projects.view']);
  const mia = await org.member('Mia Member', { Runner: org.beta });
  const page = await signedIn(org.owner, `${org.url}/roles`);
  await expect(page.getByRole('link', { name: '1 holder of Runner' })).toBeVisible();

  const dialog = await rowAction(page, 'Runner', 'Delete');
  await expect(dialog).toContainText('held by 1 member');
  await button(dialog, 'Delete role').click();
  await expect(dialog.getByLabel('Move its holders to')).toHaveAccessibleDescription(
    'Choose what happens to its holders.',
  );
  await dialog.getByLabel('Move its holders to').selectOption('Project Member');
  await submit(dialog, 'Delete role');

  await expect(row(page, 'Runner')).toHaveCount(0);
  const held = await sql`select role_id, project_id from user_role_assignments where user_id = ${mia}`;
  expect([...held]).toEqual([{ role_id: await org.roleId('project_member'), project_id: org.beta }]);
});

test('a manager sees roles, but is not let into the editor', async ({ org, signedIn }) => {
  const page = await signedIn(await org.member('Max Manager', { manager: null }), `${org.url}/roles`);
  await page.getByRole('group', { name: /Create, edit and delete roles/ }).focus();
  await expect(page.getByRole('tooltip')).toContainText('You need the permission');
  await open(page, `${org.url}/roles/new`);
  await expect(heading(page)).toHaveText('Access denied');
});
