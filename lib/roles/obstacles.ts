// Why the console switches a control off. The database has the last word.
import { describeNeed } from '@/lib/access/describe';
import type { Authority, Role } from './queries';

const OBSTACLES: Record<Authority['obstacles'][string], string> = {
  not_held: 'You do not hold this organization-wide',
  not_everywhere: 'This is denied to you in some projects',
  not_whole_window: 'You hold this for a limited time only',
  only_delegated: 'You hold this only by delegation',
};

export function whyNotGive(key: string, { obstacles }: Authority): string | undefined {
  const obstacle = obstacles[key];
  return obstacle && OBSTACLES[obstacle];
}

/** The best rank that the caller may give a role. */
export function bestEditableRank({ rank }: Authority): number {
  return rank === 1 ? 1 : rank + 1;
}

export function whyNotEdit(role: Role, authority: Authority, managesRoles: boolean): string | undefined {
  if (role.is_system) return 'System roles cannot be changed.';
  if (!managesRoles) return describeNeed(['roles.manage']);
  return role.rank < bestEditableRank(authority) ? 'You can edit only roles that rank below your own.' : undefined;
}

export function whyNotDelete(role: Role, roles: Role[]): string | undefined {
  const heirs = roles.filter((other) => other.base_role_id === role.id).map(({ name }) => name);
  return heirs.length > 0 ? `It is the base role of ${heirs.join(', ')}. Change that first.` : undefined;
}
