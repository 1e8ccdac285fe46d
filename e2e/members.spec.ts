import { button, expect, heading, open, openDialog, row, rowAction, submit, test } from './support/fixtures';

test('2,500 members are counted, paged, sorted, searched and filtered whole', async ({ org, sql, signedIn }) => {
  await sql`
    insert into auth.users (id, email, raw_user_meta_data)
      select gen_random_uuid(), ${org.slug} || '-' || n || '@example.test', jsonb_build_object('full_name', 'Extra ' || to_char(n, 'FM0000'))
      from generate_series(1, 2500) n`;
  await sql`
    insert into organization_members (organization_id, user_id, status)
    select ${org.id}, id, case full_name when 'Extra 2222' then 'suspended' else 'active' end from profiles where email like ${`${org.slug}-%`}`;
  const page = await signedIn(org.owner, `${org.url}/members?page=100`);
  const names = page.getByRole('table').locator('tbody').getByRole('link');

  await expect(page.getByText('2,476–2,500 of 2,501 members')).toBeVisible();
  await page.getByRole('link', { name: 'Next' }).click();
  await expect(names).toHaveText(['Olive Owner']);
  await page.getByRole('columnheader').getByRole('link', { name: 'Member' }).click();
  await expect(names.nth(1)).toHaveText('Extra 2500');

  await page.getByRole('searchbox').fill('extra 249');
  await expect(names).toHaveCount(10);
  await page.getByRole('searchbox').fill('%');
  await expect(page.getByText('No members match.')).toBeVisible();
  await page.getByRole('link', { name: 'Show all' }).click();
  await expect(page.getByRole('searchbox')).toHaveValue('');

  await page.getByRole('combobox', { name: 'Status' }).selectOption('Suspended');
  await expect(names).toHaveText(['Extra 2222']);
  await expect(page).toHaveURL(/status=suspended/);
  await open(page, `${org.url}/members?role=${await org.roleId('owner')}&page=nonsense&sort=%00`);
  await expect(names).toHaveText(['Olive Owner']);
});

test('a member is suspended, restored and removed', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member', { project_viewer: org.alpha });
  const member = await signedIn(mia);
  const status = async () => (await member.request.get(`${org.url}/p/alpha`)).status();
  const page = await signedIn(org.owner, `${org.url}/members`);

  const dialog = await rowAction(page, 'Mia Member', 'Suspend');
  await dialog.getByLabel('Reason').fill('Lost laptop');
  await submit(dialog, 'Suspend member');
  await expect(row(page, 'Mia Member')).toContainText('Suspended');
  expect(await status()).toBe(404);
  const [entry] = await sql`select reason from audit_log where member_id = ${mia} and action = 'member.updated'`;
  expect(entry.reason).toBe('Lost laptop');

  await submit(await rowAction(page, 'Mia Member', 'Restore'), 'Restore member');
  expect(await status()).toBe(200);

  await page.getByRole('link', { name: 'Mia Member' }).click();
  await submit(await openDialog(page, 'Remove member'), 'Remove member');
  await expect(heading(page)).toHaveText('Members');
  await expect(row(page, 'Mia Member')).toHaveCount(0);
  expect(await status()).toBe(404);
});

test('a change that matches no row is shown as a failure', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member');
  const page = await signedIn(org.owner, `${org.url}/members`);
  const dialog = await rowAction(page, 'Mia Member', 'Suspend');
  await sql`delete from organization_members where user_id = ${mia}`;

  await button(dialog, 'Suspend member').click();
  await expect(dialog.getByRole('alert')).toContainText('Nothing was changed');
  expect(await sql`select from audit_log where member_id = ${mia} and action = 'member.updated'`).toHaveLength(0);
});

test('an ordinary member sees colleagues’ roles, but not their overrides', async ({ org, signedIn }) => {
  const colleague = await org.member('Cora Colleague', { member: null });
  await org.override(colleague, 'deny', 'budgets.view', { reason: 'Under investigation' });
  const url = `${org.url}/members/${colleague}`;
  const htmlFor = async (who) => (await (await signedIn(who)).request.get(url)).text();

  expect(await htmlFor(org.owner)).toContain('Under investigation');
  const html = await htmlFor(await org.member('Mia Member', { member: null }));
  expect(html).toContain('Cora Colleague');
  expect(html).not.toContain('Under investigation');
});

test('markup in a name stays text', async ({ org, signedIn }) => {
  const name = '<img src=x onerror=alert(1)></script>';
  const page = await signedIn(await org.member(name, { member: null }), `${org.url}/members`);
  await page.getByRole('link', { name }).click();
  await expect(heading(page)).toHaveText(name);
  await expect(page.locator('img')).toHaveCount(0);
});
