import { countOf, listOf } from '@/lib/ui/text';
import type { Queryable } from '../backend/transaction';
import type { Catalog } from './compile';

export interface Removals {
  permissions: string[];
  roles: string[];
}

/** What `previous` has, and `next` neither has nor renames. */
export function removalsBetween(previous: Catalog | undefined, next: Catalog): Removals {
  const gone = (section: 'permissions' | 'roles'): string[] => {
    const kept = new Set([
      ...next[section].map(({ key }) => key),
      ...next.renames.filter((each) => each.section === section).map(({ from }) => from),
    ]);
    return (previous?.[section] ?? []).map(({ key }) => key).filter((key) => !kept.has(key));
  };
  return { permissions: gone('permissions'), roles: gone('roles') };
}

/** Grants are always counted, and the rarer uses only where there are any. */
async function usesOf(sql: Queryable, section: keyof Removals, key: string): Promise<string> {
  const uses = await (section === 'permissions'
    ? sql<{ noun: string; count: number }[]>`
        select 'custom role grant' as noun, count(*)::int from public.role_permissions where permission_key = ${key} and organization_id is not null
        union all select 'override', count(*)::int from public.user_permission_overrides where permission_key = ${key}
        union all select 'delegation', count(*)::int from public.delegations where permission_key = ${key}
        union all select 'duty pair', count(*)::int from public.duty_conflicts where ${key} in (permission_key, conflicting_key) having count(*) > 0
        union all select 'request', count(*)::int from public.access_requests where permission_key = ${key} having count(*) > 0`
    : sql<{ noun: string; count: number }[]>`
        with gone as (select id from public.roles where organization_id is null and key = ${key})
        select 'assignment' as noun, count(*)::int from public.user_role_assignments where role_id in (table gone)
        union all select 'group assignment', count(*)::int from public.group_role_assignments where role_id in (table gone)
        union all select 'custom role link', count(*)::int from public.roles where base_role_id in (table gone) and organization_id is not null
        union all select 'eligible assignment', count(*)::int from public.role_eligibilities where role_id in (table gone) having count(*) > 0
        union all select 'invitation role', count(*)::int from public.invitation_roles where role_id in (table gone) having count(*) > 0
        union all select 'request', count(*)::int from public.access_requests where role_id in (table gone) having count(*) > 0`);
  return listOf(uses.map(({ noun, count }) => countOf(count, noun)));
}

/** A sentence for each. With a database, it counts what that one would lose. */
export async function describeRemovals(removals: Removals, sql: Queryable | undefined): Promise<string[]> {
  const sections = [
    ['permissions', 'permission', 'every tenant’s role grants, overrides, delegations, duty pairs and requests of it'],
    [
      'roles',
      'system role',
      'every assignment, eligibility and request of it, and its place in invitations and as a custom role’s base',
    ],
  ] as const;
  const sentences: string[] = [];
  for (const [section, noun, along] of sections) {
    for (const key of removals[section]) {
      sentences.push(
        `Applying it deletes the ${noun} ${key}, with ${along}${sql ? `: now ${await usesOf(sql, section, key)}` : ''}.`,
      );
    }
  }
  return sentences;
}
