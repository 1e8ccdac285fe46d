'use server';

import { redirect } from 'next/navigation';
import { homeOf } from '@/lib/access/workspace';
import { acceptInvitation } from '@/lib/invitations/mutations';
import { tokenSchema } from '@/lib/invitations/schema';
import { openAction } from '@/lib/server/action';
import { requireUser } from '@/lib/server/session';

export const acceptAction = openAction(tokenSchema, async ({ token }) => {
  await requireUser();
  redirect(homeOf(await acceptInvitation(token)));
});
