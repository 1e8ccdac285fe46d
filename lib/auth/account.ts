import 'server-only';
import type { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { changedRow, dataOf } from '@/lib/server/replies';
import { requireUser } from '@/lib/server/session';
import { getSupabase } from '@/lib/supabase/server';
import { beginAttempt, finishAttempt } from './attempts';
import { check } from './mutations';
import type { passwordChangeSchema } from './schema';

export async function getAccountName(userId: string): Promise<string | null> {
  const reply = await (await getSupabase()).from('profiles').select('full_name').eq('id', userId);
  return dataOf(reply)[0]?.full_name ?? null;
}

export async function renameAccount(name: string): Promise<void> {
  const { id } = await requireUser();
  changedRow(await (await getSupabase()).from('profiles').update({ full_name: name }).eq('id', id).select('id'));
}

/** Signing in anew proves the current password. Then every other session ends, this browser's old one too. */
export async function changePassword({ current, password }: z.infer<typeof passwordChangeSchema>): Promise<void> {
  const { email = '' } = await requireUser();
  const { auth } = await getSupabase();
  await beginAttempt(email);
  const { error } = await auth.signInWithPassword({ email, password: current });
  if (error?.code === 'invalid_credentials')
    throw new AppError(400, error.code, 'This is not your current password.', 'current');
  check(error);
  await finishAttempt();
  check((await auth.updateUser({ password })).error);
  check((await auth.signOut({ scope: 'others' })).error);
}
