import 'server-only';
import { z } from 'zod';
import { id, maybe, memberKind } from '@/lib/server/fields';
import { listArguments, oneOf, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf, parsed, parsedIfPermitted, type Reply } from '@/lib/server/replies';
import { memberView, type Context } from '@/lib/server/workspace';

const status = z.enum(['active', 'suspended']);

export const grant = z.object({
  id: z.string(),
  project_id: maybe,
  project: maybe,
  starts_at: maybe,
  expires_at: maybe,
  reason: maybe,
  is_current: z.boolean(),
});
export const assignment = grant.extend({
  role_id: z.string(),
  role: z.string(),
  group_id: maybe.optional(),
  group: maybe.optional(),
});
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
  kind: memberKind,
  joined_at: z.string(),
  assignments: z.array(assignment),
});

const invitee = member.omit({ user_id: true }).extend({
  status: z.literal('invited'),
  email: z.string(),
  invitation: z.object({ id: z.string(), expires_at: z.string(), has_expired: z.boolean() }),
});

const memberDetail = member.extend({
  is_primary_owner: z.boolean(),
  groups: z.array(z.object({ id: z.string(), name: z.string() })),
  overrides: z.array(override),
  scopes: z.array(z.object({ project_id: maybe, project: maybe, permissions: z.array(z.string()) })),
});

export type Grant = z.infer<typeof grant>;
export type Assignment = z.infer<typeof assignment>;
export type Override = z.infer<typeof override>;
export type Invitee = z.infer<typeof invitee>;
export type Member = z.infer<typeof member>;
export type MemberDetail = z.infer<typeof memberDetail>;

export const MEMBER_SORTS = ['name', 'status', 'joined'] as const;

type MemberQuery = ListQuery<(typeof MEMBER_SORTS)[number]>;

/** In a project, its team. The filters are the parameters `status`, `kind` and `role`. */
function requestMembers(
  { supabase, organizationId, projectId }: Context,
  query: MemberQuery,
  more: { p_group_id?: string; p_with_invited?: boolean },
): PromiseLike<Reply<unknown>> {
  const { params, sort } = query;
  return supabase.rpc('list_members', {
    p_organization_id: organizationId,
    p_project_id: projectId,
    p_status: oneOf(params.status, [...status.options, 'invited']),
    p_kind: oneOf(params.kind, memberKind.options),
    p_role_id: id.safeParse(params.role).data,
    p_sort: sort,
    ...listArguments(query),
    ...more,
  });
}

export async function listMembers(context: Context, query: MemberQuery, groupId?: string): Promise<Page<Member>> {
  return parsed(pageOf(member), await requestMembers(context, query, { p_group_id: groupId, p_with_invited: false }));
}

/** Members, and those who are invited. */
export async function listPeople(context: Context, query: MemberQuery): Promise<Page<Member | Invitee>> {
  return parsed(pageOf(z.union([member, invitee])), await requestMembers(context, query, {}));
}

export async function getMember(
  { supabase, organizationId, projectId }: Context,
  userId: string,
): Promise<MemberDetail | null> {
  if (!id.safeParse(userId).success) return null;
  const args = { p_organization_id: organizationId, p_user_id: userId, p_project_id: projectId };
  return parsed(memberDetail.nullable(), await supabase.rpc('get_member', args));
}

/** The name behind an id in a URL, if the caller may see that person. */
export async function findPerson(
  { supabase }: Context,
  userId: string | undefined,
): Promise<{ id: string; name: string | null; email: string | null } | undefined> {
  const wanted = id.safeParse(userId).data;
  return wanted
    ? dataOf(await supabase.from('profiles').select('id, name:full_name, email').eq('id', wanted))[0]
    : undefined;
}

/** Null where the caller may not see members' access. */
export async function getMemberView(
  { supabase, organizationId }: Context,
  userId: string,
  projectId: string | undefined,
): Promise<z.infer<typeof memberView> | null> {
  const args = { p_organization_id: organizationId, p_user_id: userId, p_project_id: projectId };
  return parsedIfPermitted(memberView, await supabase.rpc('get_member_view', args));
}
