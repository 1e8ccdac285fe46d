import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import { AppError } from '@/lib/server/errors';
import type { Explanations } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Database } from '@/lib/supabase/database.generated';
import { listCountedRoles } from './queries';
import type { createRoleSchema, deleteRoleSchema, updateRoleSchema } from './schema';

type CreateInput = z.infer<typeof createRoleSchema>;
type SharedArgs = Omit<Database['public']['Functions']['create_role']['Args'], 'p_organization_id' | 'p_scope'>;

const explanations: Explanations = {
  name_taken: { field: 'name' },
  role_rank: { field: 'rank' },
  cycle: { field: 'baseRoleId' },
  too_deep: { field: 'baseRoleId' },
  not_inheritable: { field: 'baseRoleId' },
  unknown_role: { field: 'baseRoleId' },
  stale_edit: {
    message:
      'Someone else changed this role after you opened it, so nothing was saved. Reload the page to see their version.',
  },
};

function sharedArgs(input: Omit<CreateInput, 'scope'>): SharedArgs {
  return {
    p_name: input.name,
    p_description: input.description,
    p_rank: input.rank,
    p_base_role_id: input.baseRoleId,
    p_permissions: input.permissions,
    p_reason: input.reason,
  };
}

export const createRole = (input: CreateInput): Change => ({
  name: 'create_role',
  args: { ...sharedArgs(input), p_scope: input.scope },
  explanations,
});

export const updateRole = (input: z.infer<typeof updateRoleSchema>): Change => ({
  name: 'update_role',
  args: { ...sharedArgs(input), p_role_id: input.id, p_version: input.version },
  explanations,
});

export async function deleteRole(input: z.infer<typeof deleteRoleSchema>, context: Context): Promise<Change> {
  const holders = (await listCountedRoles(context)).find(({ id }) => id === input.id)?.holders ?? 0;
  if (holders > input.holders) {
    throw new AppError(
      409,
      'stale_edit',
      'This role has been given to more members since this page loaded. Reload it.',
    );
  }
  return {
    name: 'delete_role',
    args: { p_role_id: input.id, p_replacement_id: input.replacementId, p_reason: input.reason },
  };
}
