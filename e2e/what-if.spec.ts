import { button, expect, heading, open, openDialog, previewIn, test } from './support/fixtures';

test('a role edit, an override and a removal show their effect, and save nothing until they are saved', async ({
  org,
  signedIn,
  sql,
}) => {
  const role = await org.role('lead', ['projects.edit']);
  const ada = await org.member('Ada Lane', { lead: org.alpha });
  await org.member('Bo Marsh', { lead: null, project_manager: org.beta });
  const entries = async () => (await sql`select from audit_log where organization_id = ${org.id}`).length;
  const before = await entries();

  const page = await signedIn(org.owner, `${org.url}/roles/${role}`);
  await page.getByRole('checkbox', { name: 'Delete the project' }).check();
  await page.getByRole('checkbox', { name: 'Rename and archive the project' }).uncheck();
  await expect(previewIn(page).getByRole('listitem')).toHaveText([
    'Bo Marsh loses organization-wide, except in Beta:Rename and archive the project',
    'Ada Lane loses in Alpha:Rename and archive the project',
    'Bo Marsh gains organization-wide:Delete the project',
    'Ada Lane gains in Alpha:Delete the project',
  ]);

  await open(page, `${org.url}/members/${ada}`);
  let dialog = await openDialog(page, 'Set override');
  await expect(previewIn(dialog)).toContainText('Complete the form');
  await dialog.getByRole('radio', { name: 'Deny' }).check();
  await dialog.getByLabel('Permission').selectOption('projects.view');
  await dialog.getByRole('radio', { name: 'Organization-wide' }).check();
  await dialog.getByLabel('Until').fill('2031-06-30');
  await expect(previewIn(dialog).getByRole('listitem')).toHaveText([
    'Ada Lane loses in Alpha, until 30 Jun 2031:Open the projectRename and archive the project',
  ]);
  await button(dialog, 'Cancel').click();

  dialog = await openDialog(page, 'Remove member');
  await expect(previewIn(dialog)).toContainText('Ada Lane loses in Alpha');
  expect(await entries()).toBe(before);
});

test('“View as” shows a member’s menu in a project, with no way to act as them', async ({ org, signedIn }) => {
  const ada = await org.member('Ada Lane', { project_member: org.alpha });
  const page = await signedIn(org.owner, `${org.url}/members/${ada}`);
  await page.getByRole('link', { name: 'View as' }).click();
  await button(page, 'Project: Organization-wide').click();
  await page.getByRole('option', { name: 'Alpha' }).click();

  const view = page.getByRole('region', { name: 'Viewing as Ada Lane' });
  await expect(view).toContainText('Viewing as Ada Lane, in Alpha. Read-only.');
  const theirs = view.getByRole('region', { name: 'Their menu' });
  const hers = await signedIn(ada, `${org.url}/p/alpha`);
  await expect(theirs).toHaveText(await hers.getByRole('navigation', { name: 'Main' }).textContent());
  await expect(theirs).toContainText('Team');
  await expect(theirs.getByRole('link')).toHaveCount(0);
  await expect(button(page, 'Account: Olive Owner')).toBeVisible();

  await button(page, 'Project: Alpha').click();
  await page.getByRole('option', { name: 'Beta' }).click();
  await expect(view).toContainText('They cannot open this project.');

  await hers.goto(`${org.url}/p/alpha/team/${org.owner}/view-as`);
  await expect(heading(hers)).toHaveText('Access denied');
});
