// Playwright fixtures for an app built on Gatehouse. types.d.ts describes them.
/** @import { BrowserContext, Fixtures, PlaywrightTestArgs, PlaywrightTestOptions, PlaywrightWorkerArgs } from '@playwright/test' */
/** @import * as Types from './types' */
import { test as base, expect } from '@playwright/test';
import postgres from 'postgres';
import { createOrganization, PASSWORD } from './organization.js';
import { createPersona } from './persona.js';
import { createSession, findStack } from './session.js';

export { expect };

/** @type {typeof Types.open} */
export const open = async (page, path) => {
  if (page.url() !== 'about:blank') await page.goto('about:blank');
  // The shell's first version check shows that its scripts run. A page outside the shell never makes one.
  const live = page.waitForResponse(/\/api\/access\/version/);
  live.catch(() => undefined);
  const response = await page.goto(path);
  if (response?.ok() && /^\/(o|portal)\//.test(new URL(page.url()).pathname)) await live;
};

/** @type {typeof Types.menuLink} */
export const menuLink = (page, name) =>
  page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name, exact: true });

/** @type {typeof Types.expectMenu} */
export const expectMenu = (page, labels) =>
  expect(page.getByRole('navigation', { name: 'Main' }).getByRole('link')).toHaveText(labels);

/** @type {Fixtures<Types.Fixtures, Types.WorkerFixtures, PlaywrightTestArgs & PlaywrightTestOptions, PlaywrightWorkerArgs>} */
const fixtures = {
  gatehouse: [({}, provide) => provide(findStack()), { scope: 'worker', option: true }],

  sql: [
    async ({ gatehouse }, provide) => {
      // Given no URL, the driver would connect to whichever database is this machine's default.
      if (!gatehouse.dbUrl)
        throw new Error('The fixtures need the embedded database. Start Gatehouse without SUPABASE_URL.');
      const sql = postgres(gatehouse.dbUrl, { max: 2, onnotice: () => undefined });
      await provide(sql);
      await sql.end();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ gatehouse }, provide) => provide(gatehouse.appUrl ?? undefined),

  org: async ({ sql }, provide) => provide(await createOrganization(sql)),

  // Each page has a browser context of its own. An error in its scripts fails the test.
  signInWith: async ({ browser, gatehouse }, provide) => {
    const { appUrl } = gatehouse;
    if (!appUrl)
      throw new Error('Only the backend is running. To sign in, start the app too, with `npx gatehouse start`.');
    /** @type {BrowserContext[]} */
    const contexts = [];
    /** @type {string[]} */
    const errors = [];
    await provide(async ({ email, password = PASSWORD }, path, options = {}) => {
      const { cookies, ...user } = await createSession(gatehouse, email, password);
      const context = await browser.newContext({ baseURL: appUrl, ...options });
      contexts.push(context);
      await context.addCookies(cookies.map((cookie) => ({ ...cookie, url: appUrl, httpOnly: true })));
      const page = Object.assign(await context.newPage(), user);
      page.on('pageerror', (error) => errors.push(error.message));
      page.on(
        'console',
        (message) => message.text().includes('Content Security Policy') && errors.push(message.text()),
      );
      if (path) await open(page, path);
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors).toEqual([]);
  },

  signInAs: ({ sql, org, signInWith }, provide) =>
    provide(async ({ role, project, overrides, path = '', ...options } = {}) => {
      const { email, home } = await createPersona(sql, org, { role, project, overrides });
      return signInWith({ email }, path === null ? null : home + path, options);
    }),
};

/** @type {typeof Types.test} */
export const test = base.extend(fixtures);
