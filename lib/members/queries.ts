import 'server-only';
import { z } from 'zod';
import { id } from '@/lib/server/fields';
import { oneOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const maybe = z.string().nullable();
const status = z.enum(['active', 'suspended']);
const kind = z.enum(['staff', 'customer', 'partner']);

const grant = z.object({
  id: z.string(),
  project_id: maybe,
  project: maybe,
  starts_at: maybe,
  expires_at: maybe,
  reason: maybe,
  is_current: z.boolean(),
});
const assignment = grant.extend({ role_id: z.string(), role: z.string() });
const override = grant.extend({
  permission_key: z.string(),
  permission: z.string(),
  effect: z.enum(['allow', 'deny']),
  set_by: maybe,
});

const member = z.object({
  user_id: z.string(),
  name: maybe,
  email: maybe,
  status,
  kind,
  joined_at: z.string(),
  assignments: z.array(assignment),
});

const memberDetail = member.extend({
  is_primary_owner: z.boolean(),
  overrides: z.array(override),
  scopes: z.array(z.object({ project_id: maybe, project: maybe, permissions: z.array(z.string()) })),
});

export type Grant = z.infer<typeof grant>;
export type Assignment = z.infer<typeof assignment>;
export type Member = z.infer<typeof member>;
export type MemberDetail = z.infer<typeof memberDetail>;

export const MEMBER_SORTS = ['name', 'status', 'joined'] as const;

/** In a project, its team. The filters are the parameters `status`, `kind` and `role`. */
export async function listMembers(
  { supabase, organizationId, projectId }: Context,
  { params, search, sort, descending, pageSize, offset }: ListQuery<(typeof MEMBER_SORTS)[number]>,
): Promise<Page<Member>> {
  const reply = await supabase.rpc('list_members', {
    p_organization_id: organizationId,
    p_project_id: projectId,
    p_search: search,
    p_status: oneOf(params.status, status.options),
    p_kind: oneOf(params.kind, kind.options),
    p_role_id: id.safeParse(params.role).data,
    p_sort: sort,
    p_descending: descending,
    p_limit: pageSize,
    p_offset: offset,
  });
  return parsed(z.object({ rows: z.array(member), total: z.number() }), reply);
}

export async function getMember(
  { supabase, organizationId, projectId }: Context,
  userId: string,
): Promise<MemberDetail | null> {
  if (!id.safeParse(userId).success) return null;
  const args = { p_organization_id: organizationId, p_user_id: userId, p_project_id: projectId };
  return parsed(memberDetail.nullable(), await supabase.rpc('get_member', args));
}
