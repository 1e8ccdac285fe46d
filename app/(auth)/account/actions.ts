'use server';

import { refresh } from 'next/cache';
import { changePassword, renameAccount } from '@/lib/auth/account';
import { accountNameSchema, passwordChangeSchema } from '@/lib/auth/schema';
import { openAction } from '@/lib/server/action';

export const renameAccountAction = openAction(accountNameSchema, async ({ name }) => {
  await renameAccount(name);
  refresh();
  return { message: 'Name saved.' };
});

export const changePasswordAction = openAction(passwordChangeSchema, async (input) => {
  await changePassword(input);
  return { message: 'Password changed. You are signed out everywhere else.' };
});
