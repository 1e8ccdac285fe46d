import { test as base, expect } from '@playwright/test';
import { createServerClient } from '@supabase/ssr';
import postgres from 'postgres';
import ws from 'ws';
import { DEMO_PASSWORD } from '@/cli/backend/demo';
import { createOrganization, PASSWORD } from '@/supabase/tests/support/organization';

export { expect };

export const stack = () => JSON.parse(process.env.GATEHOUSE_TEST_STACK);

/** Signs in through Auth, with no form: a supabase-js client, and the cookies that the app would have set. */
export async function createSession(email, password) {
  const jar = new Map();
  const supabase = createServerClient(stack().apiUrl, stack().publishableKey, {
    realtime: { transport: ws },
    cookies: {
      getAll: () => [...jar.values()],
      setAll: (cookies) => cookies.forEach(({ name, value }) => jar.set(name, { name, value })),
    },
  });
  const { error } = await supabase.auth.signInWithPassword({ email, password });
  if (error) throw error;
  return { supabase, cookies: [...jar.values()] };
}

export const test = base.extend({
  baseURL: ({}, use) => use(stack().appUrl),

  sql: [
    async ({}, use) => {
      const sql = postgres(stack().dbUrl, { max: 2, onnotice: () => undefined });
      await use(sql);
      await sql.end();
    },
    { scope: 'worker' },
  ],

  /** A fresh organization. `url` is its home page. */
  org: async ({ sql }, use) => {
    const org = await createOrganization(sql);
    await use({ ...org, url: `/o/${org.slug}` });
  },

  emailOf: ({ sql }, use) => use(async (id) => (await sql`select email from profiles where id = ${id}`)[0].email),

  /** A page for a user id or a demo account's address, with `supabase` as the same user. A script error fails the test. */
  signedIn: async ({ browser, baseURL, emailOf }, use) => {
    const contexts = [];
    const errors = [];
    await use(async (who, path, options = {}) => {
      const { supabase, cookies } = await (who.includes('@')
        ? createSession(who, DEMO_PASSWORD)
        : createSession(await emailOf(who), PASSWORD));
      const context = await browser.newContext({ baseURL, ...options });
      contexts.push(context);
      await context.addCookies(cookies.map((cookie) => ({ ...cookie, url: baseURL, httpOnly: true })));
      const page = Object.assign(await context.newPage(), { supabase });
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
});

/** Loads a page of the shell, and waits until it is live, which its first version check shows. */
export async function open(page, path) {
  if (page.url() !== 'about:blank') await page.goto('about:blank');
  const live = page.waitForResponse(/\/api\/access\/version/);
  await page.goto(path);
  await live;
}

export const menu = (page) => page.getByRole('navigation', { name: 'Main' });
export const menuLink = (page, name) => menu(page).getByRole('link', { name, exact: true });
export const heading = (page) => page.getByRole('heading', { level: 1 });
export const row = (page, text) => page.getByRole('row').filter({ hasText: text });
export const previewIn = (within) => within.getByRole('region', { name: 'Effect of this change' });
export const button = (within, name) => within.getByRole('button', { name, exact: true });

export async function openDialog(page, name) {
  await button(page, name).click();
  return page.getByRole('dialog');
}

export async function rowAction(page, subject, action) {
  await button(page, `Actions for ${subject}`).click();
  await page.getByRole('menuitem', { name: action, exact: true }).click();
  return page.getByRole('dialog');
}

export async function submit(dialog, name) {
  await button(dialog, name).click();
  await expect(dialog).toBeHidden();
}
