'use server';

import type { Delivery } from '@/lib/invitations/mail';
import { invite, resendInvitation, revokeInvitation } from '@/lib/invitations/mutations';
import { inviteSchema } from '@/lib/invitations/schema';
import { guardedAction } from '@/lib/server/action';
import type { Success } from '@/lib/server/action-result';
import { targetSchema } from '@/lib/server/fields';
import { countOf, listOf } from '@/lib/ui/text';

function told({ sent, unsent, problem }: Delivery, members: string[] = []): Success {
  const notes = [
    sent > 0 && `${countOf(sent, 'invitation')} mailed.`,
    members.length > 0 && `Left out, as members already: ${listOf(members.slice(0, 5), members.length)}.`,
  ];
  return {
    message: notes.filter(Boolean).join(' ') || undefined,
    handout: problem ? { problem, links: unsent } : undefined,
  };
}

export const inviteAction = guardedAction('members.invite', inviteSchema, async (context, input) => {
  const { members, ...delivery } = await invite(context, input);
  return told(delivery, members);
});

export const resendAction = guardedAction('members.invite', targetSchema, async (context, { id }) =>
  told(await resendInvitation(context, id)),
);

export const revokeAction = guardedAction('members.invite', targetSchema, async (context, input) => {
  await revokeInvitation(context, input);
  return { message: 'Invitation revoked.' };
});
