import { holdsInOwnRight, type State } from '../model';
import type { Dice } from './dice';
import { EDGES, NOW } from './timeline';

export type Table = keyof State;
export type Command = 'insert' | 'update' | 'delete' | 'truncate';
export type Kind = `${Command} ${Table}`;
export type Write = { kind: Kind; table: Table; text: string };

type Value = string | number | boolean | null | undefined;
export type Row = Record<string, Value>;

/** What a write draws on: mostly the rows of one organization, and now and then another's. */
export type Context = { dice: Dice; state: State; organization: string | undefined };

const RANKS = [1, 20, 100, 100, 200, 200, 500, 500, 900];

const anyUser = ({ dice, state }: Context) => dice.pick(state.users)?.id;

function member({ dice, state, organization }: Context, other?: Value) {
  const fits = (row: State['organization_members'][number]) =>
    row.organization_id === organization && row.user_id !== other;
  return dice.prefer(state.organization_members, fits, 0.97)?.user_id;
}

/** Mostly a member who holds the key, or the delegation would be void from the start. */
function lender(context: Context, key: string) {
  const { dice, state, organization = '' } = context;
  const scope = { organization_id: organization, project_id: null };
  const holders = state.users.filter(({ id }) => holdsInOwnRight(state, id, scope, key, NOW));
  return (dice.chance(0.6) ? dice.pick(holders)?.id : undefined) ?? member(context);
}

function project({ dice, state, organization }: Context, scope: string | undefined) {
  if (dice.chance(scope === 'organization' ? 0.97 : 0.5)) return null;
  return dice.prefer(state.projects, (row) => row.organization_id === organization, 0.97)?.id;
}

const usableRole = ({ dice, state, organization }: Context) =>
  dice.prefer(state.roles, (row) => [null, organization].includes(row.organization_id), 0.97);

const permission = ({ dice, state }: Context) => dice.prefer(state.permissions, (row) => !row.is_administrative, 0.6);

const anyScope = ({ dice }: Context) => (dice.chance(0.35) ? 'organization' : 'project');

export function window({ dice }: Context, mustEnd = false) {
  const expires_at = mustEnd || dice.chance(0.4) ? dice.prefer(EDGES, (edge) => edge > NOW, 0.5) : null;
  const starts_at = dice.chance(0.35) ? dice.pick(EDGES.filter((edge) => edge < (expires_at ?? Infinity))) : null;
  return { starts_at, expires_at };
}

const group = ({ dice, state, organization }: Context) =>
  dice.prefer(state.groups, (row) => row.organization_id === organization, 0.97)?.id;

/** What, where and when. */
function assignment(context: Context) {
  const { dice, state, organization } = context;
  const custom = state.roles.filter((row) => row.organization_id === organization);
  const role = (dice.chance(0.35) ? dice.pick(custom) : undefined) ?? usableRole(context);
  return {
    id: dice.uuid(),
    organization_id: organization,
    role_id: role?.id,
    project_id: project(context, role?.scope),
    ...window(context),
  };
}

function slugged({ dice }: Context) {
  const slug = dice.word();
  return { id: dice.uuid(), slug, name: slug };
}

type Shape = { key: string[]; changes: string[]; fresh: (context: Context) => Row };

const SHAPES: Record<Table, Shape> = {
  users: { key: ['id'], changes: [], fresh: ({ dice }) => ({ id: dice.uuid(), email: `${dice.word()}@example.test` }) },
  permissions: {
    key: ['key'],
    changes: ['key', 'scope', 'is_delegable'],
    fresh: (c) => ({ key: `extra.${c.dice.word()}`, scope: anyScope(c), is_delegable: c.dice.chance(0.6) }),
  },
  permission_implications: {
    key: ['permission_key', 'implied_key'],
    changes: ['permission_key', 'implied_key'],
    fresh: (c) => {
      const source = permission(c);
      const implied = c.dice.prefer(c.state.permissions, (row) => row !== source && row.scope === 'project');
      return { permission_key: source?.key, implied_key: implied?.key };
    },
  },
  organizations: {
    key: ['id'],
    changes: ['owner_id'],
    fresh: (c) => ({ ...slugged(c), owner_id: c.dice.chance(0.8) ? member(c) : anyUser(c) }),
  },
  projects: { key: ['id'], changes: ['name'], fresh: (c) => ({ ...slugged(c), organization_id: c.organization }) },
  organization_members: {
    key: ['organization_id', 'user_id'],
    changes: ['status', 'kind'],
    fresh: ({ dice, state, organization }) => ({
      organization_id: organization,
      user_id: dice.prefer(
        state.users,
        ({ id }) =>
          !state.organization_members.some((row) => row.organization_id === organization && row.user_id === id),
      )?.id,
      status: dice.chance(0.7) ? 'active' : 'suspended',
      kind: dice.chance(0.75) ? 'staff' : dice.pick(['customer', 'partner']),
    }),
  },
  roles: {
    key: ['id'],
    changes: ['base_role_id', 'base_role_id', 'scope', 'scope', 'rank'],
    fresh: (c) => {
      const { id, name } = slugged(c);
      const base = c.dice.chance(0.65) ? usableRole(c) : undefined;
      return {
        id,
        organization_id: c.dice.chance(0.9) ? c.organization : null,
        key: name,
        name,
        scope: base?.scope === 'organization' ? 'organization' : anyScope(c),
        rank: c.dice.pick(RANKS),
        base_role_id: base?.id,
      };
    },
  },
  role_permissions: {
    key: ['role_id', 'permission_key'],
    changes: ['role_id', 'permission_key'],
    fresh: (c) => ({
      role_id: c.dice.prefer(c.state.roles, (row) => row.organization_id === c.organization, 0.6)?.id,
      permission_key: permission(c)?.key,
    }),
  },
  user_role_assignments: {
    key: ['id'],
    changes: ['user_id', 'user_id', 'role_id', 'project_id', 'starts_at', 'expires_at', 'expires_at'],
    fresh: (c) => ({ ...assignment(c), user_id: member(c) }),
  },
  groups: {
    key: ['id'],
    changes: ['name'],
    fresh: (c) => ({ id: c.dice.uuid(), organization_id: c.organization, name: c.dice.word() }),
  },
  group_members: {
    key: ['organization_id', 'group_id', 'user_id'],
    changes: ['group_id', 'user_id'],
    fresh: (c) => ({ organization_id: c.organization, group_id: group(c), user_id: member(c) }),
  },
  group_role_assignments: {
    key: ['id'],
    changes: ['group_id', 'group_id', 'group_id', 'role_id', 'project_id', 'starts_at', 'expires_at', 'expires_at'],
    fresh: (c) => ({ ...assignment(c), group_id: group(c) }),
  },
  user_permission_overrides: {
    key: ['id'],
    changes: ['user_id', 'permission_key', 'effect', 'project_id', 'starts_at', 'expires_at', 'expires_at'],
    fresh: (c) => {
      // A deny on what a member has lent out decides the delegate's access too.
      const loans = c.state.delegations.filter((row) => row.organization_id === c.organization);
      const loan = c.dice.chance(0.2) ? c.dice.pick(loans) : undefined;
      const overridden = c.state.permissions.find(({ key }) => key === loan?.permission_key) ?? permission(c);
      return {
        id: c.dice.uuid(),
        organization_id: c.organization,
        user_id: loan?.delegator_id ?? member(c),
        permission_key: overridden?.key,
        effect: c.dice.chance(loan ? 0.8 : 0.5) ? 'deny' : 'allow',
        project_id: project(c, overridden?.scope),
        ...window(c),
      };
    },
  },
  delegations: {
    key: ['id'],
    changes: ['delegator_id', 'delegate_id', 'permission_key', 'project_id', 'starts_at', 'expires_at'],
    fresh: (c) => {
      const lent = c.dice.prefer(c.state.permissions, (row) => row.is_delegable);
      const delegator_id = lender(c, lent?.key ?? '');
      return {
        id: c.dice.uuid(),
        organization_id: c.organization,
        delegator_id,
        delegate_id: member(c, delegator_id),
        permission_key: lent?.key,
        project_id: project(c, lent?.scope),
        ...window(c, true),
      };
    },
  },
};

export const freshRow = (table: Table, context: Context) => SHAPES[table].fresh(context);

/** Tells one row of a table from another. */
export const identify = (table: Table, row: Row) => SHAPES[table].key.map((column) => row[column]).join('/');

// Statements are plain text, so that a failure prints a script that can be run as it stands.
export function literal(column: string, value: Value) {
  if (value === null || value === undefined) return 'null';
  return `'${column.endsWith('_at') ? new Date(Number(value)).toISOString() : value}'`;
}

const tuple = (columns: string[], row: Row) => `(${columns.map((column) => literal(column, row[column])).join(', ')})`;

const qualified = (table: Table) => (table === 'users' ? 'auth.users' : table);

export function insertion(table: Table, rows: Row[]): Write {
  const columns = Object.keys(rows[0] ?? {});
  const values = rows.map((row) => tuple(columns, row)).join(', ');
  return {
    kind: `insert ${table}`,
    table,
    text: `insert into ${qualified(table)} (${columns.join(', ')}) values ${values}`,
  };
}

export function whereOneOf(table: Table, rows: Row[]) {
  const { key } = SHAPES[table];
  return rows.length > 0 ? `(${key.join(', ')}) in (${rows.map((row) => tuple(key, row)).join(', ')})` : 'false';
}

/** Some rows of a table, mostly the organization's. */
export function existingRows(table: Table, { dice, state, organization }: Context, count: number) {
  const all: Row[] = state[table];
  const local = all.filter((row) => (table === 'organizations' ? row.id : row.organization_id) === organization);
  return dice.some(local.length > 0 && dice.chance(0.75) ? local : all, count);
}

const matching = (table: Table, context: Context, count: number) =>
  whereOneOf(table, existingRows(table, context, count));

const toggle = (column: string, one: string, other: string) =>
  `case ${column} when '${one}' then '${other}' else '${one}' end`;

/** Updates that start from each row's own value, because a drawn one would often change nothing, or collide. */
const RELATIVE: Record<string, string> = {
  key: `key || '2'`,
  is_delegable: 'not is_delegable',
  scope: toggle('scope', 'project', 'organization'),
  status: toggle('status', 'active', 'suspended'),
  effect: toggle('effect', 'allow', 'deny'),
};

export type Options = {
  /** The share of writes that touch several rows. */
  several: number;
  /** Values that new rows take instead of random ones. */
  given?: Row;
  /** The columns that an update may set, where that is fewer than the table has. */
  changes?: string[];
};

export function randomWrite(kind: Kind, context: Context, { several, given, changes }: Options): Write {
  const { dice } = context;
  const [command, table] = kind.split(' ') as [Command, Table];
  const count = dice.chance(several) ? (dice.pick([2, 3]) ?? 2) : 1;
  const write = (text: string) => ({ kind, table, text });

  switch (command) {
    case 'insert':
      return insertion(
        table,
        Array.from({ length: count }, () => ({ ...freshRow(table, context), ...given })),
      );
    case 'update': {
      const row = freshRow(table, context);
      const columns = new Set(dice.some(changes ?? SHAPES[table].changes, dice.chance(0.25) ? 2 : 1));
      const settings = [...columns].map((column) => `${column} = ${RELATIVE[column] ?? literal(column, row[column])}`);
      return write(`update ${table} set ${settings.join(', ')} where ${matching(table, context, count)}`);
    }
    case 'delete':
      return write(`delete from ${qualified(table)} where ${matching(table, context, count)}`);
    case 'truncate':
      return write(`truncate ${table} cascade`);
  }
}
