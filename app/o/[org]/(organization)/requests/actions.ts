'use server';

import { scopePath } from '@/lib/access/scope';
import { approveRequest, askForAccess, refuseRequest, withdrawRequest } from '@/lib/requests/mutations';
import { approvalSchema, refusalSchema, requestSchema } from '@/lib/requests/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

export const askAction = guardedAction(null, requestSchema, async (context, input) => {
  await askForAccess(context, input);
  return { message: 'Request sent.', next: scopePath(context.scope, '/requests?show=mine') };
});

// Who may decide depends on what is asked for and where, so the database alone says.
export const approveAction = changeAction(null, approvalSchema, approveRequest, () => ({
  message: 'Request approved.',
}));

export const refuseAction = changeAction(null, refusalSchema, refuseRequest, () => ({ message: 'Request refused.' }));

export const withdrawAction = changeAction(null, targetSchema, withdrawRequest, () => ({
  message: 'Request withdrawn.',
}));
