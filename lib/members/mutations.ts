import 'server-only';
import type { z } from 'zod';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { assignSchema, overrideSchema, removalSchema, statusSchema } from './schema';

type Removal = z.infer<typeof removalSchema>;

/** One insert, so that several members and projects succeed or fail together. */
export async function assignRole(
  { supabase, organizationId }: Context,
  input: z.infer<typeof assignSchema>,
): Promise<void> {
  const shared = {
    organization_id: organizationId,
    role_id: input.roleId,
    reason: input.reason ?? null,
    ...input.window,
  };
  const rows = input.userIds.flatMap((user_id) =>
    input.scopes.map((project_id) => ({ ...shared, user_id, project_id })),
  );
  dataOf(await supabase.from('user_role_assignments').insert(rows), {
    duplicate: { field: 'roleId', message: 'This role is already assigned there, for the same period.' },
  });
}

export async function setOverride(
  { supabase, organizationId }: Context,
  input: z.infer<typeof overrideSchema>,
): Promise<void> {
  const { userId, permission, effect, reason } = input;
  const shared = {
    organization_id: organizationId,
    user_id: userId,
    permission_key: permission,
    effect,
    reason,
    ...input.window,
  };
  dataOf(
    await supabase
      .from('user_permission_overrides')
      .insert(input.scopes.map((project_id) => ({ ...shared, project_id }))),
    {
      duplicate: { field: 'permission', message: 'This override is already set there, for the same period.' },
    },
  );
}

export async function setMemberStatus(
  { supabase, organizationId }: Context,
  input: z.infer<typeof statusSchema>,
): Promise<void> {
  const args = {
    p_organization_id: organizationId,
    p_user_id: input.id,
    p_status: input.status,
    p_reason: input.reason,
  };
  dataOf(await supabase.rpc('set_member_status', args));
}

export async function removeMember({ supabase, organizationId }: Context, { id, reason }: Removal): Promise<void> {
  dataOf(await supabase.rpc('remove_member', { p_organization_id: organizationId, p_user_id: id, p_reason: reason }));
}

export async function removeAssignment({ supabase, organizationId }: Context, { id, reason }: Removal): Promise<void> {
  dataOf(
    await supabase.rpc('remove_assignment', {
      p_organization_id: organizationId,
      p_assignment_id: id,
      p_reason: reason,
    }),
  );
}

export async function liftOverride({ supabase, organizationId }: Context, { id, reason }: Removal): Promise<void> {
  dataOf(
    await supabase.rpc('lift_override', { p_organization_id: organizationId, p_override_id: id, p_reason: reason }),
  );
}
