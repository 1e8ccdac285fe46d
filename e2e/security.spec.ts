import { readdirSync, readFileSync } from 'node:fs';
import { PASSWORD } from '@/supabase/tests/support/organization';
import { button, expect, heading, open, stack, test } from './support/fixtures';

test('every reply has the security headers, and each page’s scripts a nonce of its own', async ({ org, signedIn }) => {
  const { request } = await signedIn(org.owner);
  const nonces = new Set();
  const paths = ['/sign-in', org.url, '/no-such-page', '/icon.svg/x', '/api/health'];
  for (const path of paths) {
    const reply = await request.get(path);
    expect(reply.headers(), path).toMatchObject({
      'content-security-policy': expect.stringMatching(
        /^default-src 'self';.*object-src 'none'.*base-uri 'none'.*form-action 'self'.*frame-ancestors 'none'/,
      ),
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-resource-policy': 'same-origin',
      'permissions-policy': expect.stringContaining('camera=()'),
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
    const [, nonce] = /script-src 'self' 'nonce-([^']+)' 'strict-dynamic';/.exec(
      reply.headers()['content-security-policy'],
    );
    nonces.add(nonce);
    for (const tag of (await reply.text()).match(/<script[^>]*>/g) ?? []) expect(tag).toContain(`nonce="${nonce}"`);
  }
  expect(nonces.size).toBe(paths.length);

  const overHttps = await request.get('/sign-in', { headers: { 'x-forwarded-proto': 'https' } });
  expect(overHttps.headers()['strict-transport-security']).toBe('max-age=31536000');
});

test('the browser runs no handler that got into a page as markup', async ({ page }) => {
  await page.goto('/sign-in');
  const outcome = await page.evaluate(
    () =>
      new Promise((resolve) => {
        window.report = resolve;
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        document.body.insertAdjacentHTML('beforeend', `<img src="data:," onerror="report('ran')">`);
      }),
  );
  expect(outcome).toBe('script-src-attr');
});

test('a post from another origin is refused, and the same one from the app is not', async ({ org, sql, signedIn }) => {
  const page = await signedIn(org.owner, `${org.url}/settings`);
  const nameNow = async () => (await sql`select name from organizations where id = ${org.id}`)[0].name;
  await page.getByLabel('Name', { exact: true }).fill('Renamed');
  const sent = page.waitForRequest((request) => request.method() === 'POST');
  await page.getByLabel('Name', { exact: true }).press('Enter');
  const action = await sent;
  await expect.poll(nameNow).toBe('Renamed');
  await sql`update organizations set name = 'Acme' where id = ${org.id}`;

  const post = (url, from) =>
    page.request.post(url, {
      data: action.postDataBuffer(),
      headers: {
        'next-action': action.headers()['next-action'],
        'content-type': action.headers()['content-type'],
        ...from,
      },
    });
  for (const from of [
    { origin: 'https://elsewhere.invalid' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
  ]) {
    for (const url of [action.url(), '/api/health']) expect((await post(url, from)).status()).toBe(403);
  }
  expect(await nameNow()).toBe('Acme');
  await post(action.url(), { origin: stack().appUrl });
  expect(await nameNow()).toBe('Renamed');
});

test('wrong passwords close an account to new browsers, but not to its owner’s', async ({
  org,
  sql,
  emailOf,
  signedIn,
}) => {
  const email = await emailOf(org.owner);
  async function visitor(address) {
    const page = await signedIn(org.owner, undefined, {
      javaScriptEnabled: false,
      extraHTTPHeaders: { 'x-forwarded-for': address },
    });
    return async (password) => {
      await page.context().clearCookies({ name: /^sb-/ });
      await page.goto('/sign-in');
      await page.getByLabel('Email').fill(email);
      await page.getByLabel('Password').fill(password);
      await button(page, 'Sign in').click();
      await page.waitForURL((url) => url.pathname + url.search !== '/sign-in');
      return page;
    };
  }
  const [owner, stranger] = [await visitor('192.0.2.1'), await visitor('192.0.2.2')];
  await expect(heading(await owner(PASSWORD))).toHaveText('Acme');

  const counter = sql`key = private.sign_in_key('account', ${email})`;
  const failures = () => sql`select key from private.sign_in_counters where ${counter} and empty_at > now()`;
  expect(await failures()).toHaveLength(0);

  await expect((await stranger('wrong')).getByRole('alert')).toContainText('That did not work');
  expect(await failures()).toHaveLength(1);
  // As if that guess had been one of many.
  await sql`update private.sign_in_counters set empty_at = now() + '1 hour' where ${counter}`;
  await expect((await stranger(PASSWORD)).getByRole('alert')).toContainText('Too many attempts');
  await expect(heading(await owner(PASSWORD))).toHaveText('Acme');
});

test('markup in the name of anything stays text', async ({ org, sql, signedIn }) => {
  const marked = (kind) => `</script>"><img src=x onerror=alert(1)>${kind}`;
  await sql`update organizations set name = ${marked('organization')} where id = ${org.id}`;
  await sql`update projects set name = ${marked('project')} where id = ${org.alpha}`;
  await org.role('marked', [], { name: marked('role') });
  await org.group(marked('group'), [await org.member(marked('member'), { marked: null })]);
  await org.add('menu_overrides', { item_key: 'members', label: '<img src=x>menu' });

  const page = await signedIn(org.owner);
  const shown = {
    '': ['organization', 'project'],
    '/members': ['member', 'role'],
    '/groups': ['group'],
    '/audit': ['member', 'role', 'group', 'project'],
  };
  for (const [path, kinds] of Object.entries(shown)) {
    await open(page, org.url + path);
    for (const kind of kinds) await expect(page.getByRole('main')).toContainText(marked(kind));
    await expect(page.getByRole('link', { name: '<img src=x>menu' }).first()).toBeVisible();
    await expect(page.locator('img')).toHaveCount(0);
  }
});

test('no source writes HTML past React’s escaping', () => {
  const files = ['app', 'components', 'lib'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`),
  );
  const raw = /dangerouslySetInnerHTML|(inner|outer|insertAdjacent)HTML|srcDoc|document\.write/;
  expect(files.filter((file) => /\.tsx?$/.test(file) && raw.test(readFileSync(file, 'utf8')))).toEqual([]);
});
