import { button, expect, heading, menuLink, open, openDialog, previewIn, row, submit, test } from './support/fixtures';

test('denied, request, approve, access, expiry', async ({ org, sql, signedIn }) => {
  const ada = await org.member('Ada Lane', { member: null, project_viewer: org.alpha });
  const team = `${org.url}/p/alpha/history`;
  const owner = await signedIn(org.owner, org.url);
  const hers = await signedIn(ada, team);
  await expect(heading(hers)).toHaveText('Access denied');

  await hers.getByRole('link', { name: 'Ask for access' }).click();
  await expect(button(hers, 'Where: Alpha')).toBeVisible();
  await hers.getByLabel('Reason').fill('The <b>yearly</b> audit');
  await button(hers, 'Send request').click();
  await expect(row(hers, 'Read the audit log')).toContainText('The <b>yearly</b> audit');
  await open(hers, team);

  await expect(menuLink(owner, 'Requests')).toHaveAccessibleDescription('1 waiting');
  await menuLink(owner, 'Requests').click();
  const dialog = await openDialog(owner, 'Approve: Ada Lane, “Read the audit log” in Alpha');
  await expect(previewIn(dialog)).toContainText('Ada Lane gains in Alpha');
  await dialog.getByLabel('For', { exact: true }).selectOption('1 hour');
  await submit(dialog, 'Approve');
  await expect(owner.getByText('Nothing is waiting for you.')).toBeVisible();
  await expect(heading(hers)).toHaveText('History');

  // The hour is cut short here. Its end is then reached with no further write.
  const ended = await sql`
    update user_permission_overrides set expires_at = clock_timestamp() + interval '1 second'
    where user_id = ${ada} and expires_at - now() between interval '58 minutes' and interval '1 hour'`;
  expect(ended.count).toBe(1);
  await expect(heading(hers)).toHaveText('Access denied');

  await open(owner, `${org.url}/p/alpha/past-access?permission=audit.view`);
  await expect(row(owner, 'Ada Lane')).toContainText('An allowGranted by Olive Owner');
  await owner.getByRole('link', { name: 'Ada Lane' }).click();
  await expect(row(owner, 'Read the audit log')).toContainText('Part of the day');
  await expect(owner.getByRole('region', { name: 'Timeline' }).getByRole('img', { name: 'lost' })).toHaveCount(1);
});

test('a disabled control leads to a request, which is refused with a note, or withdrawn', async ({ org, signedIn }) => {
  const ada = await org.member('Ada Lane', { member: null });
  const hers = await signedIn(ada, `${org.url}/projects`);
  await hers.getByRole('group', { name: /Create projects/ }).press('Enter');
  await hers.getByLabel('Reason').fill('A pilot');
  await button(hers, 'Send request').click();
  await expect(row(hers, 'Create projects')).toContainText('Waiting');

  const owner = await signedIn(org.owner, `${org.url}/requests`);
  const dialog = await openDialog(owner, 'Refuse: Ada Lane, “Create projects” organization-wide');
  await dialog.getByLabel('Note').fill('Next year');
  await submit(dialog, 'Refuse');

  await org.add('access_requests', { user_id: ada, permission_key: 'roles.view', minutes: 60, reason: 'Curious' });
  await open(hers, `${org.url}/requests?show=mine`);
  await expect(row(hers, 'Create projects')).toContainText('By Olive Owner: “Next year”');
  await submit(await openDialog(hers, 'Withdraw: Ada Lane, “See roles” organization-wide'), 'Withdraw request');
  await expect(row(hers, 'See roles')).toContainText('Withdrawn');
});

test('an eligible member switches a role on, and off again', async ({ org, signedIn }) => {
  const ada = await org.member('Ada Lane', { member: null });
  const owner = await signedIn(org.owner, `${org.url}/members/${ada}`);
  let dialog = await openDialog(owner, 'Make eligible');
  await dialog.getByLabel('Role').selectOption('Manager');
  await submit(dialog, 'Make eligible');

  const hers = await signedIn(ada, `${org.url}/my-access`);
  dialog = await openDialog(hers, 'Switch on Manager organization-wide');
  await dialog.getByLabel('Reason').fill('On call');
  await submit(dialog, 'Switch on');
  await expect(menuLink(hers, 'Roles')).toBeVisible();
  await submit(await openDialog(hers, 'Switch off Manager organization-wide'), 'Switch off');
  await expect(menuLink(hers, 'Roles')).toBeHidden();
});
