import { createClient } from '@supabase/supabase-js';
import postgres from 'postgres';
import { afterAll, beforeAll, inject } from 'vitest';
import ws from 'ws';
import { PASSWORD } from './organization';

/** A reply's data, or its error thrown. */
export async function dataOf(request) {
  const { data, error } = await request;
  if (error) throw Object.assign(new Error(error.message), error);
  return data;
}

/**
 * The backend that all API test files share, so each makes organizations of its own and only reads the demo. A file
 * that changes the schema or the catalog asks to be `alone` on it.
 */
export function setUpApi({ alone = false } = {}) {
  const backend = inject('backend');
  const sql = postgres(backend.dbUrl, { max: 2, onnotice: () => undefined });
  const turn = postgres(backend.dbUrl, { max: 1, max_lifetime: null });
  beforeAll(() => (alone ? turn`select pg_advisory_lock(1)` : turn`select pg_advisory_lock_shared(1)`).then(() => {}));
  afterAll(() => Promise.all([sql.end(), turn.end()]));

  const connect = (key = backend.publishableKey, headers = {}) =>
    createClient(backend.apiUrl, key, {
      auth: { persistSession: false, autoRefreshToken: false },
      realtime: { transport: ws },
      global: { headers },
    });

  async function signIn(email, password) {
    const client = connect();
    await dataOf(client.auth.signInWithPassword({ email, password }));
    return client;
  }

  /** A client for an account that createUser made. Auth finds only accounts with its own audience and role. */
  async function signInAs(id) {
    const [{ email }] = await sql`
      update auth.users set aud = 'authenticated', role = 'authenticated' where id = ${id} returning email`;
    return signIn(email, PASSWORD);
  }

  return { ...backend, sql, connect, signIn, signInAs };
}
