import { Throwaway } from '@/cli/throwaway';
import { PASSWORD } from '@/supabase/tests/support/organization';
import { startGitHub } from './support/github';
import { button, expect, heading, test } from './support/fixtures';

test('the app runs on a separately started backend, with only its URL and key, and says when that is down', async ({
  page,
  request,
}) => {
  const github = await startGitHub();
  const [app, backend] = [await Throwaway.create(), await Throwaway.create()];
  try {
    const { apiUrl, publishableKey, stop } = await backend.start(['backend', '--no-demo'], {
      ...github.env,
      PORT: app.env.PORT,
    });
    const { appUrl, dbUrl, output } = await app.start(['start'], {
      SUPABASE_URL: apiUrl,
      SUPABASE_PUBLISHABLE_KEY: publishableKey,
    });
    expect(dbUrl).toBeNull();
    expect(output()).not.toMatch(/Building|Postgres|example\.test/);
    const health = async () => {
      const reply = await request.get(`${appUrl}/api/health`);
      return { status: reply.status(), ...(await reply.json()) };
    };
    expect(await health()).toEqual({ status: 200, ok: true, auth: true, database: true });

    await test.step('only the configured provider is offered, and it leads back to the page that was asked for', async () => {
      await page.goto(`${appUrl}/auth/callback?code=forged`);
      await expect(page.getByRole('main').getByRole('alert')).toContainText('with that provider did not work');
      await page.goto(`${appUrl}/account`);
      expect(await page.content()).not.toMatch(/example\.test|gatehouse-demo/);
      await expect(page.getByRole('link', { name: /^Continue with/ })).toHaveText(['Continue with GitHub']);
      await page.getByRole('link', { name: 'Continue with GitHub' }).click();
      await expect(page).toHaveURL(`${appUrl}/account`);
      await page.goto(appUrl);
      await page.getByLabel('Name', { exact: true }).fill('Octopus');
      await button(page, 'Create organization').click();
      await expect(button(page, 'Account: Octo Cat')).toBeVisible();
    });

    await test.step('an outage is logged under its request’s id, with no secret', async () => {
      await stop();
      expect(await health()).toEqual({ status: 503, ok: false, auth: false, database: false });
      const failed = await page.request.get(`${appUrl}/api/access/snapshot?org=octopus&token=TOKEN-IN-QUERY`);
      const requestId = failed.headers()['x-request-id'];
      const linesOf = () =>
        output()
          .split('\n')
          .filter((line) => line.includes(requestId))
          .map((line) => JSON.parse(line));
      await expect
        .poll(linesOf)
        .toEqual(
          expect.arrayContaining([
            expect.objectContaining({ level: 'error', message: expect.stringContaining('cannot be reached') }),
            expect.objectContaining({ level: 'error', method: 'GET', path: '/api/access/snapshot', status: 503 }),
          ]),
        );

      await page.goto(`${appUrl}/sign-in`);
      await page.getByLabel('Email').fill('someone@example.test');
      await page.getByLabel('Password').fill(PASSWORD);
      await button(page, 'Sign in').click();
      await expect(page.getByRole('main').getByRole('alert')).toContainText('cannot be reached');
      await expect(heading(page)).toHaveText('Sign in');
      expect(output()).not.toMatch(new RegExp(`TOKEN-IN-QUERY|${PASSWORD}|eyJ`));
    });
  } finally {
    await Promise.all([app.destroy(), backend.destroy()]);
    github.stop();
  }
});
