import 'server-only';
import { isAuthRetryableFetchError, type AuthError } from '@supabase/supabase-js';
import { headers } from 'next/headers';
import type { z } from 'zod';
import { AppError, signedOut, unavailable } from '@/lib/server/errors';
import { getSupabase } from '@/lib/supabase/server';
import type { confirmSchema, signUpSchema } from './schema';

const REFUSALS: Record<string, [message: string, field?: string]> = {
  invalid_credentials: ['The address or password is wrong.'],
  email_not_confirmed: ['Confirm your address first, with the link that we sent. Signing up again sends a new one.'],
  user_banned: ['This account is blocked.'],
  signup_disabled: ['New accounts cannot be created here.'],
  email_address_invalid: ['This address cannot be used.', 'email'],
  weak_password: ['This password is too easy to guess. Choose a longer one.', 'password'],
  same_password: ['Choose a password that differs from your current one.', 'password'],
};

function check(error: AuthError | null, otherwise = 'That did not work. Check what you entered, and try again.'): void {
  if (!error) return;
  if (isAuthRetryableFetchError(error) || (error.status ?? 0) >= 500) throw unavailable(error);
  if (error.status === 429) throw new AppError(429, 'rate_limited', 'Too many attempts. Wait a minute, and try again.');
  const [message, field] = REFUSALS[error.code ?? ''] ?? [otherwise];
  throw new AppError(400, error.code ?? 'refused', message, field);
}

// Auth accepts only return addresses on its allow-list, so a forged Origin gains nothing.
async function confirmUrl(type: 'signup' | 'recovery'): Promise<string | undefined> {
  const origin = (await headers()).get('origin');
  return origin ? `${origin}/auth/confirm?type=${type}` : undefined;
}

export async function signIn(email: string, password: string): Promise<void> {
  const { error } = await (await getSupabase()).auth.signInWithPassword({ email, password });
  check(error);
}

/** An address that has an account gets the same answer as a new one, so that the form reveals neither. */
export async function signUp({ name, email, password }: z.infer<typeof signUpSchema>): Promise<{ signedIn: boolean }> {
  const options = { data: { full_name: name }, emailRedirectTo: await confirmUrl('signup') };
  const { data, error } = await (await getSupabase()).auth.signUp({ email, password, options });
  if (error?.code !== 'user_already_exists') check(error);
  return { signedIn: data.session !== null };
}

export async function sendPasswordReset(email: string): Promise<void> {
  const { error } = await (
    await getSupabase()
  ).auth.resetPasswordForEmail(email, { redirectTo: await confirmUrl('recovery') });
  check(error);
}

export async function confirmLink({ token_hash = '', code, type }: z.infer<typeof confirmSchema>): Promise<void> {
  const { auth } = await getSupabase();
  const { error } = await (code ? auth.exchangeCodeForSession(code) : auth.verifyOtp({ token_hash, type }));
  check(error, 'This link has expired, or has been used already. Ask for a new one.');
}

export async function setPassword(password: string): Promise<void> {
  const { error } = await (await getSupabase()).auth.updateUser({ password });
  if (error?.name === 'AuthSessionMissingError') throw signedOut();
  check(error);
}

export async function signOut(): Promise<void> {
  const { error } = await (await getSupabase()).auth.signOut({ scope: 'local' });
  check(error);
}
