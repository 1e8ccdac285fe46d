import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { applyMigrations, readMigrations } from '@/cli/backend/migrations';
import { withSql } from '@/cli/backend/postgres';
import { runSupabase } from '@/cli/database-types';
import { createUser } from '../support/organization';
import { EXPECTED_PRIVILEGES, readPrivileges } from '../support/privileges';
import { setUpScenario } from '../support/scenario';

/** A login like hosted Supabase's postgres: it owns the database, but is no superuser and does not own Auth's tables. */
async function createHostedRole(sql, url, defaultGrants) {
  const address = Object.assign(new URL(url), {
    username: `hosted_${randomUUID().slice(0, 8)}`,
    password: randomUUID(),
  });
  const role = address.username;
  await sql.unsafe(`
    create role ${role} login createdb createrole bypassrls password '${address.password}'
      in role anon, authenticated, service_role;
    alter database ${address.pathname.slice(1)} owner to ${role};
    drop schema if exists supabase_migrations cascade;
    grant usage on schema auth, extensions to ${role};
    grant select, insert, update, delete, references, trigger on all tables in schema auth to ${role}`);
  for (const kind of defaultGrants ? ['tables', 'sequences', 'functions'] : []) {
    await sql.unsafe(
      `alter default privileges for role ${role} in schema public grant all on ${kind} to anon, authenticated, service_role`,
    );
  }
  return address.href;
}

/** Without what a module has added since. */
const ownOf = ({ relations, routines }) => ({
  relations: Object.fromEntries(Object.entries(relations).filter(([name]) => readMigrations()[0].text.includes(name))),
  routines,
});

const push = (url) => runSupabase(['db', 'push', '--yes', `--remote=${url}?sslmode=disable`]);

describe.each([
  ['on', true],
  ['off', false],
])('pushed by the Supabase CLI as a role like hosted Supabase’s, with default grants %s', (_, defaultGrants) => {
  const { sql, url, by, admin, refused } = setUpScenario('bare');
  let hostedUrl, early;

  beforeAll(async () => {
    hostedUrl = await createHostedRole(sql, url, defaultGrants);
    early = await createUser(sql, 'Early Bird');
    await sql`update auth.users set email = 'Early@Example.test'`;
    await push(hostedUrl);
  });

  test('the privileges are the same', async () => {
    expect(ownOf(await readPrivileges(sql))).toEqual(EXPECTED_PRIVILEGES);
  });

  test('an account that existed before has a profile', async () => {
    expect(await admin.select('profiles', early)).toMatchObject([
      { email: 'early@example.test', full_name: 'Early Bird' },
    ]);
  });

  test('the engine compiles, guards and audits', async () => {
    const [fay, carl] = [await createUser(sql, 'Fay'), await createUser(sql, 'Carl')];
    const organization_id = await by(fay).call('create_organization', 'Acme', 'acme');
    const add = (who, table, row) => by(who).insert(table, { organization_id, ...row });
    const { id: project_id } = await add(fay, 'projects', { slug: 'alpha', name: 'Alpha' });
    await add(fay, 'budgets', { project_id, name: 'Shoot' });
    await add(fay, 'organization_members', { user_id: carl });
    const role_id = await by(fay).call('create_role', organization_id, 'Reader', 'project', 500, ['budgets.view']);
    const assign = (who) => add(who, 'user_role_assignments', { user_id: carl, role_id, project_id });

    await refused('not_yourself', () => assign(carl));
    await assign(fay);
    expect(await by(carl).select('budgets')).toHaveLength(1);
    expect(await by(fay).select('audit_log', { action: 'assignment.created', member_id: carl })).toHaveLength(1);
    await admin.delete('auth.users', carl);
    expect(await by(carl).select('budgets')).toEqual([]);
  });

  test('a second run applies nothing', async () => {
    expect(await withSql(hostedUrl, (hosted) => applyMigrations(hosted))).toEqual({ applied: [], edited: [] });
  });
});

describe('on a database with no migration yet', () => {
  const { sql } = setUpScenario('bare');

  test('a failing migration changes nothing, not even through those before it', async () => {
    const failing = { file: '99990101000000_bad.sql', version: '99990101000000', name: 'bad', text: 'select 1 / 0' };
    const objects = () => sql`
      select (select count(*) from pg_class) as relations, (select count(*) from pg_proc) as routines,
        (select count(*) from pg_namespace) as schemas, (select count(*) from pg_trigger) as triggers`;
    const before = await objects();
    await expect(applyMigrations(sql, [...readMigrations(), failing])).rejects.toThrow(failing.file);
    expect(await objects()).toEqual(before);
    expect((await applyMigrations(sql)).applied).toHaveLength(readMigrations().length);
  });
});

describe('on a database that has one of Gatehouse’s names already', () => {
  const { sql, url } = setUpScenario('bare');

  test('both ways of migrating stop before any change, and name it', async () => {
    await sql.unsafe(
      `create table public.roles (name text); create function public.has_role(name text) returns boolean return true`,
    );
    const names = () => sql`
      select relname from pg_class where relnamespace = 'public'::regnamespace
      union all select nspname from pg_namespace where nspname = 'private'`;
    const before = await names();
    const clash = /public\.has_role, public\.roles/;
    await expect(applyMigrations(sql)).rejects.toThrow(clash);
    await expect(push(url)).rejects.toSatisfy(({ stdout, stderr }) => clash.test(stdout + stderr));
    expect(await names()).toEqual(before);
  });
});

describe('on a migrated database', () => {
  const { sql } = setUpScenario();

  test('the first migration looks for every name that the others take', async () => {
    const taken = await sql`
      select relnamespace::regnamespace || '.' || relname as name from pg_class
      where relnamespace::regnamespace::text in ('public', 'private') and relkind in ('r', 'v')
      union select 'public.' || proname from pg_proc where pronamespace = 'public'::regnamespace`;
    const listed = readMigrations()[0].text.match(/\b(public|private)\.\w+/g);
    expect(listed.toSorted()).toEqual(taken.map(({ name }) => name).sort());
  });
});
