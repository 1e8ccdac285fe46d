// The SQL in the guides, run as it is printed.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { migrationOf } from '@/cli/module/migration-template';
import { describeModule } from '@/cli/module/module';
import { createOrganization, createUser } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused } = setUpScenario();

const sqlIn = (page) =>
  [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/```sql\n([^]*?)```/g)].map(([, text]) => text);

test('Moving from a role column gives each user their role, and stops at a value that is not mapped', async () => {
  const [oldTables, move] = sqlIn('existing-project');
  await sql.unsafe(oldTables);
  const { id: company_id } = await admin.insert('old_companies', { id: crypto.randomUUID(), name: 'Old & Co' });
  const users = {};
  for (const role of ['admin', 'editor', 'viewer', 'intern'])
    users[role] = (await admin.insert('old_users', { id: await createUser(sql), company_id, role })).id;

  await refused({ message: 'role_map lacks: intern' }, () => sql.begin((tx) => tx.unsafe(move)));
  await admin.delete('old_users', users.intern);
  await sql.begin((tx) => tx.unsafe(move));
  const rolesOf = async (role) => (await by(users[role]).call('get_permission_snapshot', company_id)).roles;
  expect(await Promise.all(['admin', 'editor', 'viewer'].map(rolesOf))).toEqual([['owner'], ['manager'], ['member']]);
});

test('The Storage policies follow a project’s keys, and a record’s rule', async () => {
  await sql.unsafe(`
    insert into permissions (key) values ('invoices.view'), ('invoices.edit') on conflict do nothing;
    ${migrationOf(describeModule('invoices', { scope: 'project', pattern: 'gated', sensitive: true }))}
    drop schema if exists storage cascade;
    create schema storage;
    create table storage.objects (bucket_id text, name text);
    create function storage.foldername(name text) returns text[] language sql return trim_array(string_to_array(name, '/'), 1);
    alter table storage.objects enable row level security;
    grant usage on schema storage to authenticated;
    grant all on storage.objects to authenticated;
    ${sqlIn('storage').join('')}`);
  const org = await createOrganization(sql);
  const fileIn = async (project_id) => {
    const id = await org.add('invoices', { project_id, name: 'Invoice' });
    return {
      id,
      row: await admin.insert('storage.objects', { bucket_id: 'invoices', name: `${project_id}/${id}/scan.pdf` }),
    };
  };
  const [open, hidden] = [await fileIn(org.alpha), await fileIn(org.alpha), await fileIn(org.beta)];
  await admin.insert('storage.objects', { bucket_id: 'invoices', name: 'no-uuid/scan.pdf' });
  await admin.insert('sensitive_rules', {
    record_type: 'invoice',
    record_id: hidden.id,
    required_permissions: ['sensitive_data.project.view'],
  });

  const reader = await org.member('Reader');
  await org.override(reader, 'allow', 'invoices.view', { project_id: org.alpha });
  expect(await by(reader).select('storage.objects')).toEqual([open.row]);
  await refused(FORBIDDEN, () => by(reader).insert('storage.objects', open.row));
  await org.override(reader, 'allow', 'invoices.edit', { project_id: org.alpha });
  expect(await by(reader).insert('storage.objects', open.row)).toEqual(open.row);
});
