/**
 * The rules of access, evaluated naively over plain source rows. It is the oracle for the engine, so it
 * shares no code with it: nothing is compiled, cached or indexed, and each answer is worked out afresh.
 */

/** Milliseconds since the epoch. */
export type Instant = number;

/** `[starts_at, expires_at)`; null leaves that end open. */
export type Window = { starts_at: Instant | null; expires_at: Instant | null };

/** A project, or with `project_id` null the organization as a whole. */
export type Scope = { organization_id: string; project_id: string | null };

export type Permission = { key: string; scope: string; is_delegable: boolean; is_administrative: boolean };
export type Member = { organization_id: string; user_id: string; status: string; kind: string };
export type Role = {
  id: string;
  organization_id: string | null;
  key: string;
  scope: string;
  rank: number;
  base_role_id: string | null;
  is_inheritable: boolean;
};
export type Assignment = Scope & Window & { id: string; user_id: string; role_id: string };
export type Override = Scope & Window & { id: string; user_id: string; permission_key: string; effect: string };
export type Delegation = Scope &
  Window & { id: string; delegator_id: string; delegate_id: string; permission_key: string };

export type State = {
  users: { id: string }[];
  permissions: Permission[];
  permission_implications: { permission_key: string; implied_key: string }[];
  organizations: { id: string; owner_id: string | null }[];
  projects: { id: string; organization_id: string }[];
  organization_members: Member[];
  roles: Role[];
  role_permissions: { role_id: string; permission_key: string }[];
  user_role_assignments: Assignment[];
  user_permission_overrides: Override[];
  delegations: Delegation[];
};

export const isOpen = ({ starts_at, expires_at }: Window, at: Instant) =>
  (starts_at === null || starts_at <= at) && (expires_at === null || at < expires_at);

export const covers = (row: Scope & Window, scope: Scope, at: Instant) =>
  row.organization_id === scope.organization_id &&
  (row.project_id === null || row.project_id === scope.project_id) &&
  isOpen(row, at);

/** Each organization as a whole, and each project. */
export const scopesOf = (state: State): Scope[] => [
  ...state.organizations.map(({ id }) => ({ organization_id: id, project_id: null })),
  ...state.projects.map(({ id, organization_id }) => ({ organization_id, project_id: id })),
];

export const isActiveStaff = (state: State, user: string, organization: string) =>
  state.organization_members.some(
    (member) =>
      member.organization_id === organization &&
      member.user_id === user &&
      member.status === 'active' &&
      member.kind === 'staff',
  );

/** Transitively; and each key implies itself. */
const implies = (state: State, key: string, implied: string): boolean =>
  key === implied ||
  state.permission_implications.some((row) => row.permission_key === key && implies(state, row.implied_key, implied));

/** By itself or through its base roles, transitively. */
export function roleGrants(state: State, roleId: string | null, key: string): boolean {
  const role = state.roles.find(({ id }) => id === roleId);
  if (!role) return false;
  return (
    state.role_permissions.some((row) => row.role_id === role.id && implies(state, row.permission_key, key)) ||
    roleGrants(state, role.base_role_id, key)
  );
}

const overridden = (state: State, user: string, scope: Scope, effect: string, at: Instant) =>
  state.user_permission_overrides.filter(
    (row) => row.user_id === user && row.effect === effect && covers(row, scope, at),
  );

const assigned = (state: State, user: string, scope: Scope, at: Instant) =>
  state.user_role_assignments.filter((row) => row.user_id === user && covers(row, scope, at));

const isGranted = (state: State, user: string, scope: Scope, key: string, at: Instant) =>
  assigned(state, user, scope, at).some((row) => roleGrants(state, row.role_id, key)) ||
  overridden(state, user, scope, 'allow', at).some((row) => implies(state, row.permission_key, key));

const isDenied = (state: State, user: string, scope: Scope, key: string, at: Instant) =>
  overridden(state, user, scope, 'deny', at).some((row) => implies(state, key, row.permission_key));

const isDelegable = (state: State, key: string) =>
  state.permissions.every((row) => row.is_delegable || !implies(state, key, row.key));

function isDelegated(state: State, user: string, scope: Scope, key: string, at: Instant) {
  return state.delegations.some(
    (row) =>
      row.delegate_id === user &&
      covers(row, scope, at) &&
      isDelegable(state, row.permission_key) &&
      implies(state, row.permission_key, key) &&
      holdsInOwnRight(state, row.delegator_id, scope, row.permission_key, at),
  );
}

/** Holds by role or override: what a delegator, or whoever gives access, must have. */
export function holdsInOwnRight(state: State, user: string, scope: Scope, key: string, at: Instant): boolean {
  return (
    isActiveStaff(state, user, scope.organization_id) &&
    isGranted(state, user, scope, key, at) &&
    !isDenied(state, user, scope, key, at)
  );
}

export function holds(state: State, user: string, scope: Scope, key: string, at: Instant): boolean {
  return (
    isActiveStaff(state, user, scope.organization_id) &&
    (isGranted(state, user, scope, key, at) || isDelegated(state, user, scope, key, at)) &&
    !isDenied(state, user, scope, key, at)
  );
}

export const keysHeld = (state: State, user: string, scope: Scope, at: Instant) =>
  state.permissions.map(({ key }) => key).filter((key) => holds(state, user, scope, key, at));

/** The rank of a member's best role in a scope; a lower number is higher, and no role ranks last. */
export function rankOf(state: State, user: string, scope: Scope, at: Instant): number {
  const roleIds = assigned(state, user, scope, at).map((row) => row.role_id);
  return Math.min(...state.roles.filter((role) => roleIds.includes(role.id)).map((role) => role.rank));
}
