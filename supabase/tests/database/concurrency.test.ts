import { randomUUID } from 'node:crypto';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { type Act, alone, interleave, withOutdatedSnapshot } from '../support/interleave';
import { createOrganization } from '../support/organization';
import { compareFacts } from '../support/property/comparison';
import { Dice } from '../support/property/dice';
import { readState } from '../support/property/state';
import { NOW } from '../support/property/timeline';
import { installCatalog } from '../support/property/world';
import { type Kind, randomWrite } from '../support/property/writes';

const { sql, as } = useDatabase();

const SERIALIZATION_FAILURE = '40001';
const DEADLOCK = '40P01';

let org: Awaited<ReturnType<typeof createOrganization>>;
let admin: string, coOwner: string, worker: string, writerRole: string;

beforeEach(async () => {
  await installCatalog(sql, { withAdministration: true });
  org = await createOrganization(sql);
  coOwner = await org.member('Cory Owner', { owner: null });
  admin = await org.member('Ada Admin', { admin: null, editor: null });
  worker = await org.member('Wes Worker');
  writerRole = await org.role('writer', ['docs.view']);
});

// Whatever the order, and whoever won, the facts must be those of the rows that were committed.
afterEach(async () => {
  const { differences } = await compareFacts(sql, await readState(sql), [NOW]);
  await sql`delete from organizations`;
  await sql`delete from auth.users`;
  expect(differences).toEqual([]);
});

const keysOf = async (user: string) =>
  (await as(user)`select get_permission_snapshot(${org.id}) as snapshot`)[0].snapshot?.permissions.toSorted();

const primaryOwner = async () => (await sql`select owner_id from organizations where id = ${org.id}`)[0]?.owner_id;

const assignWriter = (by?: string): Act => ({
  by,
  run: (tx) =>
    tx`insert into user_role_assignments (organization_id, user_id, role_id) values (${org.id}, ${worker}, ${writerRole})`,
});

const addToWriter = (by: string, key: string): Act => ({
  by,
  run: (tx) => tx`insert into role_permissions (role_id, permission_key) values (${writerRole}, ${key})`,
});

const remove = (by: string, user: string): Act => ({
  by,
  run: (tx) => tx`delete from organization_members where organization_id = ${org.id} and user_id = ${user}`,
});

const transferTo = (user: string): Act => ({
  by: org.owner,
  run: (tx) => tx`update organizations set owner_id = ${user} where id = ${org.id}`,
});

const revokeAdmin = (): Act => ({
  by: org.owner,
  run: (tx) => tx`delete from user_role_assignments where user_id = ${admin}`,
});

const foundAnother = (): Act => ({
  by: worker,
  run: (tx) => tx`select create_organization('Another', ${randomUUID()})`,
});

const implyFromView: Act = {
  run: (tx) => tx`insert into permission_implications values ('docs.view', 'projects.view')`,
};

const addToCatalog: Act = {
  run: (tx) => tx`
    with added as (insert into permissions (key) values ('docs.archive') returning key)
    insert into permission_implications select 'docs.publish', key from added`,
};

describe('a role edit against an assignment of that role', () => {
  test('an assignment that waited for the edit gives the edited role', async () => {
    expect(await interleave(sql, addToWriter(org.owner, 'docs.edit'), assignWriter(admin))).toEqual(['done', 'done']);
    expect(await keysOf(worker)).toEqual(['docs.edit', 'docs.view']);
  });

  test('an edit that waited for the assignment reaches the new holder', async () => {
    expect(await interleave(sql, assignWriter(admin), addToWriter(org.owner, 'docs.edit'))).toEqual(['done', 'done']);
    expect(await keysOf(worker)).toEqual(['docs.edit', 'docs.view']);
  });

  test('an assignment is refused when the role has meanwhile outgrown the one who assigns it', async () => {
    const outcomes = await interleave(sql, addToWriter(org.owner, 'docs.publish'), assignWriter(admin));
    expect(outcomes).toEqual(['done', 'cannot_give']);
    expect(await keysOf(worker)).toEqual([]);
  });

  test('an edit is refused when the role has meanwhile risen above its editor', async () => {
    const raise: Act = { by: org.owner, run: (tx) => tx`update roles set rank = 10 where id = ${writerRole}` };
    expect(await interleave(sql, raise, addToWriter(admin, 'docs.edit'))).toEqual(['done', 'role_rank']);
  });
});

describe('a removal against a transfer of ownership to that member', () => {
  test('ownership does not pass to a member who was removed first', async () => {
    expect(await interleave(sql, remove(admin, worker), transferTo(worker))).toEqual(['done', 'unfit_owner']);
    expect(await primaryOwner()).toBe(org.owner);
    expect(await keysOf(worker)).toBeUndefined();
  });

  test('a member who became the primary owner first is not removed', async () => {
    expect(await interleave(sql, transferTo(worker), remove(coOwner, worker))).toEqual(['done', 'primary_owner']);
    expect(await primaryOwner()).toBe(worker);
    expect(await keysOf(worker)).toContain('settings.manage');
  });

  test('a member who became the primary owner first cannot leave', async () => {
    expect(await interleave(sql, transferTo(worker), remove(worker, worker))).toEqual(['done', 'primary_owner']);
    expect(await keysOf(worker)).toContain('settings.manage');
  });
});

describe('a transfer of ownership against a change that would lock the new owner out', () => {
  const suspend = (): Act => ({
    by: coOwner,
    run: (tx) => tx`select set_member_status(${org.id}, ${worker}, 'suspended')`,
  });
  const deny = (): Act => ({
    by: coOwner,
    run: (tx) => tx`select set_override(${org.id}, ${worker}, 'settings.manage', 'deny')`,
  });

  describe.each([
    ['a suspension', suspend],
    ['a deny of settings.manage', deny],
  ])('%s', (_, lockOut) => {
    test('stops the transfer that waited for it', async () => {
      expect(await interleave(sql, lockOut(), transferTo(worker))).toEqual(['done', 'unfit_owner']);
      expect(await primaryOwner()).toBe(org.owner);
    });

    test('is refused when it waited for the transfer', async () => {
      expect(await interleave(sql, transferTo(worker), lockOut())).toEqual(['done', 'primary_owner']);
      expect(await primaryOwner()).toBe(worker);
      expect(await keysOf(worker)).toContain('settings.manage');
    });
  });
});

describe('two owners removing each other', () => {
  test.each([
    ['the senior', false],
    ['the junior', true],
  ])('only the first succeeds, when that is %s', async (_, juniorFirst) => {
    const junior = await org.member('June Owner', { owner: null });
    const [winner, loser] = juniorFirst ? [junior, coOwner] : [coOwner, junior];
    expect(await interleave(sql, remove(winner, loser), remove(loser, winner))).toEqual(['done', 'not_member']);
    expect(await keysOf(winner)).toContain('members.manage');
    expect(await keysOf(loser)).toBeUndefined();
  });

  test('the primary owner stays when they act first', async () => {
    const outcomes = await interleave(sql, remove(org.owner, coOwner), remove(coOwner, org.owner));
    expect(outcomes).toEqual(['done', 'not_member']);
    expect(await keysOf(org.owner)).toContain('members.manage');
  });

  // A refusal releases its locks at once, so there is nothing for the second statement to wait for.
  test('the primary owner stays when the other acts first', async () => {
    expect(await alone(sql, remove(coOwner, org.owner))).toBe('primary_owner');
    expect(await alone(sql, remove(org.owner, coOwner))).toBe('done');
    expect(await keysOf(org.owner)).toContain('members.manage');
  });
});

describe('revoking an admin against that admin’s grant', () => {
  test('a grant that waited for the revocation is refused', async () => {
    expect(await interleave(sql, revokeAdmin(), assignWriter(admin))).toEqual(['done', 'missing_permission']);
    expect(await keysOf(worker)).toEqual([]);
  });

  test('a grant that came first stands, and the admin is revoked after it', async () => {
    expect(await interleave(sql, assignWriter(admin), revokeAdmin())).toEqual(['done', 'done']);
    expect(await keysOf(worker)).toEqual(['docs.view']);
    expect(await keysOf(admin)).toEqual([]);
  });
});

describe('a catalog change', () => {
  test('is seen by an assignment that waited for it', async () => {
    expect(await interleave(sql, implyFromView, assignWriter(admin))).toEqual(['done', 'done']);
    expect(await keysOf(worker)).toEqual(['docs.view', 'projects.view']);
  });

  test('reaches an assignment that it waited for', async () => {
    expect(await interleave(sql, assignWriter(admin), implyFromView)).toEqual(['done', 'done']);
    expect(await keysOf(worker)).toEqual(['docs.view', 'projects.view']);
  });

  test('is seen by an organization whose founding waited for it', async () => {
    expect(await interleave(sql, addToCatalog, foundAnother())).toEqual(['done', 'done']);
  });

  test('reaches an organization whose founding it waited for', async () => {
    expect(await interleave(sql, foundAnother(), addToCatalog)).toEqual(['done', 'done']);
  });
});

describe('a repeatable-read transaction with an outdated snapshot', () => {
  test('cannot assign a role that was edited since, and succeeds when tried again', async () => {
    const outcomes = await withOutdatedSnapshot(sql, assignWriter(admin), addToWriter(org.owner, 'docs.edit'));
    expect(outcomes).toEqual(['done', SERIALIZATION_FAILURE]);
    expect(await alone(sql, assignWriter(admin))).toBe('done');
  });

  test('cannot edit a role that was assigned since', async () => {
    const outcomes = await withOutdatedSnapshot(sql, addToWriter(org.owner, 'docs.edit'), assignWriter(admin));
    expect(outcomes).toEqual(['done', SERIALIZATION_FAILURE]);
    expect(await keysOf(worker)).toEqual(['docs.view']);
  });

  test('cannot use authority that was revoked since', async () => {
    expect(await withOutdatedSnapshot(sql, assignWriter(admin), revokeAdmin())).toEqual([
      'done',
      SERIALIZATION_FAILURE,
    ]);
    expect(await keysOf(worker)).toEqual([]);
  });

  test('cannot assign from a catalog that has changed since', async () => {
    expect(await withOutdatedSnapshot(sql, assignWriter(), implyFromView)).toEqual(['done', SERIALIZATION_FAILURE]);
  });

  test('cannot found an organization on a catalog that has changed since', async () => {
    expect(await withOutdatedSnapshot(sql, foundAnother(), addToCatalog)).toEqual(['done', SERIALIZATION_FAILURE]);
  });

  test('cannot change the catalog, because it would miss an organization that was founded since', async () => {
    expect(await withOutdatedSnapshot(sql, addToCatalog, foundAnother())).toEqual(['done', 'isolation_level']);
  });

  test('is not disturbed by a change to another organization', async () => {
    expect(await withOutdatedSnapshot(sql, assignWriter(admin), foundAnother())).toEqual(['done', 'done']);
  });
});

test('inserts that span two organizations in opposite orders take turns', async () => {
  const other = await createOrganization(sql, 'Other');
  await other.add('organization_members', { user_id: org.owner });
  await other.assign(org.owner, 'owner');
  const addProjects = (...organizations: string[]): Act => ({
    by: org.owner,
    run: (tx) => tx`
      insert into projects (organization_id, slug, name) select unnest(${organizations}::uuid[]), ${randomUUID()}, 'New'`,
  });

  const outcomes = await interleave(sql, addProjects(org.id), addProjects(other.id, org.id), addProjects(other.id).run);
  expect(outcomes).toEqual(['done', 'done']);
});

test('one transaction can change two organizations and then delete them', async () => {
  const other = await createOrganization(sql, 'Other');
  await sql.begin(async (tx) => {
    await tx`update projects set name = 'Closing'`;
    await tx`delete from organizations where id in (${org.id}, ${other.id})`;
  });
  expect(await sql`select from organizations`).toHaveLength(0);
});

test('a burst of mixed changes by several admins of two organizations has no deadlock', async () => {
  const other = await createOrganization(sql, 'Other');
  const admins = [org.owner, other.owner, coOwner, admin];
  for (const user_id of [org.owner, coOwner, admin, worker]) await other.add('organization_members', { user_id });
  await org.add('organization_members', { user_id: other.owner });
  await org.assign(other.owner, 'owner');
  for (const user of [org.owner, coOwner, admin]) await other.assign(user, 'owner');
  for (const each of [org, other]) {
    await each.group('Crew', [await each.member('Ann')], { editor: null });
    for (const name of ['Bob', 'Cleo', 'Dan']) await each.member(name);
  }

  const kinds: Kind[] = [
    'insert projects',
    'delete projects',
    'insert organization_members',
    'update organization_members',
    'delete organization_members',
    'insert groups',
    'insert groups',
    'update groups',
    'delete groups',
    'insert group_members',
    'insert group_members',
    'delete group_members',
    ...(
      [
        'roles',
        'role_permissions',
        'user_role_assignments',
        'group_role_assignments',
        'user_permission_overrides',
        'delegations',
      ] as const
    ).flatMap((table) =>
      (['insert', 'insert', 'update', 'delete'] as const).map((command): Kind => `${command} ${table}`),
    ),
  ];

  async function keepBusy(by: string, index: number) {
    const dice = new Dice(20260101 * (index + 1));
    const outcomes: { table: string; outcome: string }[] = [];
    for (let step = 0; step < 75; step += 1) {
      const state = await readState(sql);
      // The admins leave each other alone, so that all of them stay able to write until the end.
      const isStaff = ({ user_id }: { user_id: string }) => !admins.includes(user_id);
      state.organization_members = state.organization_members.filter(isStaff);
      state.user_role_assignments = state.user_role_assignments.filter(isStaff);
      const kind = dice.pick(kinds) ?? 'insert roles';
      const { table, text } = randomWrite(
        kind,
        { dice, state, organization: dice.pick([org.id, other.id]) },
        { several: 0.4, given: kind === 'insert delegations' ? { delegator_id: by } : undefined },
      );
      outcomes.push({ table, outcome: await alone(sql, { by, run: (tx) => tx.unsafe(text) }) });
    }
    return outcomes;
  }

  const outcomes = (await Promise.all(admins.map(keepBusy))).flat();
  expect(outcomes.filter(({ outcome }) => outcome === DEADLOCK)).toEqual([]);
  const written = outcomes.filter(({ outcome }) => outcome === 'done').map(({ table }) => table);
  expect(written.length).toBeGreaterThan(outcomes.length / 5);
  expect(written.filter((table) => table.startsWith('group'))).not.toHaveLength(0);
});
