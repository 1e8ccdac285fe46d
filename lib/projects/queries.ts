import 'server-only';
import type { Permission } from '@/lib/access/keys';
import { containing, pageOfTable, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

export interface Project {
  id: string;
  slug: string;
  name: string;
  archived_at: string | null;
  created_at: string;
}

export const PROJECT_SORTS = ['name', 'created_at'] as const;

export function listProjects(
  { supabase, organizationId }: Context,
  query: ListQuery<(typeof PROJECT_SORTS)[number]>,
  status?: 'active' | 'archived',
): Promise<Page<Project>> {
  const select = supabase
    .from('projects')
    .select('id, slug, name, archived_at, created_at', { count: 'exact' })
    .eq('organization_id', organizationId);
  if (status) select.filter('archived_at', status === 'active' ? 'is' : 'not.is', null);
  if (query.search) select.or(containing(query.search, ['name']));
  return pageOfTable(select, query);
}

export async function projectsWith({ supabase }: Context, permission: Permission): Promise<Set<string>> {
  return new Set(dataOf(await supabase.rpc('projects_with', { p_permission: permission })));
}
