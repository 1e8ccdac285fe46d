'use server';

import { endDelegation, lend } from '@/lib/delegations/mutations';
import { lendSchema } from '@/lib/delegations/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

/** Bound to the scope in which the permissions are lent. */
export const lendAction = guardedAction('delegations.create', lendSchema, async (context, input) => {
  await lend(context, input);
  return { message: 'Lent.' };
});

/** Either party may end one with no permission at all. */
export const endDelegationAction = changeAction(null, targetSchema, endDelegation, () => ({
  message: 'Delegation ended.',
}));
