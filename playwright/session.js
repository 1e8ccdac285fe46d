/** @import { SupabaseClient, SupabaseClientOptions } from '@supabase/supabase-js' */
/** @import { Stack } from './types' */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createServerClient } from '@supabase/ssr';
import ws from 'ws';

/** @returns {Stack} */
export function findStack() {
  const command = fileURLToPath(new URL('../bin/gatehouse.js', import.meta.url));
  return JSON.parse(
    process.env.GATEHOUSE_TEST_STACK ??
      execFileSync(process.execPath, [command, 'status', '--json'], { encoding: 'utf8', stdio: 'pipe' }),
  );
}

/**
 * Signs in through Auth, with no form: a supabase-js client, and the cookies that the app would have set.
 * @param {Stack} stack
 * @param {string} email
 * @param {string} password
 * @returns {Promise<{ supabase: SupabaseClient, userId: string, cookies: { name: string, value: string }[] }>}
 */
export async function createSession({ apiUrl, publishableKey }, email, password) {
  /** @type {Map<string, { name: string, value: string }>} */
  const jar = new Map();
  const supabase = createServerClient(apiUrl, publishableKey, {
    // Node.js 20 has no WebSocket, and the client will not start without one.
    realtime: /** @type {SupabaseClientOptions<'public'>['realtime']} */ (/** @type {unknown} */ ({ transport: ws })),
    cookies: {
      getAll: () => [...jar.values()],
      setAll: (cookies) => cookies.forEach(({ name, value }) => jar.set(name, { name, value })),
    },
  });
  const { data, error } = await supabase.auth.signInWithPassword({ email, password });
  if (error) throw error;
  return { supabase, userId: data.user.id, cookies: [...jar.values()] };
}
