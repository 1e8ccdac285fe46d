import { beforeEach, expect, test } from 'vitest';
import { createUser, emailOf } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, refused } = setUpScenario();

let user, email;
beforeEach(async () => {
  await sql`truncate private.sign_in_counters, private.known_browsers`;
  user = await createUser(sql);
  email = await emailOf(sql, user);
});

const begin = (address, client = 'a', browser = 'new') => by('anon').call('begin_sign_in', address, client, browser);
const finish = (who, browser) => by(who).call('finish_sign_in', 'a', browser);
const age = (interval) => sql`update private.sign_in_counters set empty_at = empty_at - ${interval}::interval`;

/** How many of that many attempts at once are let through. */
async function admitted(count, attempt) {
  const waits = await Promise.all(Array.from({ length: count }, (_, index) => attempt(index)));
  return waits.filter((wait) => wait === 0).length;
}

test('Ten guesses at an address get through, from anywhere, in any letter case, with or without an account', async () => {
  for (const address of [email, 'nobody@example.test'])
    expect(await admitted(16, (n) => begin(n % 2 ? address.toUpperCase() : address, `client ${n}`))).toBe(10);
  expect(await begin('other@example.test')).toBe(0);
});

test('Refused attempts do not lengthen the wait, and after a minute one more gets through', async () => {
  await admitted(20, () => begin(email));
  expect(await begin(email)).toBeLessThanOrEqual(60);
  await age('1 minute');
  expect(await admitted(3, () => begin(email))).toBe(1);
});

test('A client that tries many addresses is stopped, and no other client', async () => {
  expect(await admitted(20, (n) => begin(`${n}@example.test`))).toBe(20);
  expect(await begin(email)).toBeGreaterThan(0);
  expect(await begin(email, 'b')).toBe(0);
});

test('A success counts nothing, and forgives no failure', async () => {
  await admitted(9, () => begin(email));
  for (const browser of ['one', 'two', 'three']) {
    expect(await begin(email, 'a', browser)).toBe(0);
    await finish(user, browser);
  }
  expect(await admitted(3, () => begin(email))).toBe(1);
});

test('A browser that the account has used has a limit of its own, and one of another account does not', async () => {
  await finish(user, 'mine');
  await finish(await createUser(sql), 'theirs');
  expect(await admitted(12, () => begin(email, 'a', 'theirs'))).toBe(10);
  expect(await admitted(12, () => begin(email, 'a', 'mine'))).toBe(10);
  await refused(FORBIDDEN, () => finish('anon', 'theirs'));
});

test('Counters that have run out are dropped, and an account keeps 20 browsers', async () => {
  await admitted(3, (n) => begin(`${n}@example.test`));
  await age('1 hour');
  await begin(email);
  for (let n = 0; n < 22; n++) await finish(user, `browser ${n}`);
  expect(await sql`table private.sign_in_counters`).toHaveLength(2);
  expect(await sql`table private.known_browsers`).toHaveLength(20);
});
