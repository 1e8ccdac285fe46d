import { createClient } from '@supabase/supabase-js';
import ws from 'ws';
import { readInstallation } from '@/cli/backend/installation';
import { test as base, expect } from '@/e2e/support/fixtures';
import { PASSWORD } from '@/playwright/organization.js';
import { createSession } from '@/playwright/session.js';
import { startRelay } from './relay';

export { button, expect, heading, open, openDialog, rowAction, submit } from '@/e2e/support/fixtures';

export const test = base.extend({
  machines: [
    async ({}, use) => {
      const stack = JSON.parse(process.env.GATEHOUSE_SOAK_STACK);
      const relay = await startRelay(stack.apiUrl, stack.relayPort);
      const connect = (key, options) => createClient(stack.apiUrl, key, { realtime: { transport: ws }, ...options });
      await use({ ...stack, relay, connect, installation: readInstallation(stack.backend.home) });
      relay.stop();
    },
    { scope: 'worker' },
  ],

  gatehouse: [({ machines }, use) => use({ ...machines, appUrl: machines.appUrls[0] }), { scope: 'worker' }],

  /** A supabase-js client that acts as this user. */
  clientOf: ({ gatehouse, emailOf }, use) =>
    use(async (user) => {
      const { supabase } = await createSession(gatehouse, await emailOf(user), PASSWORD);
      const token = (await supabase.auth.getSession()).data.session.access_token;
      return Object.assign(gatehouse.connect(gatehouse.publishableKey, { accessToken: async () => token }), { token });
    }),
});

export async function dataOf(request) {
  const { data, error } = await request;
  expect(error).toBeNull();
  return data;
}

export async function untilHealthy({ appUrls }) {
  for (const url of appUrls) {
    const status = () =>
      fetch(`${url}/api/health`).then(
        (reply) => reply.status,
        () => 0,
      );
    await expect.poll(status, { intervals: [250] }).toBe(200);
  }
}

export const report = (figures) => console.log(`      ${figures}`);
