import { button, expect, heading, open, openDialog, row, rowAction, submit, test } from './support/fixtures';

test('a project is created, renamed, archived, restored and deleted', async ({ org, sql, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/projects`);
  let dialog = await openDialog(page, 'New project');
  await dialog.getByLabel('Name', { exact: true }).fill('Alpha');
  await button(dialog, 'Create project').click();
  await expect(dialog.getByLabel('URL name')).toHaveAccessibleDescription('Another project has this URL name.');
  await dialog.getByLabel('Name', { exact: true }).fill('Été (2099)');
  await submit(dialog, 'Create project');
  await expect(row(page, 'Été (2099)')).toContainText('ete-2099');

  await page.getByRole('searchbox').fill('été (');
  await expect(page.getByRole('row')).toHaveCount(2);
  await open(page, `${org.url}/projects`);

  dialog = await rowAction(page, 'Été (2099)', 'Rename');
  await dialog.getByLabel('Name', { exact: true }).fill('Summer');
  await submit(dialog, 'Save');
  await submit(await rowAction(page, 'Summer', 'Archive'), 'Archive project');
  await expect(row(page, 'Summer')).toContainText('Archived');
  await button(page, 'Switch project: Choose a project').click();
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText(['Alpha', 'Beta']);
  await page.keyboard.press('Escape');
  await submit(await rowAction(page, 'Summer', 'Restore'), 'Restore project');

  dialog = await rowAction(page, 'Summer', 'Delete');
  await button(dialog, 'Delete project').click();
  await expect(dialog.getByRole('textbox')).toHaveAccessibleDescription('Type ete-2099 to confirm.');
  await dialog.getByRole('textbox').fill('ete-2099');
  await submit(dialog, 'Delete project');
  await expect(row(page, 'Summer')).toHaveCount(0);
  expect(await sql`select from projects where organization_id = ${org.id}`).toHaveLength(2);
});

test('a project’s manager runs its team, and no other', async ({ org, signedIn }) => {
  const lead = await org.member('Lee Lead', { member: null, project_manager: org.alpha, project_viewer: org.beta });
  await org.member('Mia Member');
  await org.member('Ned Newcomer');
  const page = await signedIn(lead, `${org.url}/p/alpha/team`);

  const dialog = await openDialog(page, 'Add to the team');
  await dialog.getByRole('checkbox', { name: 'Mia Member' }).check();
  await dialog.getByRole('checkbox', { name: 'Ned Newcomer' }).check();
  await dialog.getByLabel('Role', { exact: true }).selectOption('Project Member');
  await submit(dialog, 'Assign role');
  await expect(row(page, 'Project Member')).toHaveCount(2);

  await submit(await rowAction(page, 'Ned Newcomer', 'Remove the role Project Member'), 'Remove role');
  await expect(row(page, 'Ned Newcomer')).toHaveCount(0);
  await page.getByRole('link', { name: 'Mia Member' }).click();
  await expect(heading(page)).toHaveText('Mia Member');
  await expect(page.getByRole('table', { name: 'Permissions by scopes' }).getByRole('columnheader')).toHaveText([
    'Permission',
    'Alpha',
  ]);

  await open(page, `${org.url}/p/beta/team`);
  await expect(button(page, 'Add to the team')).toBeDisabled();
});

test('the switcher finds a project beyond its first page', async ({ org, sql, signedIn }) => {
  await sql`insert into projects (organization_id, slug, name) select ${org.id}, 'site-' || n, 'Site ' || n from generate_series(1000, 2200) n`;
  const page = await signedIn(org.owner, org.url);
  await button(page, 'Switch project: Choose a project').click();
  await page.getByPlaceholder('Find a project').fill('2200');
  await page.getByRole('option', { name: 'Site 2200' }).click();
  await expect(heading(page)).toHaveText('Site 2200');
});
