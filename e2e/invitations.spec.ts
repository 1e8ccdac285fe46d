import { randomUUID } from 'node:crypto';
import { readMailbox } from '@/cli/backend/mailbox';
import { createUser, PASSWORD } from '@/supabase/tests/support/organization';
import {
  button,
  expect,
  heading,
  menuLink,
  open,
  openDialog,
  row,
  rowAction,
  stack,
  submit,
  test,
} from './support/fixtures';

const address = (name) => `${name}-${randomUUID().slice(0, 8)}@example.test`;
const lastLinkFor = (email) => readMailbox(stack().home).findLast(({ to }) => to === email).link;

async function invite(page, emails) {
  const dialog = await openDialog(page, 'Invite');
  await dialog.getByLabel('Email addresses').fill(emails);
  return dialog;
}

test('a newcomer follows the mail, signs up, and joins with the roles until the day named', async ({
  org,
  signedIn,
  page,
  request,
  sql,
}) => {
  const [email, other] = [address('nina'), address('noor')];
  const owner = await signedIn(org.owner, `${org.url}/members`, { timezoneId: 'Europe/Berlin' });
  const dialog = await invite(owner, `Nina New <${email.toUpperCase()}>, nobody`);
  await dialog.getByLabel('Project role').selectOption({ label: 'Project Member' });
  await dialog.getByRole('checkbox', { name: 'Alpha' }).check();
  // The clocks go forward on this day.
  await dialog.getByLabel('Their roles end').fill('2031-03-30');
  await button(dialog, 'Send invitations').click();
  await expect(dialog.getByLabel('Email addresses')).toHaveAccessibleDescription('“nobody” is not an email address.');
  await dialog.getByLabel('Email addresses').fill(`Nina New <${email.toUpperCase()}>\n${other}`);
  await button(dialog, 'Send invitations').click();
  await expect(owner.getByText('2 invitations mailed.')).toBeVisible();
  await expect(row(owner, email)).toContainText('Invited');

  const link = lastLinkFor(email);
  await request.head(link);
  await request.get(link);
  await page.goto(link);
  await page.getByRole('link', { name: 'Create an account' }).click();
  await page.getByLabel('Name').fill('Nina New');
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await button(page, 'Create account').click();
  await expect(heading(page)).toHaveText('Check your mail');
  await page.goto(lastLinkFor(email));
  await button(page, 'Continue').click();

  await expect(heading(page)).toHaveText('Join Acme');
  await expect(page.getByRole('list', { name: 'Your roles' })).toContainText('Project Member in Alpha');
  await page.request.head(link);
  await page.request.get(link);
  expect(await sql`select from organization_members where organization_id = ${org.id}`).toHaveLength(1);
  await button(page, 'Accept invitation').dblclick();
  await expect(page).toHaveURL(org.url);
  await expect(page.getByRole('main').getByRole('link', { name: 'Alpha' })).toBeVisible();
  await page.goto(link);
  await expect(heading(page)).toHaveText('You have joined');

  await open(owner, `${org.url}/members`);
  await row(owner, email).getByRole('link', { name: 'Nina New' }).click();
  await expect(heading(owner)).toHaveText('Nina New');
  await expect(row(owner, 'Project Member')).toContainText('Until 30 Mar 2031');
  const ends =
    await sql`select distinct expires_at from user_role_assignments where organization_id = ${org.id} and user_id <> ${org.owner}`;
  expect(ends.map(({ expires_at }) => expires_at.toISOString())).toEqual(['2031-03-30T22:00:00.000Z']);
});

test('an existing account joins a portal with the newest link, and no other account can use it', async ({
  org,
  signedIn,
  sql,
  emailOf,
}) => {
  const invited = await createUser(sql, 'Cora Customer');
  const email = await emailOf(invited);
  const owner = await signedIn(org.owner, `${org.url}/members`);
  const dialog = await invite(owner, email);
  await dialog.getByLabel('Kind').selectOption('customer');
  await submit(dialog, 'Send invitations');
  const first = lastLinkFor(email);
  await submit(await rowAction(owner, email, 'Resend'), 'Resend invitation');

  await owner.goto(lastLinkFor(email));
  await expect(owner.getByRole('main')).toContainText('This invitation is for c…@example.test');
  const page = await signedIn(invited);
  await page.goto(first);
  await expect(page.getByRole('main')).toContainText('replaced by a newer one');
  await page.goto(lastLinkFor(email));
  await button(page, 'Accept invitation').click();
  await expect(page).toHaveURL(`/portal/${org.slug}`);
});

test('when mail fails, a project’s manager gets the link to pass on, and can revoke it', async ({
  org,
  signedIn,
  sql,
}) => {
  const email = address('refused');
  const manager = await signedIn(
    await org.member('Pat Manager', { project_manager: org.alpha }),
    `${org.url}/p/alpha/team`,
  );
  const dialog = await invite(manager, email);
  await dialog.getByLabel('Role', { exact: true }).selectOption({ label: 'Project Viewer' });
  await button(dialog, 'Send invitations').click();
  await expect(dialog).toContainText('No mail went to this address. The mail server refused it.');
  const link = await dialog.getByRole('textbox', { name: `Link for ${email}` }).inputValue();
  await submit(dialog, 'Done');

  const invited = await createUser(sql, 'Rae');
  await sql`update auth.users set email = ${email} where id = ${invited}`;
  const page = await signedIn(invited);
  await page.goto(link);
  await expect(heading(page)).toHaveText('Join Acme');

  await menuLink(manager, 'Overview').click();
  await expect(manager.getByRole('region', { name: 'Pending invitations' })).toContainText(email);
  await manager.getByRole('link', { name: 'See all: Pending invitations' }).click();
  await submit(await rowAction(manager, email, 'Revoke'), 'Revoke invitation');
  await expect(row(manager, email)).toBeHidden();
  await button(page, 'Accept invitation').click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('may have been revoked');
});
