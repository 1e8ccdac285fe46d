import 'server-only';
import { isAuthRetryableFetchError, type AuthError } from '@supabase/supabase-js';
import type { z } from 'zod';
import { AppError, unavailable } from '@/lib/server/errors';
import { appOrigin, requireUser } from '@/lib/server/session';
import { getSupabase } from '@/lib/supabase/server';
import { beginAttempt, finishAttempt } from './attempts';
import { followedMailLink, forgetMailLink, noteMailLink, noteSignUp, signedUpHere } from './browser-notes';
import type { confirmSchema, signUpSchema } from './schema';

const REFUSALS: Record<string, [message: string, field?: string]> = {
  invalid_credentials: ['The address or password is wrong.'],
  email_not_confirmed: ['Confirm your address first, with the link that we sent. Signing up again sends a new one.'],
  user_banned: ['This account is blocked.'],
  signup_disabled: ['New accounts cannot be created here.'],
  email_address_invalid: ['This address cannot be used.', 'email'],
  weak_password: ['This password is too easy to guess. Choose a longer one.', 'password'],
};

export function check(
  error: AuthError | null,
  otherwise = 'That did not work. Check what you entered, and try again.',
): void {
  if (!error) return;
  if (isAuthRetryableFetchError(error) || (error.status ?? 0) >= 500) throw unavailable(error);
  if (error.status === 429) throw new AppError(429, 'rate_limited', 'Too many attempts. Wait a minute, and try again.');
  const [message, field] = REFUSALS[error.code ?? ''] ?? [otherwise];
  throw new AppError(400, error.code ?? 'refused', message, field);
}

// Auth accepts only return addresses on its allow-list, so a forged Origin gains nothing.
async function confirmUrl(type: 'signup' | 'recovery'): Promise<string> {
  return `${await appOrigin()}/auth/confirm?type=${type}`;
}

export async function signIn(email: string, password: string): Promise<void> {
  await beginAttempt(email);
  const { error } = await (await getSupabase()).auth.signInWithPassword({ email, password });
  check(error);
  await finishAttempt();
}

/** An address that has an account gets the same answer as a new one, so that the form reveals neither. */
export async function signUp({ name, email, password }: z.infer<typeof signUpSchema>): Promise<{ signedIn: boolean }> {
  const options = {
    data: { full_name: name, sign_up_mark: await noteSignUp() },
    emailRedirectTo: await confirmUrl('signup'),
  };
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

/** Signs in with a mail's link, and says whether the user should now choose a password. */
export async function confirmLink({
  token_hash = '',
  code,
  type,
}: z.infer<typeof confirmSchema>): Promise<{ choosesPassword: boolean }> {
  const { auth } = await getSupabase();
  const { data, error } = await (code ? auth.exchangeCodeForSession(code) : auth.verifyOtp({ token_hash, type }));
  check(error, 'This link has expired, or has been used already. Ask for a new one.');
  if (!data.user) return { choosesPassword: false };
  await finishAttempt();

  const choosesPassword =
    type === 'recovery' ||
    type === 'invite' ||
    (type === 'signup' && !(await signedUpHere(data.user.user_metadata.sign_up_mark)));
  if (choosesPassword) await noteMailLink(data.user.id);
  return { choosesPassword };
}

/**
 * Only just after a mail's link, so that a passer-by cannot use the form in an unattended browser. Whoever can read or
 * set its cookies has the session itself, and only Auth can stop them. It ends every other session.
 */
export async function setPassword(password: string): Promise<void> {
  if (!(await followedMailLink((await requireUser()).id))) {
    throw new AppError(403, 'no_mail_link', 'This took too long. Ask for a new link from the sign-in page.');
  }
  const { auth } = await getSupabase();
  const { error } = await auth.updateUser({ password });
  if (error?.code !== 'same_password') check(error);
  check((await auth.signOut({ scope: 'others' })).error);
  await forgetMailLink();
}

export async function signOut(): Promise<void> {
  const { error } = await (await getSupabase()).auth.signOut({ scope: 'local' });
  check(error);
}
