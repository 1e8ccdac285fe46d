import 'server-only';
import { isAuthRetryableFetchError } from '@supabase/supabase-js';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { isHttps } from '@/lib/supabase/https';
import { getSupabase } from '@/lib/supabase/server';
import { signedOut, unavailable } from './errors';
import { PATH_HEADER } from './headers';

export interface SessionUser {
  id: string;
  email: string | undefined;
}

/** Null when signed out. When Auth is down it throws instead, so that nobody is sent to sign in again. */
export const getUser = cache(async (): Promise<SessionUser | null> => {
  const { data, error } = await (await getSupabase()).auth.getClaims();
  const status = error?.status ?? 0;
  if (isAuthRetryableFetchError(error) || status === 429 || status >= 500) throw unavailable(error);
  return data ? { id: data.claims.sub, email: data.claims.email } : null;
});

export async function requireUser(): Promise<SessionUser> {
  const user = await getUser();
  if (!user) throw signedOut();
  return user;
}

export async function requestPath(): Promise<string> {
  return (await headers()).get(PATH_HEADER) ?? '/';
}

/** For pages: a visitor who is signed out signs in, and then comes back. */
export async function userOrSignIn(): Promise<SessionUser> {
  const user = await getUser();
  if (user) return user;
  const next = await requestPath();
  redirect(next === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`);
}

/** The app's public address: APP_URL, or else what the request says, which its sender chooses. */
export async function appOrigin(): Promise<string> {
  const request = await headers();
  const protocol = isHttps(request) ? 'https' : 'http';
  return (
    process.env.APP_URL?.replace(/\/+$/, '') ||
    request.get('origin') ||
    `${protocol}://${request.get('x-forwarded-host') ?? request.get('host')}`
  );
}
