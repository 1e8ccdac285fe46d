import { expect, heading, open, rowAction, submit, test } from './support/fixtures';
import { expireAccessToken, sessionOf } from './support/tokens';

// Cookies do not tell ports apart, so both instances get the same session, as behind a load balancer.
test('two instances serve one session in turn, and each sees a revocation made through the other', async ({
  machines,
  org,
  signedIn,
}) => {
  const [one, other] = machines.appUrls;
  const mia = await signedIn(await org.member('Mia Member', { project_viewer: org.alpha }));
  const status = async (instance) => (await mia.request.get(`${instance}${org.url}/p/alpha`)).status();

  for (const instance of [one, other, one, other]) {
    expect(await status(instance)).toBe(200);
    const before = await sessionOf(mia);
    await expireAccessToken(mia, machines.installation);
    expect(await status(instance)).toBe(200);
    expect((await sessionOf(mia)).refresh_token).not.toBe(before.refresh_token);
  }
  await expireAccessToken(mia, machines.installation);
  expect(await Promise.all([one, other, one, other].map(status))).toEqual([200, 200, 200, 200]);

  const owner = await signedIn(org.owner);
  for (const [writing, reading] of [machines.appUrls, machines.appUrls.toReversed()]) {
    await open(mia, `${reading}${org.url}/p/alpha`);
    await open(owner, `${writing}${org.url}/members`);
    await submit(await rowAction(owner, 'Mia Member', 'Suspend'), 'Suspend member');
    expect(await status(reading)).toBe(404);
    await expect(heading(mia)).toHaveText('Page not found');
    await submit(await rowAction(owner, 'Mia Member', 'Restore'), 'Restore member');
    expect(await status(reading)).toBe(200);
  }
});

test('a form that one instance rendered is saved by the other', async ({ machines, org, sql, signedIn }) => {
  const [one, other] = machines.appUrls;
  const mia = await org.member('Mia Member');
  const page = await signedIn(org.owner, `${one}${org.url}/members`);
  let moved = 0;
  await page.route(`${one}${org.url}/members`, async (route) => {
    if (route.request().method() !== 'POST') return route.continue();
    moved++;
    const headers = { ...route.request().headers(), 'x-forwarded-host': new URL(one).host };
    await route.fulfill({ response: await route.fetch({ url: `${other}${org.url}/members`, headers }) });
  });
  await submit(await rowAction(page, 'Mia Member', 'Suspend'), 'Suspend member');
  await page.unrouteAll({ behavior: 'wait' });
  expect(moved).toBeGreaterThan(0);
  expect([...(await sql`select status from organization_members where user_id = ${mia}`)]).toEqual([
    { status: 'suspended' },
  ]);
});
