import { beforeEach, expect, test } from 'vitest';
import { createOrganization, createUser, inHours } from '../support/organization';
import { CHECK, rolledBack, setUpScenario } from '../support/scenario';

const { sql, by, refused } = setUpScenario();

let org;
beforeEach(async () => {
  org = await createOrganization(sql);
});

test.each([
  ['an organization', (name) => by(org.owner).update('organizations', org.id, { name })],
  ['a project', (name) => by(org.owner).update('projects', org.alpha, { name })],
  ['a role', (name) => by(org.owner).call('create_role', org.id, name, 'project', 500, [])],
  ['a group', (name) => by(org.owner).insert('groups', { organization_id: org.id, name })],
  ['a review', (name) => by(org.owner).call('start_review', org.id, name, [org.owner], inHours(1))],
  [
    'a menu item',
    (label) => by(org.owner).insert('menu_overrides', { organization_id: org.id, item_key: 'members', label }),
  ],
  ['a budget', (name) => by(org.owner).insert('budgets', { organization_id: org.id, project_id: org.alpha, name })],
])('The name of %s has up to 200 characters, and is not blank', async (_, setName) => {
  await refused(CHECK, () => setName('é'.repeat(201)));
  await refused(CHECK, () => setName(' \t'));
  await setName('é'.repeat(200));
});

test('The name of a person has up to 200 characters', async () => {
  const rename = (length) => by(org.owner).update('profiles', org.owner, { full_name: 'é'.repeat(length) });
  await refused(CHECK, () => rename(201));
  expect(await rename(200)).toBe(1);
});

test('A rank is from 1 to 1000', async () => {
  for (const rank of [0, 1001]) await refused(CHECK, () => org.role(`rank_${rank}`, [], { rank }));
  for (const rank of [1, 1000]) await org.role(`rank_${rank}`, [], { rank });
});

test('A reason has up to 1,000 characters', async () => {
  const carl = await org.member('Carl');
  const remove = (length) => by(org.owner).call('remove_member', org.id, carl, 'x'.repeat(length));
  await refused('reason_too_long', () => remove(1001));
  await remove(1000);
});

test.each([
  ['1,000 custom roles', 1000, 'roles', 'key, name', `'role_' || n, 'Role'`],
  ['10,000 projects', 10_000, 'projects', 'slug, name', `'project-' || n, 'Project'`],
  ['100,000 members', 100_000, 'organization_members', 'user_id', 'coalesce(spare[n], gen_random_uuid())'],
])('An organization has at most %s, whatever others have', async (_, limit, table, columns, values) => {
  const other = await createOrganization(sql);
  const spare = [await createUser(sql), await createUser(sql)];
  await rolledBack(sql, async (tx) => {
    const add = (id, from, to = from, client = tx) =>
      client.unsafe(
        `insert into ${table} (organization_id, ${columns})
        select $1, ${values} from generate_series($2::int, $3::int) n, (values ($4::uuid[])) accounts (spare)`,
        [id, from, to, spare],
      );
    // The filler only has to be counted, so it skips the triggers and needs no accounts.
    const [{ count }] = await tx`select count(*)::int from ${tx(table)} where organization_id = ${org.id}`;
    await tx`set local session_replication_role = replica`;
    await add(org.id, 3, limit - count + 1);
    await tx`set local session_replication_role = origin`;

    await add(org.id, 1);
    await expect(tx.savepoint((inner) => add(org.id, 2, 2, inner))).rejects.toMatchObject({
      code: '22023',
      detail: 'limit_reached',
    });
    await add(other.id, 2);
  });
});

test('The catalog has at most 20,000 permissions', async () => {
  await rolledBack(sql, async (tx) => {
    await tx`set local session_replication_role = replica`;
    await tx`insert into permissions (key) select 'bulk.' || n from generate_series(1, 19999 - (select count(*) from permissions)) n`;
    await tx`set local session_replication_role = origin`;

    await tx`insert into permissions (key) values ('last.one')`;
    await expect(
      tx.savepoint((inner) => inner`insert into permissions (key) values ('one.more')`),
    ).rejects.toMatchObject({
      code: '22023',
      detail: 'limit_reached',
    });
  });
});
