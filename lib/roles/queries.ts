import 'server-only';
import { z } from 'zod';
import { text } from '@/lib/server/fields';
import { dataOf, parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const scope = z.enum(['organization', 'project']);

const catalogPermission = z.object({
  key: z.string(),
  scope,
  module: z.string(),
  description: z.string(),
  implies: z.array(z.string()),
});

const role = z.object({
  id: z.string(),
  key: z.string(),
  name: z.string(),
  description: z.string(),
  scope,
  rank: z.number(),
  base_role_id: z.string().nullable(),
  is_system: z.boolean(),
  is_inheritable: z.boolean(),
  version: z.number(),
  permissions: z.array(z.string()),
});

const countedRole = role.extend({ holders: z.number(), invited: z.number(), is_offered: z.boolean() });

const authority = z.object({
  rank: z.number(),
  obstacles: z.record(z.string(), z.enum(['not_held', 'not_everywhere', 'not_whole_window', 'only_delegated'])),
});

export type CatalogPermission = z.infer<typeof catalogPermission>;
export type Role = z.infer<typeof role>;
export type CountedRole = z.infer<typeof countedRole>;
export type Authority = z.infer<typeof authority>;

export async function getCatalog({ supabase }: Context): Promise<CatalogPermission[]> {
  return parsed(z.array(catalogPermission), await supabase.rpc('get_catalog'));
}

/** Best rank first. */
export async function listRoles({ supabase, organizationId }: Context): Promise<Role[]> {
  const args = { p_organization_id: organizationId, p_count_holders: false };
  return parsed(z.array(role), await supabase.rpc('list_roles', args));
}

/** The same with who holds or is offered each, for which every assignment is read. */
export async function listCountedRoles({ supabase, organizationId }: Context): Promise<CountedRole[]> {
  return parsed(z.array(countedRole), await supabase.rpc('list_roles', { p_organization_id: organizationId }));
}

/** The caller's rank in the scope, and what they cannot give there for good. */
export async function getAuthority({ supabase, organizationId, projectId }: Context): Promise<Authority> {
  return parsed(
    authority,
    await supabase.rpc('get_my_authority', { p_organization_id: organizationId, p_project_id: projectId }),
  );
}

/** The permission that a URL names, if the catalog has it. */
export async function findPermission(
  { supabase }: Context,
  key: string | undefined,
): Promise<Pick<CatalogPermission, 'key' | 'description'> | undefined> {
  const wanted = text(200).safeParse(key).data;
  const [found] = wanted ? dataOf(await supabase.from('permissions').select('key, description').eq('key', wanted)) : [];
  return found && { key: found.key, description: found.description || found.key };
}
