/**
 * The rules of access, evaluated naively over plain source rows. It is the oracle for the engine, so it
 * shares no code with it: nothing is compiled, and no answer carries over from one state to the next.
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
  name: string;
  scope: string;
  rank: number;
  version: number;
  base_role_id: string | null;
  is_inheritable: boolean;
};
export type Assignment = Scope & Window & { id: string; user_id: string; role_id: string };
export type GroupMember = { organization_id: string; group_id: string; user_id: string };
export type GroupAssignment = Scope & Window & { id: string; group_id: string; role_id: string };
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
  groups: { id: string; organization_id: string; name: string }[];
  group_members: GroupMember[];
  group_role_assignments: GroupAssignment[];
  user_permission_overrides: Override[];
  delegations: Delegation[];
};

/** Answers a question once per state and subject, so a state must not be changed after it has been asked about. */
function remembered<Subject, Answer>(work: (state: State, subject: Subject) => Answer) {
  const answers = new WeakMap<State, Map<Subject, Answer>>();
  return (state: State, subject: Subject): Answer => {
    let known = answers.get(state);
    if (!known) answers.set(state, (known = new Map()));
    let answer = known.get(subject);
    if (answer === undefined) known.set(subject, (answer = work(state, subject)));
    return answer;
  };
}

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

export const membersOf = (state: State, group: string) =>
  state.group_members.filter((row) => row.group_id === group).map((row) => row.user_id);

/** The rows that name a user. A group's assignment counts as an assignment to each of its members. */
export const rowsOf = remembered((state, user: string) => ({
  memberships: state.organization_members.filter((row) => row.user_id === user),
  assignments: [
    ...state.user_role_assignments.filter((row) => row.user_id === user),
    ...state.group_role_assignments.filter((row) => membersOf(state, row.group_id).includes(user)),
  ],
  allows: state.user_permission_overrides.filter((row) => row.user_id === user && row.effect === 'allow'),
  denies: state.user_permission_overrides.filter((row) => row.user_id === user && row.effect === 'deny'),
  loans: state.delegations.filter((row) => row.delegate_id === user),
}));

const isStaff = ({ status, kind }: Member) => status === 'active' && kind === 'staff';

export const isActiveStaff = (state: State, user: string, organization: string) =>
  rowsOf(state, user).memberships.some((member) => member.organization_id === organization && isStaff(member));

const impliedBy = remembered((state, key: string): string[] => [
  key,
  ...state.permission_implications
    .filter((row) => row.permission_key === key)
    .flatMap((row) => impliedBy(state, row.implied_key)),
]);

/** Transitively; and each key implies itself. */
export const implies = (state: State, key: string, implied: string) => impliedBy(state, key).includes(implied);

/** What a role grants, by itself or through its base roles, transitively. */
export const keysOfRole = remembered((state, roleId: string | null): string[] => {
  const role = state.roles.find(({ id }) => id === roleId);
  if (!role) return [];
  const named = state.role_permissions.filter((row) => row.role_id === role.id);
  return [...named.flatMap((row) => impliedBy(state, row.permission_key)), ...keysOfRole(state, role.base_role_id)];
});

export const roleGrants = (state: State, roleId: string | null, key: string) => keysOfRole(state, roleId).includes(key);

function isGranted(state: State, user: string, scope: Scope, key: string, at: Instant) {
  const { assignments, allows } = rowsOf(state, user);
  return (
    assignments.some((row) => covers(row, scope, at) && roleGrants(state, row.role_id, key)) ||
    allows.some((row) => covers(row, scope, at) && implies(state, row.permission_key, key))
  );
}

export const isDenied = (state: State, user: string, scope: Scope, key: string, at: Instant) =>
  rowsOf(state, user).denies.some((row) => covers(row, scope, at) && implies(state, key, row.permission_key));

const isDelegable = remembered((state, key: string) =>
  state.permissions.every((row) => row.is_delegable || !implies(state, key, row.key)),
);

/** Whether the delegator can lend the key in that scope, at that instant. */
export const isBacked = (state: State, loan: Delegation, scope: Scope, at: Instant) =>
  isDelegable(state, loan.permission_key) && holdsInOwnRight(state, loan.delegator_id, scope, loan.permission_key, at);

const isDelegated = (state: State, user: string, scope: Scope, key: string, at: Instant) =>
  rowsOf(state, user).loans.some(
    (row) => covers(row, scope, at) && implies(state, row.permission_key, key) && isBacked(state, row, scope, at),
  );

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
  const roleIds = rowsOf(state, user)
    .assignments.filter((row) => covers(row, scope, at))
    .map((row) => row.role_id);
  return Math.min(...state.roles.filter((role) => roleIds.includes(role.id)).map((role) => role.rank));
}
