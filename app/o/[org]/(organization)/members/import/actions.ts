'use server';

import { importMembers, mailInvitations } from '@/lib/import/mutations';
import { importSchema, mailingSchema } from '@/lib/import/schema';
import { guardedAction } from '@/lib/server/action';

export const importAction = guardedAction('members.manage', importSchema, async (context, input) => ({
  report: await importMembers(context, input),
}));

export const mailAction = guardedAction('members.invite', mailingSchema, async (context, { tokens }) => ({
  delivery: await mailInvitations(context, tokens),
}));
