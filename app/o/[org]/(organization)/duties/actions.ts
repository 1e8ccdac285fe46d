'use server';

import {
  addConflict,
  approveException,
  proposeException,
  removeConflict,
  removeException,
} from '@/lib/duties/mutations';
import { conflictSchema, exceptionSchema } from '@/lib/duties/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

export const addConflictAction = guardedAction('duties.manage', conflictSchema, async (context, input) => {
  await addConflict(context, input);
  return { message: 'These duties are now kept apart.' };
});

export const removeConflictAction = guardedAction('duties.manage', targetSchema, async (context, { id }) => {
  await removeConflict(context, id);
  return { message: 'Pair removed.' };
});

// Either of two keys makes an admin of exceptions, so the database alone says who is one.
export const proposeExceptionAction = changeAction(null, exceptionSchema, proposeException, () => ({
  message: 'Proposed. It counts once a second admin approves it.',
}));

export const approveExceptionAction = changeAction(null, targetSchema, approveException, () => ({
  message: 'Exception approved.',
}));

export const removeExceptionAction = changeAction(null, targetSchema, removeException, () => ({
  message: 'Exception removed.',
}));
