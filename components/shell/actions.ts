'use server';

import { z } from 'zod';
import { signOut } from '@/lib/auth/mutations';
import { openAction } from '@/lib/server/action';

export const signOutAction = openAction(z.object({}), async () => {
  await signOut();
  return {};
});
