/** Random calls of the console's functions that change access. */
import { holds, isActiveStaff, membersOf, type State } from '../model';
import { pickWriter } from './attempts';
import type { Dice } from './dice';
import { NOW } from './timeline';
import { type Context, existingRows, freshRow, literal, type Row, type Table } from './writes';

type Arguments = Record<string, Row[string] | Row[string][]>;

/** With no `actor`, the database owner calls. */
export type Call = { name: string; actor?: string; organization: string; given: Arguments };

const existing = (table: Table, context: Context): Row => {
  const rows: Row[] = context.state[table];
  return context.dice.prefer(rows, (row) => row.organization_id === context.organization, 0.97) ?? {};
};

const several = (column: string, table: Table, context: Context) =>
  Array.from({ length: context.dice.chance(0.3) ? 2 : 1 }, () => freshRow(table, context)[column]);

const timestamp = (at: Row[string]) => (at ? new Date(Number(at)).toISOString() : null);

function placeAndTime(row: Row, context: Context) {
  const others = context.dice.chance(0.3) ? existingRows('projects', context, 1).map(({ id }) => id) : [];
  return {
    p_project_ids: row.project_id ? [row.project_id, ...others] : null,
    p_starts_at: timestamp(row.starts_at),
    p_expires_at: timestamp(row.expires_at),
  };
}

function assignRole(context: Context, to: { members: boolean; groups: boolean }) {
  const row = freshRow('user_role_assignments', context);
  return {
    p_role_id: row.role_id,
    p_user_ids: to.members ? several('user_id', 'user_role_assignments', context) : [],
    p_group_ids: to.groups ? several('group_id', 'group_role_assignments', context) : [],
    ...placeAndTime(row, context),
  };
}

/** Mostly a role that someone has, or a change to it would show nothing. */
function customRole({ dice, state, organization }: Context, all: State) {
  const assigned = [...all.user_role_assignments, ...all.group_role_assignments].map((row) => row.role_id);
  const custom = state.roles.filter((row) => row.organization_id === organization);
  return dice.prefer(custom, ({ id }) => assigned.includes(id), 0.85) ?? dice.pick(state.roles);
}

/** Mostly a group with members and roles, for the same reason. */
function busyGroup({ dice, organization }: Context, all: State) {
  const isBusy = (id: string) =>
    membersOf(all, id).length > 0 && all.group_role_assignments.some((row) => row.group_id === id);
  return dice.prefer(
    all.groups.filter((row) => row.organization_id === organization),
    ({ id }) => isBusy(id),
  )?.id;
}

function updateRole(context: Context, all: State) {
  const { dice, state } = context;
  const role = customRole(context, all);
  const other = freshRow('roles', context);
  const kept = all.role_permissions.filter((row) => row.role_id === role?.id && dice.chance(0.5));
  const added = dice.some(state.permissions, dice.pick([0, 1, 2]) ?? 0);
  return {
    p_role_id: role?.id,
    p_version: dice.chance(0.95) ? role?.version : 0,
    p_name: role?.name,
    p_rank: dice.chance(0.8) ? role?.rank : other.rank,
    p_permissions: [...kept.map((row) => row.permission_key), ...added.map(({ key }) => key)],
    p_base_role_id: dice.chance(0.6) ? role?.base_role_id : other.base_role_id,
  };
}

/** Often someone who can call little else, or who sees members' access in some projects only. */
function leaver({ dice, organization = '' }: Context, all: State) {
  const sees = (user: string, project_id: string | null) =>
    holds(all, user, { organization_id: organization, project_id }, 'members.access.view', NOW);
  const isUnusual = (user: string) =>
    !isActiveStaff(all, user, organization) || (!sees(user, null) && all.projects.some(({ id }) => sees(user, id)));
  const members = all.organization_members.filter((row) => row.organization_id === organization);
  return dice.prefer(members, ({ user_id }) => isUnusual(user_id), 0.7)?.user_id;
}

/** For each kind of call: the table that decides who tries it, and its arguments. The first word names the function. */
const CALLS = {
  update_role: ['roles', updateRole],
  delete_role: [
    'roles',
    (c, all) => ({
      p_role_id: customRole(c, all)?.id,
      p_replacement_id: c.dice.chance(0.5) ? freshRow('user_role_assignments', c).role_id : null,
    }),
  ],
  'assign_role to members': ['user_role_assignments', (c) => assignRole(c, { members: true, groups: false })],
  'assign_role to groups': [
    'group_role_assignments',
    (c) => assignRole(c, { members: c.dice.chance(0.2), groups: true }),
  ],
  'remove_assignment of a member': [
    'user_role_assignments',
    (c) => ({ p_assignment_id: existing('user_role_assignments', c).id }),
  ],
  'remove_assignment of a group': [
    'group_role_assignments',
    (c) => ({ p_assignment_id: existing('group_role_assignments', c).id }),
  ],
  set_override: [
    'user_permission_overrides',
    (c) => {
      const row = freshRow('user_permission_overrides', c);
      return {
        p_user_id: row.user_id,
        p_permission: row.permission_key,
        p_effect: row.effect,
        ...placeAndTime(row, c),
      };
    },
  ],
  lift_override: ['user_permission_overrides', (c) => ({ p_override_id: existing('user_permission_overrides', c).id })],
  add_group_members: [
    'group_members',
    (c) => ({ p_group_id: existing('groups', c).id, p_user_ids: several('user_id', 'group_members', c) }),
  ],
  remove_group_member: [
    'group_members',
    (c) => {
      const { group_id, user_id } = existing('group_members', c);
      return { p_group_id: group_id, p_user_id: user_id };
    },
  ],
  delete_group: ['groups', (c, all) => ({ p_group_id: busyGroup(c, all) })],
  set_member_status: [
    'organization_members',
    (c) => {
      const { user_id, status } = existing('organization_members', c);
      return { p_user_id: user_id, p_status: status === 'active' ? 'suspended' : 'active' };
    },
  ],
  remove_member: ['organization_members', (c) => ({ p_user_id: existing('organization_members', c).user_id })],
  'remove_member to leave': ['organization_members', (c, all) => ({ p_user_id: leaver(c, all) })],
  end_delegation: ['delegations', (c) => ({ p_delegation_id: existing('delegations', c).id })],
} satisfies Record<string, [Table, (context: Context, all: State) => Arguments]>;

export type CallKind = keyof typeof CALLS;

export function randomCall(kind: CallKind, dice: Dice, state: State): Call {
  const [table, draw] = CALLS[kind];
  const { actor, context } = pickWriter(table, dice, state);
  const given: Arguments = draw(context, state);
  const call = { name: kind.split(' ')[0] ?? kind, organization: context.organization, given };
  if (kind === 'remove_member to leave') return { ...call, actor: String(given.p_user_id) };
  return dice.chance(0.25) ? call : { ...call, actor };
}

export function callText({ name, organization, given }: Call) {
  const named = Object.entries({ p_organization_id: organization, ...given }).map(
    ([argument, value]) =>
      `${argument} => ${literal('', Array.isArray(value) ? `{${value.map((item) => item ?? 'null').join()}}` : value)}`,
  );
  return `select ${name}(${named.join(', ')})`;
}

export function previewText({ name, organization, given }: Call) {
  const json = JSON.stringify(given, (_, value) => value ?? null);
  return `select preview_change('${organization}', '${name}', '${json}', 10000)`;
}
