import 'server-only';
import type { Permission } from '@/lib/access/keys';
import type { Place } from '@/lib/access/workspace';
import { id } from '@/lib/server/fields';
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

/** The project behind an id in a URL, if the caller may see it. */
export async function findProject(
  { supabase, organizationId }: Context,
  projectId: string | undefined,
): Promise<Place | undefined> {
  const wanted = id.safeParse(projectId).data;
  if (!wanted) return undefined;
  return dataOf(
    await supabase.from('projects').select('id, slug, name').eq('organization_id', organizationId).eq('id', wanted),
  )[0];
}

/** Some project of the organization in which the caller holds the permission. */
export async function findProjectWith(context: Context, permission: Permission): Promise<Place | undefined> {
  const held = await projectsWith(context, permission);
  const { supabase, organizationId, workspace } = context;
  const near = workspace.projects.find((project) => held.has(project.id));
  if (near || held.size === 0) return near;
  // The workspace has only the first projects, and `held` spans all of the caller's organizations.
  const facts = await supabase
    .from('user_effective_permissions')
    .select('project_id')
    .match({ organization_id: organizationId, user_id: workspace.user.id, permission_key: permission });
  return findProject(
    context,
    dataOf(facts).find(({ project_id }) => held.has(project_id ?? ''))?.project_id ?? undefined,
  );
}
