'use server';

import { conflictSchema, exceptionSchema } from '@/lib/duties/schema';
import { removalSchema } from '@/lib/members/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { changedRow, dataOf } from '@/lib/server/replies';

export const addConflictAction = guardedAction(
  'duties.manage',
  conflictSchema,
  async ({ supabase, organizationId }, input) => {
    const row = {
      organization_id: organizationId,
      permission_key: input.permission,
      conflicting_key: input.conflicting,
      reason: input.reason,
    };
    dataOf(await supabase.from('duty_conflicts').insert(row), {
      duplicate: { field: 'conflicting', message: 'These two are kept apart already.' },
    });
    return { message: 'These duties are now kept apart.' };
  },
);

export const removeConflictAction = guardedAction(
  'duties.manage',
  removalSchema,
  async ({ supabase, organizationId }, { id }) => {
    changedRow(
      await supabase.from('duty_conflicts').delete().eq('organization_id', organizationId).eq('id', id).select('id'),
    );
    return { message: 'Pair removed.' };
  },
);

// Either of two keys makes an admin of exceptions, so the database alone says who is one.
export const proposeExceptionAction = changeAction(
  null,
  exceptionSchema,
  ({ conflictId, userId, projectId, expires_at, reason }) => ({
    name: 'propose_duty_exception',
    args: {
      p_conflict_id: conflictId,
      p_user_id: userId,
      p_project_id: projectId,
      p_expires_at: expires_at,
      p_reason: reason,
    },
  }),
  () => ({ message: 'Proposed. It counts once a second admin approves it.' }),
);

export const approveExceptionAction = changeAction(
  null,
  removalSchema,
  ({ id }) => ({ name: 'approve_duty_exception', args: { p_exception_id: id } }),
  () => ({ message: 'Exception approved.' }),
);

export const removeExceptionAction = changeAction(
  null,
  removalSchema,
  ({ id }) => ({ name: 'remove_duty_exception', args: { p_exception_id: id } }),
  () => ({ message: 'Exception removed.' }),
);
