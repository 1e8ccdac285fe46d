/** The rules of administration, as a judge of one write. It sees only the rows before and after. */
import { isDeepStrictEqual } from 'node:util';
import {
  covers,
  type GroupAssignment,
  holds,
  holdsInOwnRight,
  type Instant,
  isActiveStaff,
  isOpen,
  keysOfRole,
  membersOf,
  type Override,
  rankOf,
  type Role,
  roleGrants,
  type Scope,
  scopesOf,
  type State,
  type Window,
} from '../model';
import { describeAnswer, describeScope } from './comparison';
import { FROM_NOW_ON, INSTANTS, NOW } from './timeline';
import { identify, type Row, type Table } from './writes';

export type Change = { actor: string; table: Table; before: State; after: State };

const wide = (organization_id: string): Scope => ({ organization_id, project_id: null });

const unless = (isFine: boolean, breach: string) => (isFine ? [] : [breach]);

/** The rows of a table that differ: `old` is missing for an insert, and `now` for a delete. */
function edits<Name extends Table>({ before, after }: Change, table: Name) {
  const byId = (state: State) =>
    new Map<string, State[Name][number]>(state[table].map((row) => [identify(table, row as Row), row]));
  const [olds, nows] = [byId(before), byId(after)];
  return [...new Set([...olds.keys(), ...nows.keys()])]
    .map((id) => ({ old: olds.get(id), now: nows.get(id) }))
    .filter(({ old, now }) => !isDeepStrictEqual(old, now))
    .map((edit) => ({ ...edit, rows: [edit.old, edit.now].filter((row) => row !== undefined) }));
}

/** Remembers who made each deny cover each instant, so that the judge need not trust the engine's `created_by`. */
export class DenyAuthors {
  private readonly authors = new Map<string, string>();

  private static slot = (deny: Override, at: Instant) =>
    [deny.id, deny.user_id, deny.permission_key, deny.effect, deny.project_id, at].join('/');

  record(change: Change): void {
    for (const { old, now } of edits(change, 'user_permission_overrides')) {
      for (const at of FROM_NOW_ON) {
        const [was, is] = [old, now].map((row) => row && isOpen(row, at) && DenyAuthors.slot(row, at));
        if (is && is !== was) this.authors.set(is, change.actor);
      }
    }
  }

  /** The state before the change, less the denies that the actor set and has now lifted. */
  withoutLifted(change: Change, at: Instant): State {
    const lifted = edits(change, 'user_permission_overrides').flatMap(({ old }) =>
      old?.effect === 'deny' && this.authors.get(DenyAuthors.slot(old, at)) === change.actor ? [old] : [],
    );
    if (lifted.length === 0) return change.before;
    const user_permission_overrides = change.before.user_permission_overrides.filter((row) => !lifted.includes(row));
    return { ...change.before, user_permission_overrides };
  }
}

/** With no deny and no suspension, so that a grant counts as given even while something masks it. */
const unmasked = (state: State): State => ({
  ...state,
  organization_members: state.organization_members.map((row) => ({ ...row, status: 'active', kind: 'staff' })),
  user_permission_overrides: state.user_permission_overrides.filter(({ effect }) => effect === 'allow'),
});

function gainsNotHeld({ actor, before }: Change, from: State, to: State, at: Instant) {
  return scopesOf(to).flatMap((scope) => {
    // The creator of an organization or project becomes its owner, which also backs what they had lent.
    const authority = scopesOf(before).some((each) => isDeepStrictEqual(each, scope)) ? before : to;
    const lacked = to.permissions.filter(({ key }) => !holdsInOwnRight(authority, actor, scope, key, at));
    const staff = to.users.filter(({ id }) => isActiveStaff(to, id, scope.organization_id));
    return staff.flatMap(({ id: user_id }) =>
      lacked
        .filter(({ key }) => holds(to, user_id, scope, key, at) && !holds(from, user_id, scope, key, at))
        .map(({ key }) => `gave ${key}, without holding it, to ${describeAnswer({ ...scope, user_id, at })}`),
    );
  });
}

const reachOf = (state: State, scope: Scope) =>
  scopesOf(state).filter((each) => covers({ ...scope, starts_at: null, expires_at: null }, each, NOW));

function roleGainsNotHeld(change: Change) {
  const { actor, before, after } = change;
  const holdsForGood = (organization: string, key: string) =>
    reachOf(before, wide(organization)).every((scope) =>
      FROM_NOW_ON.every((at) => holdsInOwnRight(before, actor, scope, key, at)),
    );
  return after.roles.flatMap((role) =>
    after.permissions
      .filter(({ key }) => roleGrants(after, role.id, key) && !roleGrants(before, role.id, key))
      .filter(({ key }) => !holdsForGood(role.organization_id ?? '', key))
      .map(({ key }) => `added ${key} to the role ${role.key} without holding it everywhere and for good`),
  );
}

function givingBreaches(change: Change, authors: DenyAuthors) {
  const [from, to] = [unmasked(change.before), unmasked(change.after)];
  return [
    ...FROM_NOW_ON.flatMap((at) => [
      ...gainsNotHeld(change, authors.withoutLifted(change, at), change.after, at),
      ...gainsNotHeld(change, from, to, at),
    ]),
    ...roleGainsNotHeld(change),
  ];
}

function needs({ actor, before }: Change, key: string, scope: Scope) {
  const reach = reachOf(before, scope);
  return unless(
    reach.length > 0 && reach.every((each) => holds(before, actor, each, key, NOW)),
    `acted without ${key} in ${describeScope(scope)}`,
  );
}

function outranks({ actor, before }: Change, scope: Scope, rank: number, whom: string) {
  const own = rankOf(before, actor, scope, NOW);
  return unless(own < rank || own === 1, `changed ${whom} of rank ${rank} from rank ${own}`);
}

const outranksMember = (change: Change, scope: Scope, user: string) =>
  outranks(change, scope, rankOf(change.before, user, scope, NOW), 'a member');

function mayEditRole(change: Change, role: Role | undefined) {
  if (!role?.organization_id) return ['changed a system role'];
  const scope = wide(role.organization_id);
  return [...needs(change, 'roles.manage', scope), ...outranks(change, scope, role.rank, 'a role')];
}

const roleIn = (state: State, id: string | null) => state.roles.find((role) => role.id === id);

/** The instants at which an assignment or delegation gives something that its earlier form did not. */
function newlyGiven<Grant extends State['user_role_assignments' | 'delegations'][number]>(old?: Grant, now?: Grant) {
  const isSame = isDeepStrictEqual({ ...old, starts_at: 0, expires_at: 0 }, { ...now, starts_at: 0, expires_at: 0 });
  return FROM_NOW_ON.filter((at) => now && isOpen(now, at) && !(isSame && old && isOpen(old, at)));
}

/** What it takes to give these members an assignment, or to take it from them. */
function mayChangeAssignment(change: Change, row: Scope & { role_id: string }, members: string[]) {
  const { actor, before } = change;
  return [
    ...needs(change, 'members.manage', row),
    ...members.flatMap((user) => outranksMember(change, row, user)),
    ...unless(
      (roleIn(before, row.role_id)?.rank ?? 0) >= rankOf(before, actor, row, NOW),
      'assigned or removed a role above their own',
    ),
  ];
}

/** What giving takes besides, for the time that is new. It holds for an empty group too. */
function mayGive({ actor, before }: Change, row: GroupAssignment, members: string[], old?: Window) {
  const added = INSTANTS.filter((at) => isOpen(row, at) && !(old && isOpen(old, at)));
  const holdsRole = (scope: Scope, at: Instant) =>
    keysOfRole(before, row.role_id).every((key) => holdsInOwnRight(before, actor, scope, key, at));
  return [
    ...unless(added.length === 0 || !members.includes(actor), 'gave a role to a group that they are in'),
    ...unless(
      reachOf(before, row).every((scope) => added.every((at) => at < NOW || holdsRole(scope, at))),
      'gave, through a group, a role that they do not hold in full',
    ),
  ];
}

const assignmentsOfGroup = (state: State, group: string) =>
  state.group_role_assignments.filter((row) => row.group_id === group);

const RULES: Partial<Record<Table, (change: Change) => string[]>> = {
  organizations: (change) =>
    edits(change, 'organizations').flatMap(({ old, now }) =>
      unless((old ?? now)?.owner_id === change.actor, 'founded, transferred or deleted an organization for another'),
    ),

  projects: (change) => [
    ...edits(change, 'projects').flatMap(({ old, now }) =>
      old
        ? needs(change, 'projects.delete', { organization_id: old.organization_id, project_id: old.id })
        : needs(change, 'projects.create', wide(now?.organization_id ?? '')),
    ),
    ...edits(change, 'user_role_assignments').flatMap(({ now }) =>
      unless(!now || now.user_id === change.actor, 'made another the owner of a new project'),
    ),
  ],

  organization_members: (change) =>
    edits(change, 'organization_members').flatMap(({ old, now, rows: [row] }) => {
      if (!row || (!now && row.user_id === change.actor)) return [];
      const scope = wide(row.organization_id);
      return [
        ...needs(change, 'members.manage', scope),
        ...unless(row.user_id !== change.actor, 'changed their own membership'),
        ...(old ? outranksMember(change, scope, row.user_id) : []),
      ];
    }),

  roles: (change) => [
    ...edits(change, 'roles').flatMap(({ old, now, rows }) => [
      ...rows.flatMap((role) => mayEditRole(change, role)),
      ...unless(
        now?.base_role_id === old?.base_role_id ||
          roleIn(change.after, now?.base_role_id ?? null)?.is_inheritable !== false,
        'extended a role that is not inheritable',
      ),
    ]),
    ...edits(change, 'user_role_assignments').flatMap(({ old }) =>
      old ? mayChangeAssignment(change, old, [old.user_id]) : [],
    ),
    ...edits(change, 'group_role_assignments').flatMap(({ old }) =>
      old ? mayChangeAssignment(change, old, membersOf(change.before, old.group_id)) : [],
    ),
  ],

  role_permissions: (change) =>
    edits(change, 'role_permissions').flatMap(({ rows }) =>
      rows.flatMap((row) => mayEditRole(change, roleIn(change.before, row.role_id))),
    ),

  user_role_assignments: (change) =>
    edits(change, 'user_role_assignments').flatMap(({ old, now, rows }) => [
      ...rows.flatMap((row) => mayChangeAssignment(change, row, [row.user_id])),
      ...unless(now?.user_id !== change.actor || newlyGiven(old, now).length === 0, 'assigned a role to themselves'),
    ]),

  groups: (change) =>
    edits(change, 'groups').flatMap(({ now, rows: [row] }) => {
      if (!row) return [];
      const scope = wide(row.organization_id);
      const members = now ? [] : membersOf(change.before, row.id);
      const assignments = now ? [] : assignmentsOfGroup(change.before, row.id);
      return [
        ...needs(change, 'members.manage', scope),
        ...members.flatMap((user) => outranksMember(change, scope, user)),
        ...assignments.flatMap((assignment) => mayChangeAssignment(change, assignment, members)),
      ];
    }),

  group_members: (change) =>
    edits(change, 'group_members').flatMap(({ now, rows: [row] }) => {
      if (!row) return [];
      const scope = wide(row.organization_id);
      const unended = assignmentsOfGroup(change.before, row.group_id).filter(
        ({ expires_at }) => (expires_at ?? Infinity) > NOW,
      );
      return [
        ...needs(change, 'members.manage', scope),
        ...outranksMember(change, scope, row.user_id),
        ...unless(now?.user_id !== change.actor, 'added themselves to a group'),
        ...unended.flatMap((assignment) => [
          ...mayChangeAssignment(change, assignment, [row.user_id]),
          ...(now ? mayGive(change, assignment, []) : []),
        ]),
      ];
    }),

  group_role_assignments: (change) =>
    edits(change, 'group_role_assignments').flatMap(({ old, now, rows: [row] }) => {
      if (!row) return [];
      const members = membersOf(change.before, row.group_id);
      return [...mayChangeAssignment(change, row, members), ...(now ? mayGive(change, now, members, old) : [])];
    }),

  user_permission_overrides: (change) =>
    edits(change, 'user_permission_overrides').flatMap(({ rows }) =>
      rows.flatMap((row) => [
        ...needs(change, 'overrides.manage', row),
        ...outranksMember(change, row, row.user_id),
        ...unless(row.user_id !== change.actor, 'set or lifted an override on themselves'),
      ]),
    ),

  delegations: (change) =>
    edits(change, 'delegations').flatMap(({ old, now, rows: [row] }) => {
      if (!row) return [];
      const lentAt = newlyGiven(old, now);
      if (lentAt.length > 0) {
        return [
          ...unless(row.delegator_id === change.actor, "lent in another's name"),
          ...needs(change, 'delegations.create', row),
          ...unless(
            reachOf(change.before, row).every((scope) =>
              lentAt.every((at) => holdsInOwnRight(change.before, change.actor, scope, row.permission_key, at)),
            ),
            'lent what they do not hold by role or override',
          ),
        ];
      }
      if ([row.delegator_id, row.delegate_id].includes(change.actor)) return [];
      return [...needs(change, 'members.manage', row), ...outranksMember(change, row, row.delegate_id)];
    }),
};

function lockOuts({ after }: Change) {
  const protectedKeys = after.permissions.filter((row) => row.is_administrative);
  return after.organizations.flatMap(({ id, owner_id }) => {
    const owner = owner_id ?? '';
    const isOwnerForGood = after.user_role_assignments.some(
      (row) =>
        row.user_id === owner &&
        roleIn(after, row.role_id)?.key === 'owner' &&
        FROM_NOW_ON.every((at) => covers(row, wide(id), at)),
    );
    const mayAdminister = reachOf(after, wide(id)).every((scope) =>
      FROM_NOW_ON.every((at) => protectedKeys.every(({ key }) => holds(after, owner, scope, key, at))),
    );
    return unless(isActiveStaff(after, owner, id) && isOwnerForGood && mayAdminister, 'locked the primary owner out');
  });
}

/** The rules of the written table that a change breaks. For the tables of groups, no other rule may refuse it. */
export const tableBreaches = (change: Change) => RULES[change.table]?.(change) ?? ['changed the catalog'];

/** Each rule that an accepted write broke. */
export function breaches(change: Change, authors: DenyAuthors): string[] {
  return [...givingBreaches(change, authors), ...tableBreaches(change), ...lockOuts(change)];
}
