// The limits at full size, through the Data API. Its statement timeout would turn a slow refusal into another error.
import { expect, report, test } from './support/fixtures';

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
