import { button, expect, heading, menuLink, open, openDialog, row, rowAction, submit, test } from '../support/fixtures';

test('the demo’s producer has Budgets in alpha, and in beta no link, page or row', async ({ sql, signedIn }) => {
  const page = await signedIn('producer@example.test', '/o/northlight/p/alpha');
  await menuLink(page, 'Budgets').click();
  await expect(row(page, 'Principal photography')).toContainText('$1,600,000.00');

  await button(page, 'Switch project: Alpha').click();
  await page.getByRole('option', { name: 'Beta' }).click();
  await expect(heading(page)).toHaveText('Beta');
  await expect(page.getByRole('link', { name: 'Budgets' })).toHaveCount(0);
  await open(page, '/o/northlight/p/beta/budgets');
  await expect(heading(page)).toHaveText('Access denied');

  const [{ project_id: beta }] = await sql`select project_id from budgets where name = 'Pilot episode'`;
  expect((await page.supabase.from('budgets').select().eq('project_id', beta)).data).toEqual([]);
});

test('a budget gets a line, and an edit keeps a colleague’s newer change to another field', async ({
  org,
  sql,
  signedIn,
}) => {
  const page = await signedIn(org.owner, `${org.url}/p/alpha/budgets`);
  let dialog = await openDialog(page, 'New budget');
  await dialog.getByLabel('Name').fill('Unit');
  await dialog.getByLabel('Currency').selectOption('EUR');
  await submit(dialog, 'Save');
  await page.getByRole('link', { name: 'Unit' }).click();

  dialog = await openDialog(page, 'New line');
  await dialog.getByLabel('Name').fill('Catering');
  await dialog.getByLabel('Amount').fill('1.234');
  await button(dialog, 'Save').click();
  await expect(dialog.getByLabel('Amount')).toHaveAccessibleDescription(/Enter an amount such as/);
  await dialog.getByLabel('Amount').fill('1,234.5');
  await dialog.getByRole('checkbox', { name: 'Olive Owner' }).check();
  await submit(dialog, 'Save');
  await expect(row(page, 'Catering')).toContainText(/Olive Owner.*€1,234.50/);

  dialog = await rowAction(page, 'Catering', 'Edit');
  await dialog.getByLabel('Name').fill('Meals');
  await sql`update budget_lines set amount = 777 where organization_id = ${org.id}`;
  await submit(dialog, 'Save');
  await expect(row(page, 'Meals')).toContainText('€777.00');

  await submit(await rowAction(page, 'Meals', 'Delete'), 'Delete');
  await expect(page.getByText('€0.00 in the lines')).toBeVisible();
});

test('someone with no clearance cannot delete a line, but drops it from the total', async ({ org, signedIn }) => {
  const budget_id = await org.add('budgets', { project_id: org.alpha, name: 'Shoot' });
  await org.add('budget_lines', { project_id: org.alpha, budget_id, name: 'Mistake', amount: 50 });
  const page = await signedIn(
    await org.member('Max Manager', { manager: null }),
    `${org.url}/p/alpha/budgets/${budget_id}`,
  );
  const offered = async () =>
    (await (await page.request.get(`/api/options/lines?org=${org.slug}&project=alpha`)).json()).total;
  await button(page, 'Actions for Mistake').click();
  await expect(page.getByRole('menuitem', { name: /^Delete/ })).toBeDisabled();
  await page.getByRole('menuitem', { name: 'Drop' }).click();
  await submit(page.getByRole('dialog'), 'Drop');
  await expect(page.getByText('$0.00 in the lines')).toBeVisible();
  expect(await offered()).toBe(0);

  await submit(await rowAction(page, 'Mistake', 'Restore'), 'Restore');
  await expect(page.getByText('$50.00 in the lines')).toBeVisible();
  expect(await offered()).toBe(1);
});

test('a Department Head sees only their own lines, and totals of those', async ({ signedIn }) => {
  const page = await signedIn('department-head@example.test', '/o/northlight/p/alpha/budgets');
  await expect(row(page, 'Principal photography')).toContainText('$550,000.00');
  await page.getByRole('link', { name: 'Principal photography' }).click();
  await expect(row(page, '$')).toContainText(['Camera crew', 'Camera equipment']);
  await expect(row(page, '$')).toHaveCount(2);
});

test('the action refuses a form that was opened before the permission was taken', async ({ org, sql, signedIn }) => {
  const max = await org.member('Max Manager', { manager: null });
  const page = await signedIn(max, `${org.url}/p/alpha/budgets`);
  await page.route(/\/api\/access\//, (route) => route.abort());
  const dialog = await openDialog(page, 'New budget');
  await dialog.getByLabel('Name').fill('Too late');
  await org.override(max, 'deny', 'budgets.create');

  await button(dialog, 'Save').click();
  await expect(dialog.getByRole('alert')).toContainText('You need the permission “Create budgets”');
  expect(await sql`select from budgets where organization_id = ${org.id}`).toHaveLength(0);
});
