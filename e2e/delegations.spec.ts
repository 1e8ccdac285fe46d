import { inHours } from '@/supabase/tests/support/organization';
import { button, expect, menuLink, open, openDialog, previewIn, row, submit, test } from './support/fixtures';

test('a member lends a permission until a date, and either they or an admin ends it early', async ({
  org,
  signedIn,
}) => {
  await org.role('lender', ['projects.view', 'delegations.create']);
  const ada = await org.member('Ada Lane', { member: null, lender: org.beta });
  const bo = await org.member('Bo Marsh', { member: null });
  const hers = await signedIn(ada, `${org.url}/delegations`);
  const his = await signedIn(bo, org.url);
  const beta = his.getByRole('main').getByRole('link', { name: 'Beta' });

  let dialog = await openDialog(hers, 'Lend permissions');
  await expect(button(dialog, 'Where: Beta')).toBeVisible();
  await dialog.getByRole('checkbox', { name: 'Bo Marsh' }).check();
  await expect(dialog.getByRole('group', { name: 'Permissions' }).getByRole('checkbox')).toHaveCount(1);
  await dialog.getByRole('checkbox', { name: 'Open the project' }).check();
  await button(dialog, 'Lend').click();
  await expect(dialog.getByLabel('Until')).toHaveAccessibleDescription('A delegation always ends. Choose a day.');
  await dialog.getByLabel('Until').fill(inHours(72).toISOString().slice(0, 10));
  await submit(dialog, 'Lend');
  await expect(row(hers, 'Open the project')).toContainText('You → Bo Marsh');
  await expect(beta).toBeVisible();

  await org.override(bo, 'deny', 'settings.view', { reason: 'Not needed' });
  const owner = await signedIn(org.owner, org.url);
  await expect(owner.getByRole('region', { name: 'Expiring soon' })).toContainText(
    'Bo MarshBorrows: Open the project, in Beta',
  );
  await expect(owner.getByRole('region', { name: 'Overrides in force' })).toContainText('Bo MarshDenySee settings');
  await expect(owner.getByRole('region', { name: 'Recent changes' })).toContainText('Ada Lane');

  await submit(await openDialog(hers, 'End Open the project, You → Bo Marsh'), 'End delegation');
  await expect(beta).toBeHidden();

  await org.delegate(ada, bo, 'projects.view', { project_id: org.beta });
  await menuLink(owner, 'Delegations').click();
  dialog = await openDialog(owner, 'End Open the project, Ada Lane → Bo Marsh');
  await expect(previewIn(dialog)).toContainText('Bo Marsh loses in Beta');
  await submit(dialog, 'End delegation');
  await expect(owner.getByText('Nothing is lent at the moment.')).toBeVisible();

  await open(his, `${org.url}/delegations`);
  await expect(button(his, 'Lend permissions')).toBeDisabled();
});
