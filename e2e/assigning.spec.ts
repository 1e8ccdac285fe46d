import { inHours } from '@/supabase/tests/support/organization';
import { button, expect, heading, menuLink, open, openDialog, row, submit, test } from './support/fixtures';

const mark = (page, key, column) => row(page, key).getByRole('cell').nth(column).getByRole('img');

test('an owner creates a role and assigns it, and the member’s menu, page and data follow', async ({
  org,
  signedIn,
}) => {
  await org.add('budgets', { project_id: org.alpha, name: 'Camera rental' });
  const mia = await org.member('Mia Member', { member: null, project_viewer: org.alpha });
  const member = await signedIn(mia, `${org.url}/p/alpha`);
  const budgets = async () => (await member.supabase.from('budgets').select('name')).data;
  await expect(menuLink(member, 'Budgets')).toHaveCount(0);
  expect(await budgets()).toEqual([]);

  const owner = await signedIn(org.owner, org.url);
  await menuLink(owner, 'Roles').click();
  await owner.getByRole('link', { name: 'New role' }).click();
  await owner.getByLabel('Name', { exact: true }).fill('Bookkeeper');
  await owner.getByRole('checkbox', { name: 'Edit budgets' }).check();
  await button(owner, 'Create role').click();
  await expect(row(owner, 'Bookkeeper')).toBeVisible();

  await menuLink(owner, 'Members').click();
  await owner.getByRole('link', { name: 'Mia Member' }).click();
  const dialog = await openDialog(owner, 'Assign role');
  await dialog.getByLabel('Role', { exact: true }).selectOption('Bookkeeper');
  await dialog.getByRole('checkbox', { name: 'Alpha' }).check();
  await submit(dialog, 'Assign role');
  await expect(row(owner, 'Bookkeeper')).toContainText('Alpha');
  await expect(mark(owner, 'budgets.edit', 0)).toHaveAccessibleName('No');
  await expect(mark(owner, 'budgets.edit', 1)).toHaveAccessibleName('Yes');

  expect(await budgets()).toEqual([{ name: 'Camera rental' }]);
  await menuLink(member, 'Budgets').click();
  await expect(button(member, 'Actions for Camera rental')).toBeEnabled();
  await expect(button(member, 'New budget')).toBeDisabled();

  await submit(await openDialog(owner, 'Remove Bookkeeper, Alpha'), 'Remove role');
  expect(await budgets()).toEqual([]);
  await expect(heading(member)).toHaveText('Access denied');
});

test('a double click assigns a role in several projects once', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member');
  const page = await signedIn(org.owner, `${org.url}/members/${mia}`);
  let posts = 0;
  page.on('request', (request) => request.method() === 'POST' && !request.postData().includes('isPreview') && posts++);

  const dialog = await openDialog(page, 'Assign role');
  await dialog.getByLabel('Role', { exact: true }).selectOption('Project Member');
  await dialog.getByRole('checkbox', { name: 'Alpha' }).check();
  await dialog.getByRole('searchbox').fill('bet');
  await dialog.getByRole('checkbox', { name: 'Beta' }).check();
  await dialog.getByLabel('Reason').fill('Joins both units');
  await button(dialog, 'Assign role').dblclick();

  await expect(row(page, 'Project Member')).toHaveCount(2);
  expect(posts).toBe(1);
  const entries =
    await sql`select actor_id, reason from audit_log where member_id = ${mia} and action = 'assignment.created'`;
  expect([...entries]).toEqual(Array(2).fill({ actor_id: org.owner, reason: 'Joins both units' }));
});

test('“until” ends with that day in the zone shown, across a clock change', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member');
  const page = await signedIn(org.owner, `${org.url}/members/${mia}`, { timezoneId: 'Europe/Berlin' });
  const dialog = await openDialog(page, 'Assign role');
  await dialog.getByLabel('Role', { exact: true }).selectOption('Member');
  await expect(dialog).toContainText('Europe/Berlin');
  await dialog.getByLabel('From').fill('2099-03-01');
  await dialog.getByLabel('Until').fill('2099-06-30');
  await submit(dialog, 'Assign role');

  const [stored] = await sql`select starts_at, expires_at from user_role_assignments where user_id = ${mia}`;
  expect(stored).toEqual({ starts_at: new Date('2099-02-28T23:00:00Z'), expires_at: new Date('2099-06-30T22:00:00Z') });
  await expect(row(page, 'Not in force')).toContainText(/From 1 Mar 2099\s*until 30 Jun 2099/);
  await page.reload();
  await expect(row(page, 'Not in force')).toContainText(/From 1 Mar 2099\s*until 30 Jun 2099/);
});

test('a form keeps what was typed, and puts each error at its field', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member');
  const page = await signedIn(org.owner, `${org.url}/members/${mia}`);
  const dialog = await openDialog(page, 'Assign role');
  await dialog.getByLabel('Reason').fill('Summer cover');
  await button(dialog, 'Assign role').click();
  await expect(dialog.getByLabel('Role', { exact: true })).toHaveAccessibleDescription('Choose a role.');

  await dialog.getByLabel('Role', { exact: true }).selectOption('Project Viewer');
  await dialog.getByLabel('Until').fill('2020-01-01');
  await button(dialog, 'Assign role').click();
  await expect(dialog.getByLabel('Until')).toHaveAccessibleDescription('The end is in the past.');
  await expect(dialog.getByRole('group', { name: 'Projects' })).toHaveAccessibleDescription(
    'Choose at least one project.',
  );
  await expect(dialog.getByLabel('Reason')).toHaveValue('Summer cover');
  expect(await sql`select from user_role_assignments where user_id = ${mia}`).toHaveLength(0);
});

test('a refusal names its rule, and gives nothing in any of the chosen projects', async ({ org, sql, signedIn }) => {
  const manager = await org.member('Max Manager', { manager: null });
  await org.override(manager, 'deny', 'budgets.edit', { project_id: org.beta, starts_at: inHours(48) });
  await org.role('Bookkeeper', ['budgets.edit']);
  const mia = await org.member('Mia Member');
  const page = await signedIn(manager, `${org.url}/members/${mia}`);

  // Slow actions, so that a preview is still on its way when the corrected form is sent.
  await page.route('**/members/*', async (route) => {
    if (route.request().method() === 'POST') await new Promise((resolve) => setTimeout(resolve, 1500));
    await route.continue();
  });
  const dialog = await openDialog(page, 'Assign role');
  await expect(dialog.getByRole('option', { name: 'Owner (ranks above you)', exact: true })).toBeDisabled();
  await dialog.getByLabel('Role', { exact: true }).selectOption('Bookkeeper');
  await dialog.getByRole('checkbox', { name: 'Alpha' }).check();
  await dialog.getByRole('checkbox', { name: 'Beta' }).check();
  await button(dialog, 'Assign role').click();
  await expect(dialog.getByRole('alert')).toContainText(/only what you hold.*Edit budgets/);
  expect(await sql`select from user_role_assignments where user_id = ${mia}`).toHaveLength(0);

  await dialog.getByRole('checkbox', { name: 'Beta' }).uncheck();
  await submit(dialog, 'Assign role');
  await page.unrouteAll({ behavior: 'wait' });
  await expect(row(page, 'Bookkeeper')).toContainText('Alpha');

  await open(page, `${org.url}/members/${org.owner}`);
  await expect(button(page, 'Assign role')).toBeDisabled();
  await page
    .getByRole('group', { name: /rank below you/ })
    .first()
    .hover();
  await expect(page.getByRole('tooltip')).toContainText('rank below you');
});

test('a project’s deny beats an organization-wide role there, until it is lifted', async ({ org, signedIn }) => {
  const max = await org.member('Max Manager', { manager: null });
  const page = await signedIn(org.owner, `${org.url}/members/${max}`);
  const dialog = await openDialog(page, 'Set override');
  await dialog.getByRole('radio', { name: 'Deny' }).check();
  await dialog.getByLabel('Permission', { exact: true }).selectOption('See budgets');
  await dialog.getByRole('checkbox', { name: 'Beta' }).check();
  await dialog.getByLabel('Reason').fill('Conflict of interest');
  await submit(dialog, 'Set override');

  await expect(row(page, 'Conflict of interest')).toContainText('Set by Olive Owner');
  await expect(mark(page, 'budgets.edit', 0)).toHaveAccessibleName('Yes');
  await expect(mark(page, 'budgets.edit', 1)).toHaveAccessibleName('No');
  const manager = await signedIn(max, `${org.url}/p/beta/budgets`);
  await expect(heading(manager)).toHaveText('Access denied');

  await submit(await openDialog(page, 'Lift See budgets, Beta'), 'Lift override');
  await expect(heading(manager)).toHaveText('Budgets');
});
