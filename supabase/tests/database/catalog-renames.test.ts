import { beforeAll, expect, test } from 'vitest';
import config from '@/access.config';
import { compileCatalog } from '@/cli/catalog/compile';
import { renderMigration } from '@/cli/catalog/migration';
import { describeRemovals } from '@/cli/catalog/removals';
import { createOrganization } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, changesNothing, heldIn } = setUpScenario();

const key = (more = {}) => ({ module: 'Notes', scope: 'project', description: 'Handle notes', ...more });
const role = (permission, more = {}) => ({
  name: 'Clerk',
  description: '',
  scope: 'project',
  rank: 500,
  permissions: [permission],
  ...more,
});
const load = (permissions, roles = {}) =>
  sql.begin(async (tx) => {
    const catalog = compileCatalog({
      ...config,
      permissions: { ...config.permissions, ...permissions },
      roles: { ...config.roles, ...roles },
    });
    await tx.unsafe(renderMigration(catalog));
  });
const renamed = () =>
  load(
    { 'memos.read': key({ renamedFrom: 'notes.view' }), 'memos.secret': key({ renamedFrom: 'notes.secret' }) },
    { scribe: role('memos.read', { renamedFrom: 'clerk' }) },
  );

let tenants;
beforeAll(async () => {
  await load({ 'notes.view': key(), 'notes.secret': key() }, { clerk: role('notes.view') });
  await sql.unsafe(`
    create table private.notes (id uuid primary key default gen_random_uuid(), organization_id uuid, project_id uuid, name text, body text, iban text);
    grant select on private.notes to authenticated;
    call private.declare_record_type('note', 'private.notes', 'project', p_view_permission => 'notes.view',
      p_fields => '[{"column": "body", "view": "notes.secret"}, {"column": "iban", "group": "payment"}]')`);

  tenants = [];
  for (const org of [await createOrganization(sql), await createOrganization(sql)]) {
    const inAlpha = { project_id: org.alpha };
    await org.role('reader', ['notes.view']);
    const people = {
      byRole: await org.member('Rita', { reader: org.alpha }),
      bySystemRole: await org.member('Sol', { clerk: org.alpha }),
      byOverride: await org.member('Omar'),
      byLoan: await org.member('Lin'),
      denied: await org.member('Dee', { reader: org.alpha }),
    };
    await org.override(people.byOverride, 'allow', 'notes.view', inAlpha);
    await org.delegate(people.byRole, people.byLoan, 'notes.view', inAlpha);
    await org.override(people.denied, 'deny', 'notes.view');
    await org.add('private.notes', { ...inAlpha, name: 'Open', body: 'Body' });
    const record_id = await org.add('private.notes', { ...inAlpha, name: 'Hidden' });
    const field_required_permissions = sql.json({ iban: 'notes.secret' });
    await admin.insert('sensitive_rules', {
      record_type: 'note',
      record_id,
      required_permissions: ['notes.secret'],
      field_required_permissions,
    });
    tenants.push({ org, people, record_id });
  }
});

test('A removal says what it deletes, and is refused while a policy cites the key', async () => {
  expect(await describeRemovals({ permissions: ['notes.view'], roles: ['clerk'] }, sql)).toEqual([
    expect.stringContaining('now 2 custom role grants, 4 overrides and 2 delegations.'),
    expect.stringContaining('now 2 assignments,'),
  ]);
  const why = {
    detail: 'permission_in_use',
    message: expect.stringMatching(/^notes.view .*policy .* on private.notes/),
  };
  await refused(why, () => load({ 'notes.secret': key() }));
});

test('A rename is refused while a function cites the key, or onto a key that exists', async () => {
  await sql`create function reads_notes(p uuid) returns boolean language sql return has_project_permission(p, 'notes.view')`;
  await refused(
    { detail: 'permission_in_use', message: expect.stringContaining('function public.reads_notes') },
    renamed,
  );
  await sql`drop function reads_notes`;
  await refused({ detail: 'key_taken' }, () => load({ 'notes.secret': key({ renamedFrom: 'notes.view' }) }));
});

test('A rename carries over every tenant’s roles, overrides, delegations, rules, policies and history, once', async () => {
  const historyOf = ({ org, record_id }) => by(org.owner).select('audit_log', { record_id });
  await renamed();
  await changesNothing(renamed);

  for (const tenant of tenants) {
    const { org, people, record_id } = tenant;
    const { denied, ...holders } = people;
    for (const holder of Object.values(holders)) {
      expect(await heldIn(org, holder, 'memos.read')).toEqual(['alpha']);
      expect(await by(holder).select('v_notes')).toMatchObject([{ name: 'Open', body: null }]);
    }
    expect(await by(denied).select('v_notes')).toEqual([]);
    expect(await by(org.owner).select('v_notes', { name: 'Open' })).toMatchObject([{ body: 'Body' }]);
    expect(await by(org.owner).select('sensitive_rules', { record_id })).toMatchObject([
      { required_permissions: ['memos.secret'], field_required_permissions: { iban: 'memos.secret' } },
    ]);
    expect((await historyOf(tenant)).map(({ action }) => action)).toContain('sensitive_rule.created');
    expect(await sql`select * from private.fact_differences(${org.id}, ${Object.values(people)})`).toHaveLength(0);
  }
});
