import { test as base, expect } from 'gatehouse/playwright';
import { DEMO_PASSWORD } from '@/cli/backend/demo';
import { createSession as signIn, findStack } from '@/playwright/session.js';
import { emailOf } from '@/supabase/tests/support/organization';

export { expect, expectMenu, menuLink, open } from 'gatehouse/playwright';

export const stack = findStack;
export const createSession = (email, password) => signIn(stack(), email, password);

export const test = base.extend({
  emailOf: ({ sql }, use) => use((id) => emailOf(sql, id)),

  /** A page for a user id, or a demo account's address. */
  signedIn: ({ signInWith, emailOf }, use) =>
    use(async (who, path, options) =>
      signInWith(
        who.includes('@') ? { email: who, password: DEMO_PASSWORD } : { email: await emailOf(who) },
        path,
        options,
      ),
    ),
});

export const menu = (page) => page.getByRole('navigation', { name: 'Main' });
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
