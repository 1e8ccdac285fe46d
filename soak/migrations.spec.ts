import { applyMigrations } from '@/cli/backend/migrations';
import { withSql } from '@/cli/backend/postgres';
import { dataOf, expect, test } from './support/fixtures';
import { expectIntegrity } from './support/integrity';

const HARM = `
  delete from public.user_permission_overrides;
  alter table public.projects rename column name to title;
  alter table public.budgets disable row level security;`;

const FAILURES = {
  'has an error': [[HARM, 'select 1 / 0'], /division by zero/],
  'follows one in a transaction of its own': [
    [`-- Renames.\nbegin;${HARM}\ncommit;\n`, 'select 1 / 0'],
    /division by zero/,
  ],
  'commits half way': [[`${HARM} commit; select 1 / 0`], /must not commit/],
  'loses its connection': [
    [HARM, 'select pg_terminate_backend(pg_backend_pid())'],
    /connection to the database was lost/,
  ],
};

for (const [how, [texts, message]] of Object.entries(FAILURES)) {
  test(`a migration that ${how} leaves the old data working`, async ({ machines, org, sql, clientOf }) => {
    await org.add('budgets', { project_id: org.alpha, name: 'Kept' });
    const denied = await org.member('Dan Denied', { project_admin: org.alpha });
    await org.override(denied, 'deny', 'budgets.view');
    const [owner, dan] = [await clientOf(org.owner), await clientOf(denied)];

    const pending = texts.map((text, n) => ({ file: `9${n}_next.sql`, version: `9${n}`, name: 'next', text }));
    await expect(withSql(machines.dbUrl, (db) => applyMigrations(db, pending))).rejects.toThrow(message);

    expect(await sql`select from supabase_migrations.schema_migrations where name = 'next'`).toHaveLength(0);
    expect(await dataOf(owner.from('budgets').select('name'))).toEqual([{ name: 'Kept' }]);
    expect(await dataOf(dan.from('budgets').select('name'))).toEqual([]);
    await dataOf(owner.from('projects').insert({ organization_id: org.id, slug: 'gamma', name: 'Gamma' }));
    await expectIntegrity(sql);
  });
}
