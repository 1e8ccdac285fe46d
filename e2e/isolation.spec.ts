import { createOrganization } from '@/supabase/tests/support/organization';
import { button, expect, heading, open, openDialog, row, submit, test } from './support/fixtures';
import { bothForms } from './support/routes';

test('another tenant’s URLs are 404s that say nothing of it', async ({ org, sql, signedIn }) => {
  const other = await createOrganization(sql, 'Secret Studios');
  const role = await other.role('Secret');
  const page = await signedIn(org.owner);
  const insider = await signedIn(other.owner);

  for (const below of [
    '',
    '/members',
    `/members/${other.owner}`,
    '/roles',
    `/roles/${role}`,
    '/p/alpha',
    '/p/alpha/budgets',
  ]) {
    const url = `/o/${other.slug}${below}`;
    expect((await insider.request.get(url)).status(), url).toBe(200);
    expect((await page.request.get(url)).status(), url).toBe(404);
    expect(await bothForms(page, url)).not.toContain('Secret');
  }
  for (const url of [
    `${org.url}/roles/${role}`,
    `${org.url}/members/${other.owner}`,
    `${org.url}/members/x`,
    '/o/no-such',
    '/o/%00',
  ]) {
    expect((await page.request.get(url)).status(), url).toBe(404);
  }
  expect(await (await page.request.get(`/api/access/snapshot?org=${other.slug}`)).json()).toBeNull();
  expect(await (await page.request.get(`/api/access/version?organization=${other.id}`)).json()).toBeNull();
  expect((await page.request.get(`/api/options/members?org=${other.slug}`)).status()).toBe(403);
});

test('the switchers list only what is yours', async ({ org, sql, signedIn }) => {
  const mia = await org.member('Mia Member', { member: null, project_viewer: org.beta });
  await (await createOrganization(sql, 'Second')).add('organization_members', { user_id: mia });
  await (await createOrganization(sql, 'Former')).add('organization_members', { user_id: mia, status: 'suspended' });
  const page = await signedIn(mia, org.url);
  expect((await page.request.get(`${org.url}/p/alpha`)).status()).toBe(404);

  await button(page, 'Switch project: Choose a project').click();
  await expect(page.getByRole('option')).toHaveText(['Beta']);
  await page.keyboard.press('Escape');
  await button(page, 'Switch organization: Acme').click();
  await expect(page.getByRole('option')).toHaveText(['Acme', 'Second', 'New organization']);
  await page.getByRole('option', { name: 'Second' }).click();
  await expect(heading(page)).toHaveText('Second');
});

test('a forbidden page sends none of its data, and says what is missing and whom to ask', async ({
  org,
  signedIn,
  emailOf,
}) => {
  await org.add('budgets', { project_id: org.alpha, name: 'Marker 4711' });
  await org.member('Lee Lead', { project_manager: org.alpha });
  const url = `${org.url}/p/alpha/budgets`;
  expect(await bothForms(await signedIn(org.owner), url)).toContain('Marker 4711');

  const page = await signedIn(
    await org.member('Mia Member', { project_viewer: org.alpha, project_manager: org.beta }),
    url,
  );
  expect(await bothForms(page, url, { 'x-gatehouse-path': `${org.url}/p/beta/budgets` })).not.toContain('Marker 4711');
  await expect(page.getByRole('main')).toContainText('See budgets');
  await expect(page.getByRole('main')).toContainText('Lee Lead');
  await expect(page.getByRole('link', { name: await emailOf(org.owner) })).toBeVisible();
});

test('each tab reads and writes the organization in its own URL', async ({ org, sql, signedIn }) => {
  const other = await createOrganization(sql, 'Second');
  await other.add('organization_members', { user_id: org.owner });
  await other.assign(org.owner, 'manager');
  const first = await signedIn(org.owner, `${org.url}/projects`);
  const second = await first.context().newPage();
  await open(second, `/o/${other.slug}/projects`);

  for (const [page, name] of [
    [first, 'From first'],
    [second, 'From second'],
  ]) {
    const dialog = await openDialog(page, 'New project');
    await dialog.getByLabel('Name', { exact: true }).fill(name);
    await submit(dialog, 'Create project');
    await expect(row(page, 'From ')).toHaveCount(1);
  }
  const created = await sql`select organization_id from projects where created_by = ${org.owner} order by name`;
  expect(created.map((project) => project.organization_id)).toEqual([org.id, other.id]);
});

test('no cache may keep a tenant’s pages or data', async ({ org, signedIn }) => {
  const page = await signedIn(org.owner);
  const urls = [
    `${org.url}/members`,
    `${org.url}/members/export`,
    `/api/access/snapshot?org=${org.slug}`,
    `/api/access/version?organization=${org.id}`,
    `/api/options/members?org=${org.slug}`,
  ];
  for (const url of urls) {
    for (const headers of [{}, { rsc: '1' }]) {
      expect((await page.request.get(url, { headers })).headers()['cache-control'], url).toMatch(/private.*no-store/);
    }
  }
});

test('a portal member is sent home from staff pages, and staff from the portal', async ({ org, signedIn }) => {
  const page = await signedIn(await org.member('Cara Customer', {}, { kind: 'customer' }));
  for (const url of ['/', org.url, `${org.url}/members`, `${org.url}/p/alpha/budgets`]) {
    await page.goto(url);
    await expect(heading(page)).toHaveText('Your customer portal');
  }
  expect((await page.request.get(`/api/options/members?org=${org.slug}`)).status()).toBe(403);

  const owner = await signedIn(org.owner, `/portal/${org.slug}`);
  await expect(heading(owner)).toHaveText('Acme');
});
