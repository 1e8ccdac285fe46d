// Postgres counts failed sign-ins. Auth cannot tell visitors apart: all of them reach it from this server's address.
import 'server-only';
import { headers } from 'next/headers';
import { AppError } from '@/lib/server/errors';
import { dataOf } from '@/lib/server/replies';
import { createSupabase } from '@/lib/supabase/client';
import { getSupabase } from '@/lib/supabase/server';
import { browserToken, noteBrowser } from './browser-notes';
import { clientAddress } from './client-address';

async function source(): Promise<{ p_client: string; p_browser: string }> {
  return { p_client: clientAddress((await headers()).get('x-forwarded-for')), p_browser: await browserToken() };
}

/** Call it before any password goes to Auth. The attempt counts as a failure until `finishAttempt`. */
export async function beginAttempt(email: string): Promise<void> {
  // As nobody, so that a stale session cannot stand in the way of a new one.
  const visitor = createSupabase(await headers(), { getAll: () => [], setAll: () => undefined });
  const wait = dataOf(await visitor.rpc('begin_sign_in', { p_email: email, ...(await source()) }));
  if (wait > 0) throw new AppError(429, 'rate_limited', 'Too many attempts. Wait a minute, and try again.');
}

/** The user is signed in by now, so a failure here is only logged. */
export async function finishAttempt(): Promise<void> {
  const from = await source();
  await noteBrowser(from.p_browser);
  const { error } = await (await getSupabase()).rpc('finish_sign_in', from);
  if (error) console.error(error);
}
