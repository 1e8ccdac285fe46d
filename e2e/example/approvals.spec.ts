import { button, expect, heading, menuLink, open, openDialog, row, rowAction, submit, test } from '../support/fixtures';

async function withLine(org) {
  const budget_id = await org.add('budgets', { project_id: org.alpha, name: 'Shoot' });
  return org.add('budget_lines', { project_id: org.alpha, budget_id, name: 'Lenses', amount: 5000 });
}

test('a cost goes from draft through the inbox to the partner’s portal', async ({ org, signedIn }) => {
  await withLine(org);
  const partner = await org.member('Pat Partner', {}, { kind: 'partner' });
  const entity_id = await org.add('v_entities', { name: 'Lens House', partner_id: partner });
  await org.add('v_engagements', { project_id: org.alpha, entity_id, position: 'Rental' });
  const approver = await org.member('Abe Approver', { project_manager: org.alpha });
  const maker = await signedIn(await org.member('Max Maker', { manager: null }), `${org.url}/p/alpha/approvers`);

  let dialog = await openDialog(maker, 'New tier');
  await dialog.getByLabel('Name').fill('Accounts');
  await dialog.getByRole('checkbox', { name: 'Abe Approver' }).check();
  await submit(dialog, 'Save');
  await expect(row(maker, '1. Accounts')).toContainText('Abe Approver');

  await menuLink(maker, 'Transactions').click();
  dialog = await openDialog(maker, 'New transaction');
  await dialog.getByLabel('Description').fill('Zoom lens');
  await dialog.getByLabel('Amount').fill('1200');
  await dialog.getByRole('checkbox', { name: 'Lenses' }).check();
  await dialog.getByRole('checkbox', { name: 'Lens House' }).check();
  await submit(dialog, 'Save');
  await maker.getByRole('link', { name: 'Zoom lens' }).click();
  await submit(await openDialog(maker, 'Submit'), 'Submit');
  await expect(row(maker, 'Accounts')).toContainText('Pending');
  await expect(button(maker, 'Approve')).toBeDisabled();

  const inbox = await signedIn(approver, `${org.url}/p/alpha/inbox`);
  await submit(await rowAction(inbox, 'Zoom lens', 'Approve'), 'Approve');
  await expect(inbox.getByText('Nothing is waiting for you.')).toBeVisible();

  await open(maker, maker.url());
  dialog = await openDialog(maker, 'Record payment');
  await dialog.getByLabel('Reference').fill('TRF-1');
  await submit(dialog, 'Record payment');
  await expect(row(await signedIn(partner, '/'), 'TRF-1')).toContainText('$1,200.00');
});

test('a cost that nobody else may see is flagged, or held for a break-glass approval', async ({
  org,
  sql,
  signedIn,
}) => {
  const budget_line_id = await withLine(org);
  await org.add('sensitive_rules', {
    record_type: 'budget_line',
    record_id: budget_line_id,
    required_permissions: ['sensitive_data.project.view'],
  });
  await org.add('approval_tiers', {
    project_id: org.alpha,
    name: 'Accounts',
    approver_ids: [await org.member('Max', { manager: null })],
  });
  const page = await signedIn(org.owner);
  async function submitCost(name) {
    const id = await org.add('transactions', {
      project_id: org.alpha,
      budget_line_id,
      name,
      amount: 1,
      created_by: org.owner,
    });
    await open(page, `${org.url}/p/alpha/transactions/${id}`);
    await submit(await openDialog(page, 'Submit'), 'Submit');
    await expect(row(page, 'Accounts')).toContainText(/cleared to see.*Skipped/);
  }

  await submitCost('Waved through');
  await menuLink(page, 'Transactions').click();
  await expect(row(page, 'Waved through')).toContainText(/Approved\s*No approver/);

  await menuLink(page, 'Approval policy').click();
  await page.getByRole('switch').check();
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();
  await submitCost('Held back');
  const dialog = await openDialog(page, 'Approve');
  await button(dialog, 'Approve').click();
  await expect(dialog.getByLabel('Reason')).toHaveAccessibleDescription('Give a reason.');
  await dialog.getByLabel('Reason').fill('Contract deadline');
  await submit(dialog, 'Approve');
  await expect(row(page, 'Contract deadline')).toContainText('Break-glass');
  expect(
    await sql`select from audit_log where organization_id = ${org.id} and reason = 'Contract deadline'`,
  ).toHaveLength(1);
});

test('an attachment of 5 MB comes back whole, as a download, and a larger one is refused', async ({
  org,
  signedIn,
}) => {
  const id = await org.add('transactions', {
    project_id: org.alpha,
    budget_line_id: await withLine(org),
    name: 'Cost',
    amount: 1,
  });
  const page = await signedIn(org.owner, `${org.url}/p/alpha/transactions/${id}`);
  const file = (size) => ({ name: 'Reçu (1).html', mimeType: 'text/html', buffer: Buffer.alloc(size, '<script>') });
  const dialog = await openDialog(page, 'Attach a file');

  await dialog.getByLabel('File').setInputFiles(file(5 * 1024 * 1024 + 1));
  await expect(dialog.getByLabel('File')).toHaveJSProperty('validationMessage', 'An attachment can be at most 5 MB.');
  await dialog.getByLabel('File').setInputFiles(file(5 * 1024 * 1024));
  await submit(dialog, 'Attach');

  const reply = await page.request.get(await page.getByRole('link', { name: 'Download Reçu' }).getAttribute('href'));
  expect(reply.headers()).toMatchObject({
    'content-type': 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''Re%C3%A7u%20%281%29.html`,
  });
  expect((await reply.body()).equals(file(5 * 1024 * 1024).buffer)).toBe(true);
  await expect(heading(page)).toHaveText('Cost');
});
