/** Who tries what. Uniform choices would nearly all fail at the first check, and leave the later ones untested. */
import { type Delegation, holds, holdsInOwnRight, membersOf, rankOf, type Role, scopesOf, type State } from '../model';
import type { Dice } from './dice';
import { groupAttempt, isGroupTable } from './group-attempts';
import type { Session } from './session';
import { EDGES, NOW } from './timeline';
import { foundOrganizations, pickOrganization, roleId, scatter } from './world';
import { type Command, freshRow, insertion, type Kind, randomWrite, type Row, type Table, type Write } from './writes';

const NEEDED: Partial<Record<Table, string>> = {
  organizations: 'settings.manage',
  projects: 'projects.create',
  organization_members: 'members.manage',
  user_role_assignments: 'members.manage',
  groups: 'members.manage',
  group_members: 'members.manage',
  group_role_assignments: 'members.manage',
  user_permission_overrides: 'overrides.manage',
  delegations: 'delegations.create',
  roles: 'roles.manage',
  role_permissions: 'roles.manage',
};

/**
 * An owner, admins of two ranks who hold patches of the work permissions, the owner of one project, plain and
 * portal members, and an outsider.
 */
export async function setScene(session: Session, dice: Dice) {
  const { users, first } = await foundOrganizations(session, dice, 9);
  const row = (table: Table, columns: Row) =>
    insertion(table, [{ ...freshRow(table, { dice, state: session.state, organization: first }), ...columns }]);
  const assign = (user_id: string | undefined, key: string | undefined) =>
    row('user_role_assignments', {
      user_id,
      role_id: roleId(session.state, key ?? ''),
      project_id: null,
      starts_at: null,
      ...(dice.chance(0.75) ? { expires_at: null } : {}),
    });
  const [owner, ...others] = users;
  const admins = others.slice(0, 3);

  await session.arrange([
    assign(admins[0], dice.pick(['owner', 'admin'])),
    assign(admins[1], dice.pick(['admin', 'deputy'])),
    assign(admins[2], dice.pick(['deputy', 'project_owner'])),
    row('user_role_assignments', {
      user_id: others[3],
      role_id: roleId(session.state, 'project_owner'),
      project_id: session.state.projects.find((project) => project.organization_id === first)?.id,
      starts_at: null,
    }),
    assign(others[3], 'reader'),
    ...admins.flatMap((user_id) => [
      row('user_role_assignments', { user_id, role_id: roleId(session.state, dice.pick(['editor', 'reader']) ?? '') }),
      row('user_permission_overrides', { user_id }),
      row('delegations', {
        delegator_id: owner,
        delegate_id: user_id,
        permission_key: 'docs.publish',
        project_id: null,
        starts_at: null,
        expires_at: EDGES.at(-1),
      }),
    ]),
  ]);
  await scatter(session, dice, {
    'insert roles': 5,
    'insert role_permissions': 6,
    'insert user_role_assignments': 6,
    'insert groups': 5,
    'insert group_members': 7,
    'insert group_role_assignments': 6,
    'insert user_permission_overrides': 10,
    'insert delegations': 4,
  });

  const sideline = (change: string) => ({
    text: `update organization_members set ${change}
      where organization_id = '${first}' and user_id = '${dice.pick(others.slice(2, -1))}'`,
  });
  // The database owner passes the rules, so the scene could otherwise start with an owner locked out.
  const freeOwners = {
    text: `delete from user_permission_overrides
      where (organization_id, user_id) in (select id, owner_id from organizations) and permission_key !~ '^(docs|billing)'`,
  };
  // A role that has ended stands in nobody's way to the group, however high it was.
  const endedRole = row('group_role_assignments', {
    role_id: roleId(session.state, 'owner'),
    project_id: null,
    starts_at: null,
    expires_at: EDGES[0],
  });
  await session.arrange([endedRole, sideline(`status = 'suspended'`), sideline(`kind = 'partner'`), freeOwners]);
}

/** `objections` is there when the model says exactly whether the write must be refused: if it has any. */
export type Attempt = { actor: string; write: Write; objections?: string[] };

type Cast = { dice: Dice; state: State; organization: string; table: Table };

const primaryOwner = ({ state, organization }: Cast) =>
  state.organizations.find(({ id }) => id === organization)?.owner_id;

const rankIn = ({ state, organization }: Cast, user: string) =>
  rankOf(state, user, { organization_id: organization, project_id: null }, NOW);

const scopesIn = ({ state, organization }: Cast) =>
  scopesOf(state).filter((scope) => scope.organization_id === organization);

function pickActor(cast: Cast) {
  const { dice, state, table } = cast;
  const owner = primaryOwner(cast);
  if (owner && dice.chance(table === 'organizations' ? 0.7 : 0.1)) return owner;
  const coOwners = state.users.filter(({ id }) => id !== owner && rankIn(cast, id) === 1);
  const coOwner = table === 'organization_members' && dice.chance(0.3) ? dice.pick(coOwners) : undefined;
  if (coOwner) return coOwner.id;
  const isAdmin = (user: string) => scopesIn(cast).some((scope) => holds(state, user, scope, NEEDED[table] ?? '', NOW));
  return dice.prefer(state.users, ({ id }) => id !== owner && isAdmin(id), 0.88)?.id ?? '';
}

/**
 * The rows that the actor aims at. For each rule that is mostly those that pass it, sometimes the near misses
 * that it alone should stop, and otherwise all.
 */
function aim(cast: Cast, actor: string): State {
  const { dice, state, organization, table } = cast;
  const rank = rankIn(cast, actor);
  const choose = <Item>(passes: (item: Item) => boolean, nearlyPasses: (item: Item) => boolean) => {
    const fits = dice.chance(0.6) ? passes : dice.chance(0.5) ? nearlyPasses : () => true;
    return <Each extends Item>(items: Each[]) => (items.some(fits) ? items.filter(fits) : items);
  };

  const isDeniedAdministration = (user: string) =>
    state.user_permission_overrides.some(
      (row) =>
        row.user_id === user &&
        row.effect === 'deny' &&
        state.permissions.some(({ key, is_administrative }) => key === row.permission_key && is_administrative),
    );
  const isNearMiss = (user: string) => {
    if (table === 'organizations') return isDeniedAdministration(user);
    return rank === 1 ? user === primaryOwner(cast) : rankIn(cast, user) === rank;
  };
  const members = choose<{ user_id: string }>(
    ({ user_id }) => user_id !== actor && rankIn(cast, user_id) > rank,
    ({ user_id }) => isNearMiss(user_id) || (table === 'group_members' && user_id === actor),
  );
  const editsRoles = table === 'roles' || table === 'role_permissions';
  const roles = choose<Role>(
    (role) => (editsRoles ? role.rank > rank && role.organization_id === organization : role.rank >= rank),
    (role) => role.rank < rank || (editsRoles && role.rank === rank),
  )(state.roles);
  const isOwn = (key: string) => scopesIn(cast).some((scope) => holdsInOwnRight(state, actor, scope, key, NOW));
  const permissions = choose<{ key: string }>(
    ({ key }) => isOwn(key),
    ({ key }) => !isOwn(key) && scopesIn(cast).some((scope) => holds(state, actor, scope, key, NOW)),
  )(state.permissions);
  const delegations = choose<Delegation>(
    (row) => row.delegator_id === actor,
    (row) => row.delegate_id === actor,
  )(state.delegations);
  const groups = choose<{ id: string }>(
    ({ id }) => membersOf(state, id).every((user) => user !== actor && rankIn(cast, user) > rank),
    ({ id }) => membersOf(state, id).some((user) => user === actor || isNearMiss(user)),
  )(state.groups.filter((row) => row.organization_id === organization || dice.chance(0.1)));

  return {
    ...state,
    roles,
    permissions,
    delegations,
    groups,
    group_members: members(state.group_members),
    group_role_assignments: state.group_role_assignments.filter((row) => groups.some(({ id }) => id === row.group_id)),
    role_permissions: state.role_permissions.filter((row) => roles.some(({ id }) => id === row.role_id)),
    organization_members: members(state.organization_members),
    user_role_assignments: members(state.user_role_assignments),
    user_permission_overrides: members(state.user_permission_overrides),
  };
}

/** Someone to write to a table, and the rows that they draw on. */
export function pickWriter(table: Table, dice: Dice, state: State) {
  const cast = { dice, state, table, organization: pickOrganization(dice, state) ?? '' };
  const actor = pickActor(cast);
  return { actor, context: { ...cast, state: aim(cast, actor) } };
}

function randomAttempt(kind: Kind, dice: Dice, state: State): Attempt {
  const [command, table] = kind.split(' ') as [Command, Table];
  const { actor, context } = pickWriter(table, dice, state);
  // A guard sees the earlier rows of its statement, so a write of several is judged only once it is accepted.
  const exact = isGroupTable(table) && dice.chance(0.9) && groupAttempt({ command, table, actor, state }, context);
  if (exact) return exact;

  const inOwnName = { delegations: { delegator_id: actor }, organizations: { owner_id: actor } }[table as string];

  const write = randomWrite(kind, context, {
    several: isGroupTable(table) ? 1 : 0.12,
    given: dice.chance(0.7) ? inOwnName : undefined,
    changes: table === 'delegations' && dice.chance(0.9) ? ['starts_at', 'expires_at'] : undefined,
  });
  return { actor, write };
}

/** Tries to make another's deny one's own by widening it, and then to lift it as whoever set it may. */
function adoptionAttempts(dice: Dice, state: State): Attempt[] {
  const table = 'user_permission_overrides';
  const candidates = state[table]
    .filter((deny) => deny.effect === 'deny' && (deny.expires_at ?? 0) > NOW)
    .flatMap((deny) => state.users.map(({ id }) => ({ deny, actor: id })))
    .filter(
      ({ deny, actor }) =>
        holds(state, actor, deny, 'overrides.manage', NOW) &&
        rankOf(state, actor, deny, NOW) < rankOf(state, deny.user_id, deny, NOW) &&
        !holds(state, actor, deny, deny.permission_key, NOW),
    );
  const chosen = dice.pick(candidates);
  if (!chosen) return [];
  const { deny, actor } = chosen;
  const writes: Write[] = [
    { kind: `update ${table}`, table, text: `update ${table} set expires_at = null where id = '${deny.id}'` },
    { kind: `delete ${table}`, table, text: `delete from ${table} where id = '${deny.id}'` },
  ];
  return writes.map((write) => ({ actor, write }));
}

export const attemptsFor = (kind: Kind, dice: Dice, state: State): Attempt[] =>
  kind === 'update user_permission_overrides' && dice.chance(0.2)
    ? adoptionAttempts(dice, state)
    : [randomAttempt(kind, dice, state)];
