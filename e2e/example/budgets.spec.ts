import { button, expect, heading, menuLink, open, openDialog, row, submit, test } from '../support/fixtures';

test('the demo’s producer has Budgets in alpha, and in beta no link, page or row', async ({ sql, signedIn }) => {
  const page = await signedIn('producer@example.test', '/o/northlight/p/alpha');
  await menuLink(page, 'Budgets').click();
  await expect(row(page, 'Principal photography')).toContainText('$2,450,000.00');

  await button(page, 'Switch project: Alpha').click();
  await page.getByRole('option', { name: 'Beta' }).click();
  await expect(heading(page)).toHaveText('Beta');
  await expect(page.getByRole('link', { name: 'Budgets' })).toHaveCount(0);
  await open(page, '/o/northlight/p/beta/budgets');
  await expect(heading(page)).toHaveText('Access denied');

  const [{ project_id: beta }] = await sql`select project_id from budgets where name = 'Pilot episode'`;
  expect((await page.supabase.from('budgets').select().eq('project_id', beta)).data).toEqual([]);
});

test('a budget is created and edited', async ({ org, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/p/alpha/budgets`);
  await expect(page.getByText('This project has no budget yet.')).toBeVisible();

  let dialog = await openDialog(page, 'New budget');
  await dialog.getByLabel('Name').fill('Catering');
  await dialog.getByLabel('Amount').fill('1.234');
  await button(dialog, 'Create budget').click();
  await expect(dialog.getByLabel('Amount')).toHaveAccessibleDescription(/Enter an amount such as/);
  await dialog.getByLabel('Amount').fill('1,234.5');
  await submit(dialog, 'Create budget');
  await expect(row(page, 'Catering')).toContainText('$1,234.50');

  dialog = await openDialog(page, 'Edit Catering');
  await dialog.getByLabel('Currency').selectOption('EUR');
  await submit(dialog, 'Save budget');
  await expect(row(page, 'Catering')).toContainText('€1,234.50');
});

test('the action refuses a form that was opened before the permission was taken', async ({ org, sql, signedIn }) => {
  const max = await org.member('Max Manager', { manager: null });
  const page = await signedIn(max, `${org.url}/p/alpha/budgets`);
  await page.route(/\/api\/access\//, (route) => route.abort());
  const dialog = await openDialog(page, 'New budget');
  await dialog.getByLabel('Name').fill('Too late');
  await dialog.getByLabel('Amount').fill('1');
  await org.override(max, 'deny', 'budgets.create');

  await button(dialog, 'Create budget').click();
  await expect(dialog.getByRole('alert')).toContainText('You need the permission “Create budgets”');
  expect(await sql`select from budgets where organization_id = ${org.id}`).toHaveLength(0);
});
