import 'server-only';
import { z } from 'zod';
import { listArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsedIfPermitted } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { explanation, reason, type Explanation } from './schema';

const holder = z.object({
  user_id: z.string(),
  name: z.string().nullable(),
  email: z.string().nullable(),
  reasons: z.array(reason),
});

export type Holder = z.infer<typeof holder>;

/** Null where the caller may not see that member's access. */
export async function explainAccess(
  { supabase, organizationId }: Context,
  userId: string,
  permission: string,
  projectId: string | undefined,
): Promise<Explanation | null> {
  const args = {
    p_organization_id: organizationId,
    p_user_id: userId,
    p_permission: permission,
    p_project_id: projectId,
  };
  return parsedIfPermitted(explanation, await supabase.rpc('explain_access', args));
}

/** Null where the caller may not see members' access. */
export async function listHolders(
  { supabase, organizationId }: Context,
  permission: string,
  projectId: string | undefined,
  query: ListQuery,
): Promise<Page<Holder> | null> {
  const reply = await supabase.rpc('list_holders', {
    p_organization_id: organizationId,
    p_permission: permission,
    p_project_id: projectId,
    ...listArguments(query),
  });
  return parsedIfPermitted(pageOf(holder), reply);
}
