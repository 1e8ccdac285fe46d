import { button, expect, heading, menuLink, open, openDialog, row, rowAction, submit, test } from '../support/fixtures';

async function add(page, label, fields, ticks = []) {
  const dialog = await openDialog(page, label);
  for (const [name, value] of Object.entries(fields)) await dialog.getByLabel(name).first().fill(value);
  for (const name of ticks) await dialog.getByRole('checkbox', { name }).check();
  await submit(dialog, 'Save');
}

test('a contact is its creator’s until a manager publishes it', async ({ org, signedIn }) => {
  const url = `${org.url}/contacts`;
  const creator = await signedIn(await org.member('Cleo Creator'), url);
  await add(creator, 'New contact', { Name: 'Rafi "a,b" (x)\\' });
  await creator.getByRole('searchbox').fill('"a,b" (x)\\');
  await expect(creator).toHaveURL(/q=/);
  await button(creator, 'Actions for Rafi "a,b" (x)\\').click();
  await expect(creator.getByRole('menuitem')).toHaveText(['Edit']);

  const colleague = await signedIn(await org.member('Col League'), url);
  await expect(row(colleague, 'Rafi')).toHaveCount(0);
  await submit(await rowAction(await signedIn(org.owner, url), 'Rafi "a,b" (x)\\', 'Publish'), 'Publish');
  await open(colleague, url);
  await expect(row(colleague, 'Rafi')).toContainText('Public');
});

test('the day rate has keys of its own, and one deny closes the Crew module', async ({ org, sql, signedIn }) => {
  const owner = await signedIn(org.owner, `${org.url}/people`);
  await add(owner, 'New person or vendor', { Name: 'Gil Grip' });
  await open(owner, `${org.url}/p/alpha/crew`);
  await add(owner, 'New engagement', { Position: 'Grip', 'Day rate': '480' }, ['Gil Grip']);
  await expect(row(owner, 'Gil Grip')).toContainText('480.00');

  await org.role('coordinator', ['crew.edit']);
  const coordinator = await org.member('Coco Coordinator', { coordinator: org.alpha });
  const page = await signedIn(coordinator, `${org.url}/p/alpha/crew`);
  const dialog = await rowAction(page, 'Gil Grip', 'Edit');
  await dialog.getByLabel('Position').fill('Key grip');
  await submit(dialog, 'Save');
  await expect(row(page, 'Key grip')).toContainText('Restricted');
  expect((await sql`select day_rate from v_engagements where organization_id = ${org.id}`)[0].day_rate).toBe('480.00');

  await org.override(coordinator, 'deny', 'crew.access');
  await expect(heading(page)).toHaveText('Access denied');
  await expect(menuLink(page, 'Crew')).toHaveCount(0);
});

test('a script is not saved over a colleague’s newer text', async ({ org, sql, signedIn }) => {
  const script = await org.add('scripts', { project_id: org.alpha, name: 'Pilot', body: 'First draft' });
  const page = await signedIn(org.owner, `${org.url}/p/alpha/scripts/${script}`);
  const dialog = await openDialog(page, 'Edit');
  await dialog.getByLabel('Text').fill('My draft');
  await sql`update scripts set body = 'Their draft' where id = ${script}`;
  await button(dialog, 'Save').click();
  await expect(dialog.getByLabel('Text')).toHaveAccessibleDescription(/Someone else has changed/);
  await expect(dialog.getByLabel('Text')).toHaveValue('My draft');

  await open(page, page.url());
  await (await openDialog(page, 'Edit')).getByLabel('Text').fill('Our draft');
  await submit(dialog, 'Save');
  await expect(page.locator('pre')).toHaveText('Our draft');
});

test('the schedule, scripts and invoices save, and reach those who may read them', async ({ org, signedIn }) => {
  const customer = await org.member('Cara Customer', {}, { kind: 'customer' });
  const page = await signedIn(org.owner, `${org.url}/p/alpha/schedule`);
  await add(page, 'New day', { Day: '2099-06-30', Location: 'Pier' });
  await menuLink(page, 'Billing').click();
  await add(page, 'New invoice', { Name: 'Advance', Amount: '400' }, ['Cara Customer']);
  await add(page, 'New invoice', { Name: 'Grant', Amount: '150' });
  await menuLink(page, 'Scripts').click();
  await add(page, 'New script', { Title: 'Pilot', Text: '  INT. <b>NEWSROOM</b>' });
  await page.getByRole('link', { name: 'Pilot' }).click();
  await expect(page.locator('pre')).toHaveJSProperty('textContent', '  INT. <b>NEWSROOM</b>');

  const viewer = await signedIn(
    await org.member('Vic Viewer', { project_viewer: org.alpha }),
    `${org.url}/p/alpha/schedule`,
  );
  await expect(row(viewer, 'Pier')).toContainText('30 Jun 2099');
  await expect(button(viewer, 'New day')).toBeDisabled();
  await expect(menuLink(viewer, 'Scripts')).toHaveCount(0);
  await expect(row(await signedIn(customer, '/'), '$')).toHaveText([/Advance/]);
});
