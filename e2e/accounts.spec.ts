import { randomUUID } from 'node:crypto';
import { SignJWT, decodeJwt } from 'jose';
import { readInstallation } from '@/cli/backend/installation';
import { readMailbox } from '@/cli/backend/mailbox';
import { PASSWORD } from '@/supabase/tests/support/organization';
import { button, createSession, expect, heading, menuLink, stack, test } from './support/fixtures';

const linkFor = (email) => readMailbox(stack().home).findLast(({ to }) => to === email).link;

async function fillIn(page, fields, submit) {
  await page.waitForLoadState('networkidle');
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await button(page, submit).click();
}

async function signOut(page) {
  await page.getByRole('button', { name: /^Account:/ }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(heading(page)).toHaveText('Sign in');
}

test('a new user signs up, confirms their address and founds an organization', async ({ page, request }) => {
  const id = randomUUID().slice(0, 8);
  const email = `new-${id}@example.test`;
  await page.goto('/sign-up');
  await fillIn(page, { Name: 'Nina New', Email: ` ${email.toUpperCase()}`, Password: 'short' }, 'Create account');
  await expect(page.getByLabel('Password')).toHaveAccessibleDescription('Use at least 8 characters.');
  await fillIn(page, { Password: PASSWORD }, 'Create account');
  await expect(heading(page)).toHaveText('Check your mail');

  // A mail scanner opens the link first, which confirms nothing and spends nothing.
  await request.head(linkFor(email));
  await request.get(linkFor(email));
  await page.goto('/sign-in');
  await fillIn(page, { Email: email, Password: PASSWORD }, 'Sign in');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('Confirm your address first');

  await page.goto(linkFor(email));
  await button(page, 'Continue').click();
  await expect(heading(page)).toHaveText('Create your organization');
  await fillIn(page, { Name: 'Northlight' }, 'Create organization');
  await expect(page.getByLabel('URL name')).toHaveAccessibleDescription('This URL name is taken.');
  await page.getByLabel('Name', { exact: true }).fill(`Studio ${id}`);
  await button(page, 'Create organization').click();
  await expect(page).toHaveURL(`/o/studio-${id}`);
  await expect(menuLink(page, 'Roles')).toBeVisible();

  await page.goto(linkFor(email));
  await fillIn(page, {}, 'Continue');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('used already');
});

test('whoever confirms an address that was signed up twice chooses its password', async ({ page }) => {
  const email = `twice-${randomUUID().slice(0, 8)}@example.test`;
  const { apiUrl, publishableKey } = stack();
  const body = JSON.stringify({ email, password: 'the-first-password' });
  await fetch(`${apiUrl}/auth/v1/signup`, {
    method: 'POST',
    body,
    headers: { apikey: publishableKey, 'content-type': 'application/json' },
  });

  await page.goto(linkFor(email));
  await button(page, 'Continue').click();
  await expect(heading(page)).toHaveText('Choose a new password');
  await fillIn(page, { 'New password': PASSWORD }, 'Save password');
  await expect(heading(page)).toHaveText('Create your organization');
  await expect(createSession(email, 'the-first-password')).rejects.toMatchObject({ code: 'invalid_credentials' });
});

test('signing in works before any script, and says so when it fails', async ({ org, emailOf, signedIn }) => {
  const page = await signedIn(org.owner, undefined, { javaScriptEnabled: false });
  await page.context().clearCookies();
  await page.goto(`${org.url}/members`);
  await fillIn(page, { Email: await emailOf(org.owner), Password: 'wrong' }, 'Sign in');
  await expect(page.getByRole('alert')).toContainText('That did not work');
  await fillIn(page, { Email: await emailOf(org.owner), Password: PASSWORD }, 'Sign in');
  await expect(heading(page)).toHaveText('Members');
});

test('a password is reset only by mail, which ends the other sessions', async ({ page, org, emailOf, signedIn }) => {
  const email = await emailOf(org.owner);
  const elsewhere = await signedIn(org.owner);
  await elsewhere.goto('/reset-password');
  await expect(elsewhere).toHaveURL('/forgot-password');

  await page.goto('/forgot-password');
  await fillIn(page, { Email: email }, 'Send the link');
  await expect(heading(page)).toHaveText('Check your mail');
  await page.goto(linkFor(email));
  await button(page, 'Continue').click();
  await expect(heading(page)).toHaveText('Choose a new password');
  await fillIn(page, { 'New password': 'a-brand-new-one' }, 'Save password');
  await expect(heading(page)).toHaveText('Acme');
  await elsewhere.goto(org.url);
  await expect(heading(elsewhere)).toHaveText('Sign in');

  await signOut(page);
  await fillIn(page, { Email: email, Password: PASSWORD }, 'Sign in');
  await expect(page.getByRole('main').getByRole('alert')).toHaveText('The address or password is wrong.');
  await fillIn(page, { Password: 'a-brand-new-one' }, 'Sign in');
  await expect(heading(page)).toHaveText('Acme');
});

test('signing in leads back to the page that was asked for, and never to another site', async ({
  page,
  org,
  emailOf,
}) => {
  const account = { Email: await emailOf(org.owner), Password: PASSWORD };
  await page.goto(`${org.url}/members?q=olive`);
  await fillIn(page, account, 'Sign in');
  await expect(page).toHaveURL(`${org.url}/members?q=olive`);
  expect((await page.context().cookies()).map((cookie) => cookie.httpOnly)).toEqual([true, true]);

  for (const next of [
    'https://elsewhere.invalid',
    '//elsewhere.invalid',
    '/\\elsewhere.invalid',
    '/%2Felsewhere.invalid',
  ]) {
    await page.goto(`/sign-in?${new URLSearchParams({ next })}`);
    await fillIn(page, account, 'Sign in');
    await expect(page).toHaveURL(org.url);
  }
});

test('signing out leaves nothing to go back to, and ends the other tabs', async ({ page, context }) => {
  await page.goto('/sign-in');
  await page.getByRole('button', { name: 'Manager' }).click();
  await menuLink(page, 'Members').click();
  await expect(heading(page)).toHaveText('Members');
  const otherTab = await context.newPage();
  await otherTab.goto(page.url());
  const cookies = await context.cookies();

  await page.evaluate(() => (window.inMemory = true));
  await signOut(page);
  expect(await page.evaluate(() => window.inMemory)).toBeUndefined();
  await page.goBack();
  await expect(heading(page)).toHaveText('Sign in');
  await expect(heading(otherTab)).toHaveText('Sign in');

  await context.addCookies(cookies);
  await page.goto('/o/northlight/members');
  await expect(heading(page)).toHaveText('Sign in');
});

test('ten parallel loads with an expired access token succeed, and the session lives on', async ({
  org,
  emailOf,
  baseURL,
}) => {
  const [{ name, value }] = (await createSession(await emailOf(org.owner), PASSWORD)).cookies;
  const expire = async (cookie) => {
    const session = JSON.parse(Buffer.from(cookie.slice('base64-'.length), 'base64url').toString());
    const exp = Math.floor(Date.now() / 1000) - 120;
    const secret = new TextEncoder().encode(readInstallation(stack().home).jwtSecret);
    const token = await new SignJWT({ ...decodeJwt(session.access_token), exp })
      .setProtectedHeader({ alg: 'HS256' })
      .sign(secret);
    return `base64-${Buffer.from(JSON.stringify({ ...session, access_token: token, expires_at: exp })).toString('base64url')}`;
  };
  const load = (cookie) => fetch(baseURL + org.url, { headers: { cookie: `${name}=${cookie}` }, redirect: 'manual' });

  const expired = await expire(value);
  const replies = await Promise.all(Array.from({ length: 10 }, () => load(expired)));
  expect(replies.map((reply) => reply.status)).toEqual(Array(10).fill(200));

  const renewed = replies[0].headers
    .getSetCookie()[0]
    .split(';')[0]
    .slice(name.length + 1);
  expect((await load(await expire(renewed))).status).toBe(200);
});
