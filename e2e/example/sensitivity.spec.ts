import { plantMarkers } from '@/supabase/tests/support/markers';
import { button, expect, heading, open, openDialog, row, rowAction, submit, test } from '../support/fixtures';
import { bothForms, fillRoute, ROUTES } from '../support/routes';

const PROMISED = { timeout: 5000 };
const lock = (within) => within.getByRole('img', { name: 'Restricted record' });

test('a line is marked and unmarked while a colleague watches', async ({ org, signedIn }) => {
  const inAlpha = (table, columns) => org.add(table, { project_id: org.alpha, ...columns });
  const budget_id = await inAlpha('budgets', { name: 'Shoot' });
  await inAlpha('budget_lines', { budget_id, name: 'Catering', amount: 100 });
  const budget_line_id = await inAlpha('budget_lines', { budget_id, name: 'Star fee', amount: 900 });
  const transaction = await inAlpha('transactions', { budget_line_id, name: 'First half', amount: 450 });
  const url = `${org.url}/p/alpha/budgets/${budget_id}`;

  const colleague = await signedIn(await org.member('Max Manager', { manager: null }), url);
  await expect(colleague.getByText('$1,000.00 in the lines')).toBeVisible();
  await expect(button(colleague, 'Manage access')).toHaveCount(0);

  const marker = await signedIn(await org.member('Pia Project', { project_owner: org.alpha }), url);
  let dialog = await rowAction(marker, 'Star fee', 'Manage access');
  await expect(dialog).toContainText('follows it: 1 transaction');
  await expect(dialog.getByRole('region', { name: 'Will not see it' })).toContainText('Nobody');
  await dialog.getByRole('switch', { name: 'Restrict the whole record' }).check();
  await expect(dialog.getByRole('region', { name: 'Will not see it' })).toContainText('it: 1');
  await expect(dialog.getByRole('region', { name: 'Will see all of it' })).toContainText('Pia Project');
  await expect(row(colleague, 'Star fee')).toBeVisible();
  await submit(dialog, 'Save access');

  await expect(row(colleague, 'Star fee')).toHaveCount(0, PROMISED);
  await expect(colleague.getByText('$100.00 in the lines')).toBeVisible();
  expect((await colleague.request.get(`${org.url}/p/alpha/transactions/${transaction}`)).status()).toBe(404);
  await expect(lock(row(marker, 'Star fee'))).toBeVisible();
  await expect(lock(row(marker, 'Catering'))).toHaveCount(0);

  await open(marker, `${org.url}/p/alpha/transactions/${transaction}`);
  await (await openDialog(marker, 'Manage access')).getByRole('link', { name: 'Star fee' }).click();
  await expect(heading(marker)).toHaveText('Shoot');
  dialog = await rowAction(marker, 'Star fee', 'Manage access');
  await dialog.getByRole('switch').uncheck();
  await submit(dialog, 'Save access');
  await expect(row(colleague, 'Star fee')).toBeVisible(PROMISED);
});

test('a masked field reads “Restricted”, is not searched, and survives a save', async ({ org, sql, signedIn }) => {
  await org.add('v_entities', { name: 'Astrid', iban: 'DE44 4711', swift: 'DEMODEFF' });
  const colleague = await signedIn(await org.member('Max Manager', { manager: null }), `${org.url}/people?q=4711`);
  await expect(row(colleague, 'Astrid')).toContainText('DE44 4711');

  const owner = await signedIn(org.owner, `${org.url}/people`);
  const access = await rowAction(owner, 'Astrid', 'Manage access');
  await access.getByRole('group', { name: 'Payment details' }).getByRole('switch', { name: 'IBAN' }).check();
  await expect(access.getByRole('region', { name: 'Will see it with fields restricted' })).toContainText('Max Manager');
  await submit(access, 'Save access');

  await expect(colleague.getByText('No people and vendors match.')).toBeVisible(PROMISED);
  await colleague.getByRole('link', { name: 'Show all' }).click();
  await expect(row(colleague, 'Astrid').getByText('Restricted', { exact: true })).toHaveCount(1);
  const form = await rowAction(colleague, 'Astrid', 'Edit');
  await expect(form.getByLabel('IBAN')).toBeDisabled();
  await form.getByLabel('SWIFT').fill('');
  await submit(form, 'Save');
  expect([...(await sql`select iban, swift from v_entities where organization_id = ${org.id}`)]).toEqual([
    { iban: 'DE44 4711', swift: null },
  ]);
});

test('no page, payload or download holds a marker for anyone who is not cleared', async ({ sql, signedIn }) => {
  test.slow();
  const { org, markers, shownAmounts, personas, ids } = await plantMarkers(sql);
  const scope = `org=${org.slug}&project=alpha`;
  const urlsFor = (which) => {
    const values = {
      org: org.slug,
      project: 'alpha',
      member: org.owner,
      role: org.owner,
      group: org.owner,
      review: org.owner,
    };
    for (const [name, pair] of Object.entries(ids)) values[name] = pair[which];
    return [
      ...ROUTES.filter((route) => route.includes('[org]')).map((route) => fillRoute(route, values)),
      `/api/attachments/${values.attachment}`,
      `/api/access/record?${scope}&type=transaction&id=${values.transaction}`,
    ];
  };
  const urls = [
    ...new Set([...urlsFor('visible'), ...urlsFor('hidden')]),
    ...['people', 'lines', 'payees', 'budgets'].map((kind) => `/api/options/${kind}?${scope}`),
    ...['audit', 'p/alpha/history'].map((log) => `/o/${org.slug}/${log}/export`),
  ];

  // These read no business record, so the two personas who can open the most of them stand for the rest.
  const ABOUT_ACCESS =
    /\/(members|team|groups|roles|delegations|explain|requests|reviews|duties|past-access|settings)\b/;
  const seesMost = [personas.manager, personas.project_auditor];

  async function markersSeenBy(who) {
    const page = await signedIn(who);
    const seen = [];
    for (const url of urls.filter((each) => seesMost.includes(who) || !ABOUT_ACCESS.test(each))) {
      const body = await bothForms(page, url);
      // A page repeats the id in its own URL, which the caller gave.
      seen.push(
        ...[...markers, ...shownAmounts]
          .filter((marker) => body.includes(marker) && !url.includes(marker))
          .map((marker) => `${url}: ${marker}`),
      );
    }
    return seen;
  }

  const seenByOwner = (await markersSeenBy(org.owner)).join();
  for (const page of [
    'people',
    'crew',
    'scripts',
    'budgets',
    'transactions',
    'payments',
    'audit/export',
    'history/export',
  ])
    expect(seenByOwner).toContain(`/${page}: secret`);
  for (const [persona, who] of Object.entries(personas)) expect(await markersSeenBy(who), persona).toEqual([]);
});
