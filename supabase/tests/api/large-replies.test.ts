import { afterAll, beforeAll, expect, test } from 'vitest';
import { MEMBER_HEADER, memberRows } from '@/lib/export/rows';
import { directorySchema } from '@/lib/import/directory';
import { planImport } from '@/lib/import/plan';
import { runImport } from '@/lib/import/report';
import { csvFile } from '@/lib/spreadsheet/write';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization, inHours } from '../support/organization';

const { sql, signInAs } = setUpApi({ alone: true });

const COUNT = 2500;
const keys = Array.from({ length: COUNT }, (_, index) => `bulk.item${String(index).padStart(4, '0')}.view`);
const bulk = (list) => list.filter((key) => key.startsWith('bulk.')).sort();

let org, owner, member, role;
beforeAll(async () => {
  org = await createOrganization(sql);
  await sql`insert into permissions (key) select unnest(${keys}::text[])`;
  member = await org.member('Bulk Holder');
  // A custom role holds the keys, so that no other file's owners gain them.
  role = await org.role('bulk', keys);
  await org.assign(member, 'bulk');

  await sql`
    insert into auth.users (id, email)
    select gen_random_uuid(), ${org.slug} || '-' || n || '@example.test' from generate_series(3, ${COUNT}::int) n`;
  await sql`
    insert into organization_members (organization_id, user_id)
    select ${org.id}, id from profiles where starts_with(email, ${org.slug})`;
  await sql`
    insert into user_role_assignments (organization_id, user_id, role_id)
    select organization_id, user_id, ${await org.roleId('member')} from organization_members where organization_id = ${org.id}`;
  await sql`analyze`;
  owner = await signInAs(org.owner);
});
afterAll(() => sql`delete from organizations where id = ${org.id}`);

const call = (client, name, args = {}) => dataOf(client.rpc(name, { p_organization_id: org.id, ...args }));

test('A plain read is cut at 1,000 rows, as on Supabase, but its count is whole', async () => {
  const { data, count } = await owner.from('organization_members').select('user_id', { count: 'exact' });
  expect([data.length, count]).toEqual([1000, COUNT]);
});

test('Paging through 2,500 members gives each once, under the right total', async () => {
  const seen = [];
  for (let p_offset = 0; p_offset < COUNT; p_offset += 1000) {
    const { total, rows } = await call(owner, 'list_members', { p_sort: 'joined', p_limit: 1000, p_offset });
    expect(total).toBe(COUNT);
    seen.push(...rows.map(({ user_id }) => user_id));
  }
  expect([seen.length, new Set(seen).size]).toEqual([COUNT, COUNT]);
});

test('Search and the count of a role’s holders reach all 2,500 members', async () => {
  expect(await call(owner, 'list_members', { p_search: `${org.slug}-${COUNT}@` })).toMatchObject({ total: 1 });
  expect(await call(owner, 'list_roles')).toContainEqual(expect.objectContaining({ key: 'member', holders: COUNT }));
});

test('The export has all 2,500 members, and an import of it finds each of them', async () => {
  const directory = directorySchema.parse(await call(owner, 'get_directory'));
  const p_user_ids = await call(owner, 'list_member_ids');
  const rows = memberRows(directory)(await call(owner, 'export_members', { p_user_ids }));
  expect(new Set(rows.map(([email]) => email)).size).toBe(COUNT);

  const plan = await planImport(Buffer.from(csvFile(MEMBER_HEADER, rows)), directory);
  const report = await runImport(plan, false, (p_entries, p_dry_run) =>
    call(owner, 'import_members', { p_entries, p_dry_run }),
  );
  expect(report).toMatchObject({ isApplied: true, invitations: 0, counts: { unchanged: rows.length } });
});

test('Paging through a review of 2,500 assignments gives each once, under the right total', async () => {
  const p_review_id = await call(owner, 'start_review', {
    p_name: 'Everyone',
    p_reviewer_ids: [org.owner],
    p_due_at: inHours(1),
    p_role_id: await org.roleId('member'),
  });
  const seen = [];
  for (let p_offset = 0; p_offset < COUNT; p_offset += 1000) {
    const { total, rows } = await call(owner, 'list_review_items', { p_review_id, p_limit: 1000, p_offset });
    expect(total).toBe(COUNT);
    seen.push(...rows.map(({ user_id }) => user_id));
  }
  expect([seen.length, new Set(seen).size]).toEqual([COUNT, COUNT]);
});

test('2,500 permissions are whole in the catalog, a role, a snapshot, a member’s page, checks and the export', async () => {
  expect(bulk((await dataOf(owner.rpc('get_catalog'))).map(({ key }) => key))).toEqual(keys);
  const listed = async () => (await call(owner, 'list_roles')).find(({ id }) => id === role);
  const { version, permissions } = await listed();
  await call(owner, 'update_role', {
    p_role_id: role,
    p_version: version,
    p_name: 'Saved',
    p_rank: 500,
    p_permissions: permissions,
  });
  expect(await listed()).toMatchObject({ name: 'Saved', permissions: keys });

  const holder = await signInAs(member);
  expect(bulk((await call(holder, 'get_permission_snapshot')).permissions)).toEqual(keys);
  expect(bulk((await dataOf(holder.rpc('get_workspace', { p_organization_slug: org.slug }))).permissions)).toEqual(
    keys,
  );
  expect(bulk((await call(owner, 'get_member', { p_user_id: member })).scopes[0].permissions)).toEqual(keys);
  expect(await call(holder, 'has_permission', { p_permission: keys.at(-1) })).toBe(true);
  const [{ facts }] = await call(owner, 'export_permissions', { p_user_ids: [member] });
  expect(bulk(facts.filter(({ is_held }) => is_held).map(({ permission_key }) => permission_key))).toEqual(keys);
});
