import { describe, expect, test } from 'vitest';
import { runSchemaCheck, schemaChecks } from '@/cli/schema-checks';
import { EXPECTED_PRIVILEGES, readPrivileges } from '../support/privileges';
import { rolledBack, setUpScenario } from '../support/scenario';

const { sql } = setUpScenario();

const TABLE = 'create table private.hole (id uuid, organization_id uuid, project_id uuid);';
const routine = (name, options = '') => `create function ${name}() returns int language sql ${options} return 1;`;

/** For each check, ways to break its rule. Each makes one object with "hole" in its name. */
const HOLES = {
  'row-security': {
    'a public table': 'create table public.hole ()',
    'a private table': TABLE,
    'a partitioned table': 'create table public.hole (id int) partition by list (id)',
  },
  'anonymous-access': {
    'a table with the default grants': 'create table public.hole (id int)',
    'one column granted to PUBLIC': `${TABLE} grant select (id) on private.hole to public`,
    'a sequence': 'create sequence public.hole',
    'a function that was never revoked': routine('private.hole'),
  },
  'policy-command': { 'a policy for all': 'create policy hole on budgets to authenticated using (false)' },
  'policy-role': { 'a policy for everyone': 'create policy hole on budgets for select using (false)' },
  'policy-name': { 'a name that was cut': `create policy ${'hole'.repeat(16)} on budgets using (false)` },
  'exposed-definer': { 'a definer': routine('public.hole', 'security definer') },
  'exposed-view': {
    'a plain view': 'create view public.hole as table budgets',
    'a view with the option off': 'create view public.hole with (security_invoker = off) as table budgets',
    'a materialized view': 'create materialized view public.hole as table budgets',
  },
  'search-path': {
    'a function with none': routine('private.hole'),
    'a definer that searches public': routine('private.hole', 'security definer set search_path = public'),
  },
  'foreign-key-index': {
    'a key with no index': 'create table private.hole (user_id uuid references profiles)',
    'a key that does not lead its index':
      'create table private.hole (id int, user_id uuid references profiles, unique (id, user_id))',
  },
  'tenant-key': {
    'a project_id with no key': TABLE,
    'two separate keys': `${TABLE} alter table private.hole
      add foreign key (project_id) references projects, add foreign key (organization_id) references organizations`,
    'a key with its columns crossed': `${TABLE} alter table private.hole
      add foreign key (project_id, organization_id) references projects (organization_id, id)`,
  },
  comment: { 'a table': 'create table public.hole ()', 'a function': routine('public.hole') },
};

describe.each(schemaChecks)('$name', (check) => {
  test(check.rule, async () => {
    expect(await runSchemaCheck(sql, check)).toEqual([]);
  });

  test.each(Object.entries(HOLES[check.name]))('The check finds %s', async (_, hole) => {
    const findings = await rolledBack(sql, async (tx) => {
      await tx.unsafe(hole);
      return runSchemaCheck(tx, check);
    });
    expect(findings).toContainEqual({
      check: check.name,
      object: expect.stringContaining('hole'),
      remedy: check.remedy,
    });
  });
});

describe('privileges', () => {
  test('Each role has exactly the listed privileges', async () => {
    expect(await readPrivileges(sql)).toEqual(EXPECTED_PRIVILEGES);
  });

  test.each([
    'grant update (created_by) on user_permission_overrides to authenticated',
    'grant truncate on roles to service_role',
    'grant usage on sequence audit_log_id_seq to authenticated',
    'grant execute on function private.holds to authenticated',
  ])('The comparison notices "%s"', async (grant) => {
    const privileges = await rolledBack(sql, (tx) => tx.unsafe(grant).then(() => readPrivileges(tx)));
    expect(privileges).not.toEqual(await readPrivileges(sql));
  });

  test('No API role can create objects, and anon cannot enter the private schema', async () => {
    const rows = await sql`
      select role, schema, privilege
      from unnest('{anon,authenticated,service_role}'::text[]) role, unnest('{public,private}'::text[]) schema,
        unnest('{create,usage}'::text[]) privilege
      where has_schema_privilege(role, schema, privilege) and (privilege = 'create' or (role, schema) = ('anon', 'private'))`;
    expect([...rows]).toEqual([]);
  });
});
