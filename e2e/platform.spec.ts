import { createUser } from '@/supabase/tests/support/organization';
import { button, expect, expectMenu, heading, menuLink, openDialog, row, submit, test } from './support/fixtures';

test('an operator suspends an organization, whose open tabs are told, and restores it', async ({
  org,
  sql,
  signedIn,
  signInAs,
}) => {
  const operator = await createUser(sql, 'Opal Operator');
  await sql`insert into private.platform_operators (user_id) values (${operator})`;
  const owner = await signInAs({ role: 'owner' });
  expect((await owner.request.get('/platform')).status()).toBe(404);

  const page = await signedIn(operator, '/');
  await expect(heading(page)).toHaveText('Platform');
  expect((await page.request.get(org.url)).status()).toBe(404);
  await page.getByRole('searchbox').fill(org.slug);
  await expect(page.getByRole('row')).toHaveCount(2);
  await expect(row(page, org.slug).getByRole('cell')).toContainText(['Acme', '2', '2']);

  let dialog = await openDialog(page, 'Suspend Acme');
  await button(dialog, 'Suspend organization').click();
  await expect(dialog.getByLabel('Reason')).toHaveAccessibleDescription('Say why.');
  await dialog.getByLabel('Reason').fill('Unpaid since June');
  await submit(dialog, 'Suspend organization');
  await expect(heading(owner)).toHaveText('Acme is suspended');

  dialog = await openDialog(page, 'Restore Acme');
  await dialog.getByLabel('Reason').fill('Paid');
  await submit(dialog, 'Restore organization');
  await owner.getByRole('link', { name: 'Go to your home page' }).click();
  await menuLink(owner, 'Audit log').click();
  await expect(owner.getByRole('main')).toContainText('Opal Operator suspended the organization');
});

test('a persona’s overrides apply on top of its role, in its project', async ({ signInAs }) => {
  const page = await signInAs({
    role: 'project_viewer',
    project: 'gamma',
    overrides: { 'members.view': 'allow', 'roles.view': 'allow' },
  });
  await expect(heading(page)).toHaveText('gamma');
  await expect(menuLink(page, 'Team')).toBeVisible();
  await expect(menuLink(page, 'Roles')).toBeVisible();
  await expect(menuLink(page, 'Members')).toBeHidden();
  await expectMenu(await signInAs({ role: 'customer' }), []);
});
