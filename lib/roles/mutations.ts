import 'server-only';
import type { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { dataOf, type Explanations } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Database } from '@/lib/supabase/database.generated';
import { listRoles } from './queries';
import type { createRoleSchema, deleteRoleSchema, updateRoleSchema } from './schema';

type CreateInput = z.infer<typeof createRoleSchema>;
type SharedArgs = Omit<Database['public']['Functions']['create_role']['Args'], 'p_scope'>;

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

function sharedArgs(organizationId: string, input: Omit<CreateInput, 'scope'>): SharedArgs {
  return {
    p_organization_id: organizationId,
    p_name: input.name,
    p_description: input.description,
    p_rank: input.rank,
    p_base_role_id: input.baseRoleId,
    p_permissions: input.permissions,
    p_reason: input.reason,
  };
}

export async function createRole({ supabase, organizationId }: Context, input: CreateInput): Promise<void> {
  dataOf(
    await supabase.rpc('create_role', { ...sharedArgs(organizationId, input), p_scope: input.scope }),
    explanations,
  );
}

export async function updateRole(
  { supabase, organizationId }: Context,
  input: z.infer<typeof updateRoleSchema>,
): Promise<void> {
  const args = { ...sharedArgs(organizationId, input), p_role_id: input.id, p_version: input.version };
  dataOf(await supabase.rpc('update_role', args), explanations);
}

export async function deleteRole(context: Context, input: z.infer<typeof deleteRoleSchema>): Promise<void> {
  const { supabase, organizationId } = context;
  const holders = (await listRoles(context)).find(({ id }) => id === input.id)?.holders ?? 0;
  if (holders > input.holders) {
    throw new AppError(
      409,
      'stale_edit',
      'This role has been given to more members since this page loaded. Reload it.',
    );
  }
  const args = {
    p_organization_id: organizationId,
    p_role_id: input.id,
    p_replacement_id: input.replacementId,
    p_reason: input.reason,
  };
  dataOf(await supabase.rpc('delete_role', args));
}
