import { button, expect, heading, menuLink, test } from './support/fixtures';

const PROMISED = { timeout: 5000 };

async function watchingBudgets({ org, signedIn }) {
  await org.add('budgets', { project_id: org.alpha, name: 'Camera rental' });
  const mia = await org.member('Mia Member', { project_viewer: org.alpha });
  const assignment = await org.assign(mia, 'project_manager', { project_id: org.alpha });
  const page = await signedIn(mia, `${org.url}/p/alpha/budgets`);
  await expect(page.getByText('Camera rental')).toBeVisible();
  return { mia, assignment, page };
}

test('a revocation reaches an open tab within five seconds', async ({ org, sql, signedIn }) => {
  const { assignment, page } = await watchingBudgets({ org, signedIn });
  await sql`delete from user_role_assignments where id = ${assignment}`;
  await expect(heading(page)).toHaveText('Access denied', PROMISED);
  await expect(menuLink(page, 'Budgets')).toHaveCount(0);
  await expect(page.getByText('Camera rental')).toHaveCount(0);
});

test('an expiry reaches an open tab with no write', async ({ org, sql, signedIn }) => {
  const { assignment, page } = await watchingBudgets({ org, signedIn });
  const [{ expires_at }] = await sql`
    update user_role_assignments set expires_at = now() + interval '4 seconds' where id = ${assignment} returning expires_at`;
  await expect.poll(() => Date.now() >= expires_at, { intervals: [50] }).toBe(true);
  await expect(heading(page)).toHaveText('Access denied', PROMISED);
  await expect(menuLink(page, 'Budgets')).toHaveCount(0);
});

test('a deny switches off a control, and a suspension closes the page until it ends', async ({
  org,
  sql,
  signedIn,
}) => {
  const { mia, page } = await watchingBudgets({ org, signedIn });
  await org.override(mia, 'deny', 'budgets.create');
  await expect(button(page, 'New budget')).toBeDisabled(PROMISED);
  await sql`update organization_members set status = 'suspended' where user_id = ${mia}`;
  const shutOut = page.waitForResponse(/\/api\/access\/snapshot/);
  await expect(heading(page)).toHaveText('Page not found', PROMISED);
  await expect(page.getByText('Camera rental')).toHaveCount(0);

  await shutOut;
  await sql`update organization_members set status = 'active' where user_id = ${mia}`;
  await expect(page.getByText('Camera rental')).toBeVisible();
});

test('while nothing of theirs changes, a tab asks only for the version, and a hidden tab for nothing', async ({
  org,
  signedIn,
}) => {
  const mia = await org.member('Mia Member', { project_manager: org.alpha });
  const page = await signedIn(mia);
  await page.clock.install();
  const first = page.waitForResponse(/\/api\/access\/version/);
  await page.goto(`${org.url}/p/alpha`);
  await first;
  const asked = [];
  page.on('request', (request) => request.resourceType() === 'fetch' && asked.push(new URL(request.url()).pathname));

  await org.member('Someone Else', { project_manager: org.alpha });
  await expect.poll(() => asked.length).toBeGreaterThan(1);
  expect(new Set(asked)).toEqual(new Set(['/api/access/version']));

  const setVisibility = (value) =>
    page.evaluate((state) => {
      Object.defineProperty(document, 'visibilityState', { value: state, configurable: true });
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
    }, value);
  await setVisibility('hidden');
  await page.clock.runFor(2000);
  await org.override(mia, 'deny', 'budgets.view');
  const before = asked.length;
  await page.clock.runFor(60_000);
  expect(asked).toHaveLength(before);

  await setVisibility('visible');
  await expect(menuLink(page, 'Budgets')).toHaveCount(0, PROMISED);
});
