import { PASSWORD } from '@/supabase/tests/support/organization';
import {
  button,
  createSession,
  expect,
  heading,
  menu,
  menuLink,
  open,
  openDialog,
  submit,
  test,
} from './support/fixtures';

test('an organization is renamed, handed over, left and deleted', async ({ org, sql, signedIn }) => {
  const heir = await org.member('Hana Heir', { member: null });
  const stored = async () => (await sql`select name, time_zone, owner_id from organizations where id = ${org.id}`)[0];
  const [slug, page] = [`${org.slug}-new`, await signedIn(org.owner, `${org.url}/settings`)];
  await page.getByLabel('Name', { exact: true }).fill('Acme Two');
  await page.getByLabel('URL name').fill(slug);
  await button(page, 'Save').click();
  await expect(page).toHaveURL(`/o/${slug}/settings`);
  await expect(button(page, 'Leave Acme Two')).toBeDisabled();

  // A form that stays open after a save does not undo what a colleague has changed since.
  await page.getByLabel('Name', { exact: true }).fill('Acme One');
  await button(page, 'Save').click();
  await expect(button(page, 'Leave Acme One')).toBeVisible();
  await sql`update organizations set name = 'Acme Two' where id = ${org.id}`;
  await page.getByLabel('Time zone').selectOption('Europe/Paris');
  await button(page, 'Save').click();
  await expect.poll(stored).toMatchObject({ name: 'Acme Two', time_zone: 'Europe/Paris' });
  await expect(button(page, 'Leave Acme Two')).toBeVisible();

  let dialog = await openDialog(page, 'Transfer');
  await dialog.getByRole('checkbox', { name: 'Hana Heir' }).check();
  await submit(dialog, 'Transfer ownership');
  await expect(button(page, 'Delete')).toBeDisabled();
  expect(await stored()).toEqual({ name: 'Acme Two', time_zone: 'Europe/Paris', owner_id: heir });
  await submit(await openDialog(page, 'Leave Acme Two'), 'Leave organization');
  await expect(heading(page)).toHaveText('Create your organization');

  const heirs = await signedIn(heir, `/o/${slug}/settings`);
  dialog = await openDialog(heirs, 'Delete');
  await button(dialog, 'Delete organization').click();
  await expect(dialog.getByRole('textbox')).toHaveAccessibleDescription(`Type ${slug} to confirm.`);
  await dialog.getByRole('textbox').fill(slug);
  await submit(dialog, 'Delete organization');
  await expect(heading(heirs)).toHaveText('Create your organization');
  expect(await stored()).toBeUndefined();
});

test('the menu is edited by keyboard, and reset', async ({ org, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/settings/menu`);
  const original = await menu(page).getByRole('link').allTextContents();
  await expect(page.getByLabel('Name of Audit log')).toHaveAccessibleDescription('Needs “Read the audit log”.');
  await expect(page.getByLabel('Show Settings')).toBeDisabled();

  await button(page, 'Move Home down').focus();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/^Home is in place 3 of/)).toBeAttached();
  await page.getByLabel('Show Roles').press('Space');
  await page.getByLabel('Name of Projects').fill('Sites');
  await page.keyboard.press('Enter');
  await expect(menu(page).getByRole('link').first()).toHaveText('Sites');
  await expect(menuLink(page, 'Roles')).toHaveCount(0);
  await expect(menuLink(page, 'Settings')).toBeVisible();

  await button(page, 'Reset to default').click();
  await button(page, 'Save menu').click();
  await expect(menu(page).getByRole('link')).toHaveText(original);
});

test('a portal member changes their name and password, and leaves', async ({ org, sql, emailOf, signedIn }) => {
  const cora = await org.member('Cora Customer', {}, { kind: 'customer' });
  const email = await emailOf(cora);
  const elsewhere = await createSession(email, PASSWORD);
  const page = await signedIn(cora);
  await open(page, `/portal/${org.slug}`);
  await button(page, 'Account: Cora Customer').click();
  await page.getByRole('menuitem', { name: 'Your account' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Cora Client');
  await button(page, 'Save name').click();
  await expect(page.getByText('Name saved.')).toBeVisible();
  expect(await sql`select full_name from profiles where id = ${cora}`).toEqual([{ full_name: 'Cora Client' }]);

  const dialog = await openDialog(page, 'Change password');
  await dialog.getByLabel('Current password').fill('a wrong guess');
  await dialog.getByLabel('New password').fill('a brand new phrase');
  await button(dialog, 'Change password').click();
  await expect(dialog.getByLabel('Current password')).toHaveAccessibleDescription('This is not your current password.');
  expect(
    await sql`select from private.sign_in_counters where key = private.sign_in_key('account', ${email})`,
  ).toHaveLength(1);
  await dialog.getByLabel('Current password').fill(PASSWORD);
  await submit(dialog, 'Change password');
  expect((await elsewhere.supabase.auth.refreshSession()).error).not.toBeNull();
  await expect(createSession(email, PASSWORD)).rejects.toMatchObject({ code: 'invalid_credentials' });
  await createSession(email, 'a brand new phrase');

  await submit(await openDialog(page, 'Leave Acme'), 'Leave organization');
  await expect(page.getByText('You are not an active member of any.')).toBeVisible();
});
