import 'server-only';
import { z } from 'zod';
import { pageArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsedIfPermitted } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Days, HeldPermission } from './timeline';

const optionalText = z.string().nullish();
const windows = z.array(z.object({ starts_at: z.string().nullable(), expires_at: z.string().nullable() }));

const pastHolder = z.object({
  user_id: z.string(),
  name: optionalText,
  windows,
  grants: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['assignment', 'group_assignment', 'override', 'delegation']),
      role: optionalText,
      group: optionalText,
      is_organization_wide: z.boolean(),
      granted_by: optionalText,
      granted_at: z.string(),
    }),
  ),
});

export type PastHolder = z.infer<typeof pastHolder>;

/** Null where the caller may not see that member's access. */
export async function getTimeline(
  { supabase, organizationId }: Context,
  userId: string,
  projectId: string | undefined,
): Promise<HeldPermission[] | null> {
  const reply = await supabase.rpc('get_access_timeline', {
    p_organization_id: organizationId,
    p_user_id: userId,
    p_project_id: projectId,
  });
  return parsedIfPermitted(z.array(z.object({ key: z.string(), description: z.string(), windows })), reply);
}

/** Null where the caller may not see members' access. */
export async function listPastHolders(
  { supabase, organizationId }: Context,
  { permission, projectId, from, until }: Days & { permission: string; projectId: string | undefined },
  query: ListQuery,
): Promise<Page<PastHolder> | null> {
  const reply = await supabase.rpc('list_past_holders', {
    p_organization_id: organizationId,
    p_permission: permission,
    p_project_id: projectId,
    p_from: from,
    p_until: until,
    ...pageArguments(query),
  });
  return parsedIfPermitted(pageOf(pastHolder), reply);
}
