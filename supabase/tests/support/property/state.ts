import type { ISql } from 'postgres';
import { rowsOf, type State } from '../model';

const WINDOW = 'extract(epoch from starts_at) * 1000 as starts_at, extract(epoch from expires_at) * 1000 as expires_at';
const GRANT = `t.id, t.organization_id, project_id, ${WINDOW}`;
const BY_PLACE = 'project_id, starts_at, expires_at';

/** The order avoids ids that the database draws, so that a seed always picks the same rows. */
const QUERIES: Record<keyof State, string> = {
  users: 'id from auth.users order by id',
  permissions: 'key, scope, is_delegable, is_administrative from permissions order by key',
  permission_implications: 'permission_key, implied_key from permission_implications order by 1, 2',
  organizations: 'id, owner_id, name from organizations order by id',
  projects: 'id, organization_id, name from projects order by id',
  organization_members: 'organization_id, user_id, status, kind from organization_members order by 1, 2',
  roles: `id, organization_id, key, name, scope, rank, base_role_id, is_inheritable, version
    from roles order by organization_id, key`,
  role_permissions: `t.organization_id, role_id, permission_key
    from role_permissions t join roles r on r.id = role_id order by r.organization_id, r.key, permission_key`,
  user_role_assignments: `${GRANT}, user_id, role_id
    from user_role_assignments t join roles r on r.id = role_id order by t.organization_id, user_id, r.key, ${BY_PLACE}`,
  groups: 'id, organization_id, name from groups order by id',
  group_members: 'organization_id, group_id, user_id from group_members order by 1, 2, 3',
  group_role_assignments: `${GRANT}, group_id, role_id
    from group_role_assignments t join roles r on r.id = role_id order by group_id, r.key, ${BY_PLACE}`,
  user_permission_overrides: `${GRANT}, user_id, permission_key, effect, created_by
    from user_permission_overrides t order by organization_id, user_id, permission_key, effect, ${BY_PLACE}`,
  delegations: `${GRANT}, delegator_id, delegate_id, permission_key from delegations t order by id`,
};

const ALL_TABLES = Object.entries(QUERIES)
  .map(([table, query]) => `(select coalesce(json_agg(source), '[]') from (select ${query}) source) as ${table}`)
  .join(', ');

/** Every source row. */
export async function readState(sql: ISql): Promise<State> {
  const [state] = await sql.unsafe<[State]>(`select ${ALL_TABLES}`, [], { prepare: true });
  return state;
}

/** Breaches of the rules that bind everyone, the database owner too. */
export function integrityFaults(state: State): string[] {
  const role = (id: string | null) => state.roles.find((each) => each.id === id);
  const isWide = (key: string) => state.permissions.some((each) => each.key === key && each.scope === 'organization');
  const isForeign = (roleId: string | null, organization: string | null) =>
    ![null, organization].includes(role(roleId)?.organization_id ?? null);

  const isGroupOf = (row: { group_id: string; organization_id: string }) =>
    state.groups.some(({ id, organization_id }) => id === row.group_id && organization_id === row.organization_id);
  const repeats = (rows: unknown[][]) => new Set(rows.map(String)).size < rows.length;
  const assignments = [...state.user_role_assignments, ...state.group_role_assignments];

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
    'an organization role is assigned in a project': assignments.some(
      (row) => row.project_id !== null && role(row.role_id)?.scope === 'organization',
    ),
    'an organization permission is overridden or delegated in a project': [
      ...state.user_permission_overrides,
      ...state.delegations,
    ].some((row) => row.project_id !== null && isWide(row.permission_key)),
    "a role extends another tenant's": state.roles.some((row) => isForeign(row.base_role_id, row.organization_id)),
    "another tenant's role is assigned": assignments.some((row) => isForeign(row.role_id, row.organization_id)),
    "a role is assigned in another tenant's project": assignments.some(
      (row) =>
        row.project_id !== null &&
        !state.projects.some(
          ({ id, organization_id }) => id === row.project_id && organization_id === row.organization_id,
        ),
    ),
    'an assignment ends before it starts': assignments.some(
      (row) => (row.starts_at ?? 0) >= (row.expires_at ?? Infinity),
    ),
    "a row names another tenant's group": ![...state.group_members, ...state.group_role_assignments].every(isGroupOf),
    'an outsider is in a group': state.group_members.some(
      (row) => !rowsOf(state, row.user_id).memberships.some((member) => member.organization_id === row.organization_id),
    ),
    'a member is in a group twice': repeats(state.group_members.map((row) => [row.group_id, row.user_id])),
    'a group has the same assignment twice': repeats(
      state.group_role_assignments.map((row) => [
        row.group_id,
        row.role_id,
        row.project_id,
        row.starts_at,
        row.expires_at,
      ]),
    ),
  };
  return Object.entries(faults).flatMap(([fault, found]) => (found ? [fault] : []));
}
