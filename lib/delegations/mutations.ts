import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import { AppError } from '@/lib/server/errors';
import type { Target } from '@/lib/server/fields';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { lendSchema } from './schema';

/** One insert, so that several permissions are lent together or not at all. */
export async function lend(
  { supabase, organizationId, projectId, workspace }: Context,
  input: z.infer<typeof lendSchema>,
): Promise<void> {
  const { delegateId, starts_at, expires_at, reason } = input;
  if (delegateId === workspace.user.id)
    throw new AppError(400, 'not_yourself', 'Choose someone other than yourself.', 'delegateId');
  const shared = {
    organization_id: organizationId,
    delegate_id: delegateId,
    project_id: projectId ?? null,
    starts_at,
    expires_at,
    reason: reason ?? null,
  };
  const rows = [...new Set(input.permissions)].map((permission_key) => ({ ...shared, permission_key }));
  dataOf(await supabase.from('delegations').insert(rows), {
    duplicate: { field: 'permissions', message: 'You have already lent one of these to them, for the same period.' },
  });
}

export const endDelegation = ({ id, reason }: Target): Change => ({
  name: 'end_delegation',
  args: { p_delegation_id: id, p_reason: reason },
});
