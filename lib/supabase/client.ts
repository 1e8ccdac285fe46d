import { createServerClient, type CookieMethodsServer, type SetAllCookies } from '@supabase/ssr';
import type { SupabaseClient } from '@supabase/supabase-js';
import { watchAuth } from './auth-outage';
import type { Database } from './database.generated';
import { isHttps } from './https';

export type Supabase = SupabaseClient<Database>;
export type CookieToSet = Parameters<SetAllCookies>[0][number];

// Read on each request and never built in, so that one build serves any project.
export function setting(name: 'SUPABASE_URL' | 'SUPABASE_PUBLISHABLE_KEY'): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set. Set it, or start the app with \`npm start\`.`);
  return value;
}

/** A client that acts as whoever the cookies say. The browser never talks to Supabase, so they are httpOnly. */
export function createSupabase(request: Pick<Headers, 'get'>, cookies: CookieMethodsServer): Supabase {
  const watch = watchAuth();
  const supabase = createServerClient<Database>(setting('SUPABASE_URL'), setting('SUPABASE_PUBLISHABLE_KEY'), {
    cookies,
    global: { fetch: watch.fetch },
    cookieOptions: { httpOnly: true, sameSite: 'lax', secure: isHttps(request) },
  });
  watch.guard(supabase.auth);
  return supabase;
}
