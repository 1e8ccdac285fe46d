import { inHours } from '@/supabase/tests/support/organization';
import { button, expect, heading, menuLink, open, openDialog, previewIn, row, submit, test } from './support/fixtures';

const inDays = (days) =>
  inHours(24 * days)
    .toISOString()
    .slice(0, 10);

test('a review, from its start to its report', async ({ org, signedIn }) => {
  const mona = await org.member('Mona Reid', { manager: null });
  const rita = await org.member('Rita Cole', { member: null });
  await org.member('=Ada Lane', { project_member: org.alpha });
  await org.member('Sid Bell', { member: null }, { status: 'suspended' });

  const manager = await signedIn(mona, `${org.url}/reviews`);
  let dialog = await openDialog(manager, 'Start review');
  await dialog.getByLabel('Name', { exact: true }).fill('Spring');
  await dialog.getByRole('checkbox', { name: 'Rita Cole' }).check();
  await dialog.getByLabel('Due').fill(inDays(7));
  await submit(dialog, 'Start review');
  await expect(heading(manager)).toHaveText('Spring');

  const reviewer = await signedIn(rita, org.url);
  await menuLink(reviewer, 'Reviews').click();
  await reviewer.getByRole('link', { name: 'Spring' }).click();
  await expect(row(reviewer, 'Sid Bell')).toContainText('Holder is suspended');
  await expect(row(reviewer, 'Your own')).toContainText('Rita Cole');
  await reviewer.getByLabel('Tick this page').check();
  await button(reviewer, 'Keep ticked').click();
  await expect(reviewer.getByRole('button', { name: /^Keep:/, pressed: true })).toHaveCount(4);
  for (const name of [/^Revoke: =Ada/, /^Revoke: Olive/]) {
    await reviewer.getByRole('button', { name }).click();
    await expect(reviewer.getByRole('button', { name, pressed: true })).toBeVisible();
  }

  await open(manager, manager.url());
  dialog = await openDialog(manager, 'Close review');
  await expect(previewIn(dialog)).toContainText('=Ada Lane loses in Alpha');
  await submit(dialog, 'Close review');
  await expect(heading(manager)).toHaveText('Report: Spring');
  await expect(manager.getByRole('main')).toContainText(
    '2 kept, 1 revoked or gone, 1 could not be revoked, 1 not reviewed',
  );
  await expect(manager.getByRole('region', { name: 'Could not be revoked' })).toContainText('Olive Owner');

  const csv = await manager.request.get(
    await manager.getByRole('link', { name: 'Download CSV' }).evaluate((link) => link.href),
  );
  expect((await csv.text()).trim().split('\n')).toHaveLength(6);
  expect(await csv.text()).toMatch(/'=Ada Lane.*Project Member.*Rita Cole.*Revoked/);
  await manager.emulateMedia({ media: 'print' });
  await expect(menuLink(manager, 'Reviews')).toBeHidden();
});

test('a pair of duties is kept apart, until two admins agree on an exception', async ({ org, signedIn }) => {
  const mona = await org.member('Mona Reid', { manager: null });
  const ada = await org.member('Ada Lane');
  await org.override(ada, 'allow', 'audit.view');

  const owner = await signedIn(org.owner, `${org.url}/duties`);
  let dialog = await openDialog(owner, 'Add pair');
  await dialog.getByLabel('Nobody may hold').selectOption('audit.view');
  await dialog.getByLabel('Together with').selectOption('members.manage');
  await submit(dialog, 'Add pair');
  await expect(row(owner, 'Olive Owner')).toContainText('None');

  dialog = await openDialog(owner, 'Propose exception');
  await dialog.getByRole('checkbox', { name: 'Ada Lane' }).check();
  await dialog.getByLabel('Until').fill(inDays(9));
  await dialog.getByLabel('Reason').fill('Covering for Mona');
  await submit(dialog, 'Propose');
  await expect(button(owner, 'Approve the exception for Ada Lane')).toBeDisabled();

  await open(owner, `${org.url}/members/${ada}`);
  dialog = await openDialog(owner, 'Assign role');
  await dialog.getByLabel('Role').selectOption('Manager');
  await expect(previewIn(dialog)).toContainText(/Ada Lane would hold both .*Read the audit log/);

  const manager = await signedIn(mona, `${org.url}/duties`);
  await submit(await openDialog(manager, 'Approve the exception for Ada Lane'), 'Approve');
  await dialog.getByLabel('Until').fill(inDays(5));
  await expect(previewIn(dialog)).toContainText('Ada Lane gains');
  await submit(dialog, 'Assign role');
});
