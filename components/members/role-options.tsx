import type { ReactNode } from 'react';
import type { Role } from '@/lib/roles/queries';

export type RoleChoice = Pick<Role, 'id' | 'key' | 'name' | 'description' | 'scope' | 'rank'>;

/** Only this goes to the browser, and not each role's list of permissions. */
export function roleChoices(roles: readonly Role[]): RoleChoice[] {
  return roles.map(({ id, key, name, description, scope, rank }) => ({ id, key, name, description, scope, rank }));
}

export function RoleOptions({
  roles,
  scope,
  ownRank,
}: {
  roles: RoleChoice[];
  scope: Role['scope'];
  ownRank: number;
}): ReactNode {
  return roles
    .filter((role) => role.scope === scope)
    .map(({ id, name, rank }) => (
      <option key={id} value={id} disabled={rank < ownRank}>
        {rank < ownRank ? `${name} (ranks above you)` : name}
      </option>
    ));
}
