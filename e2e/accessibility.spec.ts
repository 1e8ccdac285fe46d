import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import AxeBuilder from '@axe-core/playwright';
import { button, expect, heading, open, rowAction, stack, test } from './support/fixtures';
import { fillRoute, ROUTES } from './support/routes';

const LOOKS = {
  'light, on a desktop': { colorScheme: 'light', viewport: { width: 1280, height: 800 } },
  'dark, on a phone': { colorScheme: 'dark', viewport: { width: 375, height: 700 } },
};

const fromBuilder = createRequire(createRequire(import.meta.url).resolve('@axe-core/playwright'));
const AXE = readFileSync(fromBuilder.resolve('axe-core/axe.min.js'), 'utf8');

async function expectAccessible(page, { withSidebar = true } = {}) {
  // Left to itself, the builder sends all of axe twice for each check, which takes longer than the check.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  // No page has frames, so axe needs no second tab to gather its results in.
  const axe = new AxeBuilder({ page, axeSource: ';' }).setLegacyMode().options({ resultTypes: ['violations'] });
  if (!withSidebar) axe.exclude('aside');
  await page.waitForFunction(() => document.getAnimations().every((each) => !(each instanceof CSSTransition)));
  const { violations } = await axe.analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(' | ')}`),
    page.url(),
  ).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
    'sideways scroll',
  ).toBeLessThanOrEqual(0);
}

async function fill(route, sql) {
  const [values] = await sql`
    select 'northlight' as org, 'alpha' as project,
      (select id from profiles where email = 'nadia.rahman@example.test') as member,
      (select id from roles where key = 'producer') as role,
      (select id from groups where name = 'Holiday cover') as group,
      (select id from private.reviews where name = 'Quarterly review') as review,
      (select id from private.reviews where name = 'Beta, before the shoot') as closed,
      (select id from budgets where name = 'Principal photography') as budget,
      (select id from scripts where name = 'The Long Thaw: shooting script') as script,
      (select id from transactions where name = 'Lead cast fee, on signing') as transaction`;
  return fillRoute(route, route.endsWith('/report') ? { ...values, review: values.closed } : values);
}

// Several routes share a tab, because a new one must compile the app's scripts again.
const BATCHES = 6;

for (let batch = 0; batch < BATCHES; batch += 1) {
  test(`no route has an axe violation, in either theme and width (${batch + 1} of ${BATCHES})`, async ({
    sql,
    signedIn,
  }) => {
    test.slow();
    const [{ id }] = await sql`select id from profiles where email = 'owner@example.test'`;
    await sql`insert into private.platform_operators (user_id) values (${id}) on conflict do nothing`;
    const owner = await signedIn('owner@example.test');
    await owner.context().addCookies([{ name: 'gatehouse-mail-link', value: id, url: stack().appUrl }]);

    for (const [place, route] of ROUTES.filter((_, index) => index % BATCHES === batch).entries()) {
      await test.step(route, async () => {
        const page = route.startsWith('/portal') ? await signedIn('customer@example.test') : owner;
        expect((await page.goto(await fill(route, sql))).status()).toBe(200);
        await expect(heading(page)).not.toHaveText(/denied|could not/);

        for (const { colorScheme, viewport } of Object.values(LOOKS)) {
          await page.emulateMedia({ colorScheme });
          await page.setViewportSize(viewport);
          await expect(page.locator('html')).toContainClass(colorScheme);
          await expectAccessible(page, { withSidebar: place % 4 === 0 });
        }
      });
    }
  });
}

for (const [look, options] of Object.entries(LOOKS)) {
  test(`refusals, disabled controls and dialogs have no axe violation: ${look}`, async ({ sql, signedIn }) => {
    const crew = await signedIn('crew@example.test', '/o/northlight/roles', options);
    await expectAccessible(crew);
    await open(crew, '/o/northlight/projects');
    await expectAccessible(crew);
    await crew.goto('/o/harbor');
    await expect(heading(crew)).toHaveText('Page not found');
    await expectAccessible(crew);

    const owner = await signedIn('owner@example.test', await fill('/o/[org]/members/[member]', sql), options);
    for (const [opener, submit] of [
      ['Assign role', 'Assign role'],
      ['Set override', 'Set override'],
    ]) {
      await button(owner, opener).click();
      await button(owner.getByRole('dialog'), submit).click();
      await expect(owner.getByRole('dialog').getByRole('alert').first()).toBeVisible();
      await owner.mouse.move(0, 0);
      await expectAccessible(owner);
      await owner.keyboard.press('Escape');
    }
    await open(owner, '/o/northlight/people');
    await expect(await rowAction(owner, 'Astrid Voss', 'Manage access')).toContainText('Will see all of it');
    await expect(owner.locator('[aria-busy="true"]')).toHaveCount(0);
    await owner.mouse.move(0, 0);
    await expectAccessible(owner);
    await owner.keyboard.press('Escape');
    await owner.keyboard.press('ControlOrMeta+k');
    await expect(owner.getByRole('option').first()).toBeVisible();
    await expectAccessible(owner);
  });
}
