import 'server-only';
import { z } from 'zod';
import { assignment } from '@/lib/members/queries';
import { id } from '@/lib/server/fields';
import { listArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const group = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  members: z.number(),
  assignments: z.array(assignment),
});

export type Group = z.infer<typeof group>;

export async function listGroups({ supabase, organizationId }: Context, query: ListQuery): Promise<Page<Group>> {
  return parsed(
    pageOf(group),
    await supabase.rpc('list_groups', { p_organization_id: organizationId, ...listArguments(query) }),
  );
}

export async function getGroup({ supabase, organizationId }: Context, groupId: string): Promise<Group | null> {
  if (!id.safeParse(groupId).success) return null;
  return parsed(
    group.nullable(),
    await supabase.rpc('get_group', { p_organization_id: organizationId, p_group_id: groupId }),
  );
}
