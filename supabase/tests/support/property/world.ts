import type { ISql } from 'postgres';
import type { State } from '../model';
import type { Dice } from './dice';
import type { Session } from './session';
import { freshRow, insertion, type Kind, randomWrite, type Row, type Table } from './writes';

type Entry = { scope?: 'organization'; implies?: string[]; isPersonal?: true };

/** A chain, a fork, an organization key that implies a project key, and a key that cannot be lent by implication. */
const WORK: Record<string, Entry> = {
  'docs.view': {},
  'docs.edit': { implies: ['docs.view'] },
  'docs.publish': { implies: ['docs.edit'] },
  'docs.sign': { implies: ['docs.view'], isPersonal: true },
  'billing.manage': { scope: 'organization', implies: ['docs.view'] },
};

/** The keys that the engine's guards and policies name. */
const ADMINISTRATION: Record<string, Entry> = {
  'projects.view': {},
  'projects.create': { scope: 'organization' },
  'projects.delete': { implies: ['projects.view'] },
  'members.view': {},
  'members.access.view': { implies: ['members.view'] },
  'members.manage': { implies: ['members.access.view'] },
  'overrides.manage': { implies: ['members.access.view'] },
  'delegations.create': {},
  'roles.manage': { scope: 'organization' },
  'settings.manage': { scope: 'organization' },
};

/** Replaces the product's catalog with a small one, so that random rows often meet on the same key. */
export async function installCatalog(sql: ISql, { withAdministration }: { withAdministration: boolean }) {
  const entries = Object.entries({ ...WORK, ...(withAdministration ? ADMINISTRATION : {}) });
  const permissions = entries.map(([key, { scope = 'project', isPersonal }]) => ({
    key,
    scope,
    module: 'Test',
    description: key,
    is_delegable: key in WORK && !isPersonal,
    // What an administration key implies is protected without being marked.
    is_administrative: key in ADMINISTRATION && key !== 'members.view',
    sort_order: 0,
  }));
  const keys = (fits: (permission: (typeof permissions)[number]) => boolean) =>
    permissions.filter(fits).map(({ key }) => key);
  const role = (key: string, scope: string, rank: number, held: string[], base?: string) => ({
    key,
    name: key,
    description: '',
    scope,
    rank,
    base,
    is_inheritable: !key.endsWith('owner'),
    is_for_creator: key.endsWith('owner'),
    permissions: held,
  });

  const administration = keys(({ key }) => key in ADMINISTRATION);
  const inProjects = keys(({ scope }) => scope === 'project');
  const administrators = [
    // It gives nothing, so rank alone keeps an admin from assigning it.
    role('patron', 'project', 10, []),
    role('admin', 'organization', 20, administration),
    role('deputy', 'organization', 100, administration),
  ];
  const catalog = {
    permissions,
    implications: entries.flatMap(([key, { implies = [] }]) =>
      implies.map((implied_key) => ({ permission_key: key, implied_key })),
    ),
    roles: [
      role('owner', 'organization', 1, [...Object.keys(WORK), ...administration]),
      ...(withAdministration ? administrators : []),
      role('project_owner', 'project', 100, inProjects),
      role('editor', 'project', 500, ['docs.edit'], 'reader'),
      role('reader', 'project', 900, ['docs.view']),
    ],
    menu: [],
  };
  // The loader would refuse to drop keys that the schema cites.
  await sql`delete from menu_items`;
  await sql`delete from permissions`;
  await sql`call private.load_catalog(${JSON.stringify(catalog)}::text::jsonb)`;
}

export const roleId = (state: State, key: string) => state.roles.find((role) => role.key === key)?.id;

/** Two organizations with three projects between them. All but the last user belong to the first; three to the second. */
export async function foundOrganizations(session: Session, dice: Dice, userCount: number) {
  const context = { dice, state: session.state, organization: undefined };
  const fresh = (table: Table, columns: Row = {}) => ({ ...freshRow(table, context), ...columns });

  const users = Array.from({ length: userCount }, () => fresh('users'));
  const ids = users.map(({ id }) => String(id));
  const organizations = [ids[0], ids.at(-1)].map((owner_id) => fresh('organizations', { owner_id }));
  const [first, second] = organizations.map(({ id }) => String(id));
  const members = [
    ...ids.slice(1, -1).map((user_id) => ({ organization_id: first, user_id })),
    ...ids.slice(1, 3).map((user_id) => ({ organization_id: second, user_id })),
  ];
  const projects = [first, first, second].map((organization_id) => fresh('projects', { organization_id }));

  await session.arrange([
    insertion('users', users),
    insertion('organizations', organizations),
    insertion('organization_members', members),
    insertion('projects', projects),
  ]);
  return { users: ids, first };
}

/** The busier of the organizations most of the time, because rows that pile up in one place interact. */
export function pickOrganization(dice: Dice, state: State) {
  const size = (id: string) => state.organization_members.filter((row) => row.organization_id === id).length;
  const largest = Math.max(...state.organizations.map(({ id }) => size(id)));
  return dice.prefer(state.organizations, ({ id }) => size(id) === largest, 0.7)?.id;
}

export const contextOf = ({ state }: Session, dice: Dice) => ({
  dice,
  state,
  organization: pickOrganization(dice, state),
});

/** Tries so many random inserts of each kind, as the database owner. */
export async function scatter(session: Session, dice: Dice, counts: Partial<Record<Kind, number>>) {
  for (const [kind, count] of Object.entries(counts) as [Kind, number][]) {
    const { state } = session;
    await session.arrange(
      Array.from({ length: count }, () =>
        randomWrite(kind, { dice, state, organization: pickOrganization(dice, state) }, { several: 0 }),
      ),
    );
  }
}

/** Few members with many grants and denies of every kind. */
export async function setCrowdedScene(session: Session, dice: Dice) {
  await foundOrganizations(session, dice, 5);
  await scatter(session, dice, {
    'insert roles': 4,
    'insert role_permissions': 5,
    'insert user_role_assignments': 6,
    'insert groups': 3,
    'insert group_members': 6,
    'insert group_role_assignments': 5,
    'insert delegations': 8,
    'insert user_permission_overrides': 10,
  });
}
