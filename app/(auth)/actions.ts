'use server';

import { redirect } from 'next/navigation';
import { scopePath } from '@/lib/access/scope';
import { noteReturnPath, takeReturnPath } from '@/lib/auth/browser-notes';
import { getDemo } from '@/lib/auth/demo';
import { confirmLink, sendPasswordReset, setPassword, signIn, signUp } from '@/lib/auth/mutations';
import { safeReturnPath } from '@/lib/auth/return-path';
import {
  confirmSchema,
  demoSignInSchema,
  emailSchema,
  passwordSchema,
  signInSchema,
  signUpSchema,
} from '@/lib/auth/schema';
import { createOrganization } from '@/lib/organizations/mutations';
import { organizationSchema } from '@/lib/organizations/schema';
import { openAction } from '@/lib/server/action';
import type { ActionResult } from '@/lib/server/action-result';
import { AppError } from '@/lib/server/errors';
import { requireUser } from '@/lib/server/session';

const trySignIn = openAction(signInSchema, async ({ email, password, next }) => {
  await signIn(email, password);
  redirect(next);
});

/** A submit that comes before the page is live arrives as FormData, and can be answered only with a page. */
export async function signInAction(input: unknown): Promise<ActionResult> {
  const failure = await trySignIn(input);
  if (!(input instanceof FormData)) return failure;
  const failed = !failure.ok && failure.reason === 'rate_limited' ? 'limit' : '1';
  redirect(`/sign-in?${new URLSearchParams({ failed, next: safeReturnPath(input.get('next')) })}`);
}

export const demoSignInAction = openAction(demoSignInSchema, async ({ email, next }) => {
  const demo = getDemo();
  if (!demo?.accounts.some((account) => account.email === email))
    throw new AppError(404, 'no_demo', 'There is no such demo account.');
  await signIn(email, demo.password);
  redirect(next);
});

export const signUpAction = openAction(signUpSchema, async (input) => {
  const { signedIn } = await signUp(input);
  if (signedIn) redirect(input.next);
  await noteReturnPath(input.next);
  redirect('/check-mail');
});

export const forgotPasswordAction = openAction(emailSchema, async ({ email, next }) => {
  await sendPasswordReset(email);
  await noteReturnPath(next);
  redirect('/check-mail?for=reset');
});

export const confirmAction = openAction(confirmSchema, async (input) => {
  const { choosesPassword } = await confirmLink(input);
  redirect(choosesPassword ? '/reset-password' : await takeReturnPath());
});

export const resetPasswordAction = openAction(passwordSchema, async ({ password }) => {
  await setPassword(password);
  redirect(await takeReturnPath());
});

export const createOrganizationAction = openAction(organizationSchema, async (input) => {
  await requireUser();
  await createOrganization(input);
  redirect(scopePath({ org: input.slug }));
});
