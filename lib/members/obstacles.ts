// Why the console does not offer a change to a member. The database has the last word.
import { describeNeed } from '@/lib/access/describe';
import type { Permission } from '@/lib/access/keys';
import type { Scope } from '@/lib/access/scope';
import { bestEditableRank } from '@/lib/roles/obstacles';
import type { Authority, Role } from '@/lib/roles/queries';
import type { Context } from '@/lib/server/workspace';
import type { Assignment, Member, Override } from './queries';

export interface Viewer {
  context: Context;
  roles: Role[];
  authority: Authority;
}

const LAST_RANK = 1001;

export function whyNotChange(
  { context, roles, authority }: Viewer,
  member: Member,
  permission: Permission,
): string | undefined {
  if (!context.can(permission)) return describeNeed([permission]);
  if (member.user_id === context.workspace.user.id) return 'You cannot change your own access. Ask another admin.';
  const held = member.assignments.filter((each) => each.is_current && (context.projectId || !each.project_id));
  const ranks = roles.filter(({ id }) => held.some((each) => each.role_id === id)).map(({ rank }) => rank);
  return Math.min(LAST_RANK, ...ranks) < bestEditableRank(authority)
    ? 'You can change only members who rank below you.'
    : undefined;
}

/** Why a grant that a page lists is not changed on that page. */
export function whyNotRemove(scope: Scope, grant: Assignment | Override): string | undefined {
  if ('group' in grant && grant.group) return `This comes through the group ${grant.group}, so change it under Groups.`;
  return scope.project && !grant.project_id ? 'This applies organization-wide, so change it under Members.' : undefined;
}
