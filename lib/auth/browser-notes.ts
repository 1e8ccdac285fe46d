// What this browser has done, kept in httpOnly cookies: the steps of a mail flow, and earlier sign-ins.
import 'server-only';
import { createHash, randomUUID } from 'node:crypto';
import { cookies, headers } from 'next/headers';
import { isHttps } from '@/lib/supabase/https';
import { safeReturnPath } from './return-path';

const BROWSER = 'gatehouse-browser';
const SIGN_UP = 'gatehouse-sign-up';
const MAIL_LINK = 'gatehouse-mail-link';
const RETURN_PATH = 'gatehouse-return-path';

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

async function note(name: string, value: string, maxAge: number): Promise<void> {
  const secure = isHttps(await headers());
  (await cookies()).set(name, value, { httpOnly: true, sameSite: 'lax', secure, maxAge });
}

async function noted(name: string): Promise<string | undefined> {
  return (await cookies()).get(name)?.value;
}

/** A secret by which the limit on sign-ins knows a browser again. It opens nothing, so it outlasts signing out. */
export async function browserToken(): Promise<string> {
  return (await noted(BROWSER)) ?? randomUUID();
}

export function noteBrowser(token: string): Promise<void> {
  return note(BROWSER, token, 180 * 24 * 3600);
}

/**
 * Auth keeps the password of an address's first sign-up, which may be a forgotten one or a stranger's. The
 * returned mark goes into the account, and shows later whether that first sign-up was this one.
 */
export async function noteSignUp(): Promise<string> {
  const secret = randomUUID();
  await note(SIGN_UP, secret, 24 * 3600);
  return digest(secret);
}

export async function signedUpHere(mark: unknown): Promise<boolean> {
  const secret = await noted(SIGN_UP);
  return secret !== undefined && digest(secret) === mark;
}

export function noteMailLink(userId: string): Promise<void> {
  return note(MAIL_LINK, userId, 15 * 60);
}

export async function followedMailLink(userId: string): Promise<boolean> {
  return (await noted(MAIL_LINK)) === userId;
}

export async function forgetMailLink(): Promise<void> {
  (await cookies()).delete(MAIL_LINK);
}

/** Where a sign-up or reset began, such as at an invitation. Auth's mail cannot be relied on to carry it. */
export function noteReturnPath(next: string): Promise<void> {
  return note(RETURN_PATH, next, 24 * 3600);
}

export async function takeReturnPath(): Promise<string> {
  const next = safeReturnPath(await noted(RETURN_PATH));
  (await cookies()).delete(RETURN_PATH);
  return next;
}
