import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import type { Target } from '@/lib/server/fields';
import { changedRow, dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { conflictSchema, exceptionSchema } from './schema';

export async function addConflict(
  { supabase, organizationId }: Context,
  input: z.infer<typeof conflictSchema>,
): Promise<void> {
  const row = {
    organization_id: organizationId,
    permission_key: input.permission,
    conflicting_key: input.conflicting,
    reason: input.reason,
  };
  dataOf(await supabase.from('duty_conflicts').insert(row), {
    duplicate: { field: 'conflicting', message: 'These two are kept apart already.' },
  });
}

export async function removeConflict({ supabase, organizationId }: Context, id: string): Promise<void> {
  changedRow(
    await supabase.from('duty_conflicts').delete().eq('organization_id', organizationId).eq('id', id).select('id'),
  );
}

export const proposeException = (input: z.infer<typeof exceptionSchema>): Change => ({
  name: 'propose_duty_exception',
  args: {
    p_conflict_id: input.conflictId,
    p_user_id: input.userId,
    p_project_id: input.projectId,
    p_expires_at: input.expires_at,
    p_reason: input.reason,
  },
});

export const approveException = ({ id }: Target): Change => ({
  name: 'approve_duty_exception',
  args: { p_exception_id: id },
});

export const removeException = ({ id }: Target): Change => ({
  name: 'remove_duty_exception',
  args: { p_exception_id: id },
});
