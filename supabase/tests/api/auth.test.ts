import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { readMailbox } from '@/cli/backend/mailbox';
import { dataOf, setUpApi } from '../support/api';
import { createUser, PASSWORD } from '../support/organization';

const { sql, home, connect, signIn, signInAs } = setUpApi();

const newAddress = () => `person-${randomUUID()}@example.test`;
const signUp = (email, password = PASSWORD) =>
  connect().auth.signUp({ email, password, options: { data: { full_name: 'Nell Newcomer' } } });

/** What the newest mail's link hands to the app's confirmation route. */
function mailedToken(email) {
  const link = new URL(readMailbox(home).findLast(({ to }) => to === email).link);
  expect(link.pathname).toBe('/auth/confirm');
  return Object.fromEntries(link.searchParams);
}

async function register(email) {
  await dataOf(signUp(email));
  return (await dataOf(connect().auth.verifyOtp(mailedToken(email.toLowerCase())))).user;
}

test('A new account signs in only after its mailed link is used, which works once', async () => {
  const email = newAddress();
  expect(await dataOf(signUp(email))).toMatchObject({ session: null });
  await expect(signIn(email, PASSWORD)).rejects.toMatchObject({ code: 'email_not_confirmed' });

  await dataOf(connect().auth.verifyOtp(mailedToken(email)));
  expect(await connect().auth.verifyOtp(mailedToken(email))).toMatchObject({ error: { code: 'otp_expired' } });
  const client = await signIn(email, PASSWORD);
  expect(await dataOf(client.from('profiles').select())).toMatchObject([{ email, full_name: 'Nell Newcomer' }]);
});

test('A mailed link lets someone choose a new password, once, and the old one stops working', async () => {
  const { email } = await register(newAddress());
  await dataOf(connect().auth.resetPasswordForEmail(email));
  const client = connect();
  await dataOf(client.auth.verifyOtp(mailedToken(email)));
  await dataOf(client.auth.updateUser({ password: 'a-new-password' }));

  expect(await connect().auth.verifyOtp(mailedToken(email))).toMatchObject({ error: { code: 'otp_expired' } });
  await expect(signIn(email, PASSWORD)).rejects.toMatchObject({ code: 'invalid_credentials' });
  await signIn(email, 'a-new-password');
});

test('Asking to reset an unknown address looks the same, and mails nothing', async () => {
  const email = newAddress();
  await dataOf(connect().auth.resetPasswordForEmail(email));
  expect(readMailbox(home).filter(({ to }) => to === email)).toEqual([]);
});

test('Addresses that differ in case are one person', async () => {
  const email = newAddress();
  const { id } = await register(email.replace('person', 'Person'));
  await signUp(email.toUpperCase(), 'another-password');
  expect([...(await sql`select id from profiles where email = ${email}`)]).toEqual([{ id }]);
  const client = await signIn(email.toUpperCase(), PASSWORD);
  expect(await dataOf(client.auth.getUser())).toMatchObject({ user: { id } });
});

test('getClaims names the signed-in user, and refuses a token that was altered', async () => {
  const id = await createUser(sql);
  const client = await signInAs(id);
  expect(await dataOf(client.auth.getClaims())).toMatchObject({ claims: { sub: id, role: 'authenticated' } });

  const { session } = await dataOf(client.auth.getSession());
  const altered = session.access_token.replace(/[^.]+$/, Buffer.alloc(32).toString('base64url'));
  expect(await client.auth.getClaims(altered)).toMatchObject({ data: null });
});

test('Ten parallel refreshes of one refresh token all succeed, and the session lives on', async () => {
  const id = await createUser(sql);
  const { session } = await dataOf((await signInAs(id)).auth.getSession());
  const refresh = async ({ refresh_token }) => {
    const client = connect();
    const { session: next } = await dataOf(client.auth.refreshSession({ refresh_token }));
    expect(await dataOf(client.from('profiles').select('id'))).toEqual([{ id }]);
    return next;
  };
  const sessions = await Promise.all(Array.from({ length: 10 }, () => refresh(session)));
  // A browser keeps whichever reply came last, so any of them must carry on.
  expect(new Set(sessions.map(({ refresh_token }) => refresh_token)).size).toBe(1);
  await refresh(await refresh(sessions[0]));
});
