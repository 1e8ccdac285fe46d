import type { ISql } from 'postgres';
import type { State } from '../model';

/** Every source row. The order avoids ids that the database draws, so that a seed always picks the same rows. */
export async function readState(sql: ISql): Promise<State> {
  const [row] = await sql`
    select json_build_object(
      'users', array(select json_build_object('id', id) from auth.users order by id),
      'permissions', array(select p from permissions p order by key),
      'permission_implications', array(select i from permission_implications i order by i),
      'organizations', array(select o from organizations o order by id),
      'projects', array(select p from projects p order by id),
      'organization_members', array(select m from organization_members m order by organization_id, user_id),
      'roles', array(select r from roles r order by organization_id, key),
      'role_permissions', array(
        select p from role_permissions p join roles r on r.id = p.role_id order by r.organization_id, r.key, permission_key),
      'user_role_assignments', array(
        select a from user_role_assignments a join roles r on r.id = a.role_id
        order by a.organization_id, user_id, r.key, project_id, starts_at, expires_at),
      'user_permission_overrides', array(select o from user_permission_overrides o order by id),
      'delegations', array(select d from delegations d order by id)
    )::text as state`;
  return JSON.parse(row?.state, (column, value) =>
    (column === 'starts_at' || column === 'expires_at') && value !== null ? Date.parse(value) : value,
  );
}

/** Breaches of the rules that bind everyone, the database owner too. */
export function integrityFaults(state: State): string[] {
  const role = (id: string | null) => state.roles.find((each) => each.id === id);
  const isWide = (key: string) => state.permissions.some((each) => each.key === key && each.scope === 'organization');
  const isForeign = (roleId: string | null, organization: string | null) =>
    ![null, organization].includes(role(roleId)?.organization_id ?? null);

  const faults = {
    'a project permission implies an organization permission': state.permission_implications.some(
      (row) => !isWide(row.permission_key) && isWide(row.implied_key),
    ),
    'a project role holds an organization permission': state.role_permissions.some(
      (row) => role(row.role_id)?.scope === 'project' && isWide(row.permission_key),
    ),
    'a project role extends an organization role': state.roles.some(
      (row) => row.scope === 'project' && role(row.base_role_id)?.scope === 'organization',
    ),
    'an organization role is assigned in a project': state.user_role_assignments.some(
      (row) => row.project_id !== null && role(row.role_id)?.scope === 'organization',
    ),
    'an organization permission is overridden or delegated in a project': [
      ...state.user_permission_overrides,
      ...state.delegations,
    ].some((row) => row.project_id !== null && isWide(row.permission_key)),
    "a role extends another tenant's": state.roles.some((row) => isForeign(row.base_role_id, row.organization_id)),
    "another tenant's role is assigned": state.user_role_assignments.some((row) =>
      isForeign(row.role_id, row.organization_id),
    ),
  };
  return Object.entries(faults).flatMap(([fault, found]) => (found ? [fault] : []));
}
