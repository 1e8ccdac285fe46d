// The limits at full size, through the Data API. Its statement timeout would turn a slow refusal into another error.
import { createUser } from '@/playwright/organization.js';
import { dataOf, expect, report, test } from './support/fixtures';

const many = (length, make) => Array.from({ length }, (_, n) => make(n));

async function timed(what, request) {
  const started = Date.now();
  const reply = await request;
  report(`${what}: ${Date.now() - started} ms`);
  return reply;
}

async function expectRefusal(what, request, error = { code: '22023', details: 'limit_reached' }) {
  expect.soft((await timed(what, request)).error, what).toMatchObject(error);
}

test('one request that goes past a limit is refused for that reason', async ({ machines, org, sql, clientOf }) => {
  const owner = await clientOf(org.owner);
  const [organization_id, p_organization_id] = [org.id, org.id];
  const insert = (table, count, row) => owner.from(table).insert(many(count, (n) => ({ organization_id, ...row(n) })));
  const entries = async () => (await sql`select count(*) from audit_log where organization_id = ${org.id}`)[0].count;
  let base_role_id = null;
  for (let depth = 0; depth <= 8; depth++) base_role_id = await org.role(`level_${depth}`, [], { base_role_id });
  const before = await entries();

  await expectRefusal(
    '1,001 roles',
    insert('roles', 1001, (n) => ({ key: `r_${n}`, name: `R ${n}`, rank: 500 })),
  );
  await expectRefusal(
    '10,001 projects',
    insert('projects', 10_001, (n) => ({ slug: `p-${n}`, name: 'P' })),
  );
  await expectRefusal(
    'a ninth base role',
    insert('roles', 1, () => ({ key: 'deep', name: 'Deep', rank: 500, base_role_id })),
    { details: 'too_deep' },
  );
  await expectRefusal(
    'a name of 1 MB',
    insert('projects', 1, () => ({ slug: 'long', name: 'x'.repeat(2 ** 20) })),
    { code: '23514' },
  );
  await expectRefusal(
    '501 invitations',
    owner.rpc('invite_members', { p_organization_id, p_emails: many(501, (n) => `${n}@example.test`) }),
  );
  const p_entries = many(50_001, (n) => ({ email: `${n}@example.test` }));
  await expectRefusal('an import of 50,001 rows', owner.rpc('import_members', { p_organization_id, p_entries }));

  const service = machines.connect(machines.installation.secretKey);
  await expectRefusal(
    '20,001 permissions',
    service.from('permissions').insert(many(20_001, (n) => ({ key: `bulk.${n}` }))),
  );
  expect(await entries()).toBe(before);
});

test('the 100,001st member is refused', async ({ org, sql, clientOf }) => {
  const [owner, user_id] = [await clientOf(org.owner), await createUser(sql)];
  // The filler only has to be counted, so it skips the triggers and needs no accounts.
  const unchecked = (change) => sql.begin((tx) => [tx`set local session_replication_role = replica`, change(tx)]);
  await unchecked(
    (tx) =>
      tx`insert into organization_members (organization_id, user_id) select ${org.id}, gen_random_uuid() from generate_series(2, 100000)`,
  );
  await expectRefusal(
    'one more member',
    owner.from('organization_members').insert({ organization_id: org.id, user_id }),
  );
  await unchecked(
    (tx) => tx`delete from organization_members where organization_id = ${org.id} and user_id <> ${org.owner}`,
  );
  await dataOf(owner.from('organization_members').insert({ organization_id: org.id, user_id }));
});

// Last, because every organization made after it pays for the catalog.
test('a role can be made with a whole catalog of 20,000 permissions, and emptied', async ({ org, sql, clientOf }) => {
  await sql`insert into permissions (key) select 'bulk.' || n from generate_series(1, 20000 - (select count(*) from permissions)) n`;
  // Only this owner gets the new keys, so that the other tests' organizations need not be compiled.
  await org.role(
    'everything',
    (await sql`select key from permissions`).map(({ key }) => key),
    { scope: 'organization', rank: 2 },
  );
  await org.assign(org.owner, 'everything');
  await sql`analyze`; // As autovacuum would, within a minute.
  const p_permissions = (await sql`select key from permissions`).map(({ key }) => key);
  const owner = await clientOf(org.owner);
  const role = { p_organization_id: org.id, p_name: 'Copy', p_rank: 500 };

  const id = await dataOf(
    timed('create_role', owner.rpc('create_role', { ...role, p_scope: 'organization', p_permissions })),
  );
  expect(await sql`select from role_permissions where role_id = ${id}`).toHaveLength(20_000);
  const [{ version }] = await sql`select version from roles where id = ${id}`;
  const emptied = { ...role, p_role_id: id, p_version: version, p_permissions: [] };
  const preview = { p_organization_id: org.id, p_function: 'update_role', p_arguments: emptied };
  await dataOf(timed('preview_change', owner.rpc('preview_change', preview)));
  await dataOf(timed('update_role', owner.rpc('update_role', emptied)));
  expect(await sql`select from role_permissions where role_id = ${id}`).toHaveLength(0);
});
