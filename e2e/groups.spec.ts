import { button, expect, heading, open, openDialog, previewIn, row, submit, test } from './support/fixtures';

test('a group gives its role to whoever is in it, and each step says first who gains and loses', async ({
  org,
  signedIn,
}) => {
  const ada = await org.member('Ada Lane', { member: null });
  await org.member('Bo Marsh', { member: null, project_viewer: org.alpha });
  const owner = await signedIn(org.owner, `${org.url}/groups`);
  const hers = await signedIn(ada, org.url);
  const alpha = hers.getByRole('main').getByRole('link', { name: 'Alpha' });

  let dialog = await openDialog(owner, 'New group');
  await dialog.getByLabel('Name').fill('Night shift');
  await submit(dialog, 'Create group');
  await expect(heading(owner)).toHaveText('Night shift');

  dialog = await openDialog(owner, 'Add members');
  await dialog.getByRole('checkbox', { name: 'Olive Owner' }).check();
  await expect(previewIn(dialog)).toContainText('This would be refused. You cannot change your own access.');
  await dialog.getByRole('checkbox', { name: 'Olive Owner' }).uncheck();
  await dialog.getByRole('checkbox', { name: 'Ada Lane' }).check();
  await dialog.getByRole('checkbox', { name: 'Bo Marsh' }).check();
  await expect(previewIn(dialog)).toContainText('Nobody gains or loses a permission.');
  await submit(dialog, 'Add to group');

  dialog = await openDialog(owner, 'Assign role');
  await dialog.getByLabel('Role', { exact: true }).selectOption({ label: 'Project Viewer' });
  await dialog.getByRole('checkbox', { name: 'Alpha' }).check();
  await expect(previewIn(dialog).getByRole('listitem')).toHaveText(['Ada Lane gains in Alpha:Open the project']);
  await expect(alpha).toBeHidden();
  await submit(dialog, 'Assign role');
  await expect(alpha).toBeVisible();

  await row(owner, 'Ada Lane').getByRole('link').click();
  await expect(row(owner, 'Project Viewer')).toContainText('Through the group Night shift');
  await expect(button(owner, 'Remove Project Viewer, Alpha')).toBeDisabled();
  await owner.getByRole('link', { name: 'Night shift' }).click();

  dialog = await openDialog(owner, 'Remove Bo Marsh');
  await expect(previewIn(dialog)).toContainText('Nobody gains or loses a permission.');
  await submit(dialog, 'Remove from group');
  dialog = await openDialog(owner, 'Delete');
  await expect(previewIn(dialog).getByRole('listitem')).toHaveText(['Ada Lane loses in Alpha:Open the project']);
  await submit(dialog, 'Delete group');
  await expect(owner.getByText('There is no group yet.')).toBeVisible();
  await expect(alpha).toBeHidden();

  await open(hers, `${org.url}/groups`);
  await expect(button(hers, 'New group')).toBeDisabled();
});
