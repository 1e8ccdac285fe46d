import { describe, expect, test } from 'vitest';
import { runCheck } from '@/cli/doctor/check';
import { checks } from '@/cli/doctor/checks';
import { EXPECTED_PRIVILEGES, readPrivileges } from '../support/privileges';
import { rolledBack, setUpScenario } from '../support/scenario';

const { sql } = setUpScenario();

const TABLE = 'create table private.hole (id uuid, organization_id uuid, project_id uuid);';
const routine = (name, options = '') => `create function ${name}() returns int language sql ${options} return 1;`;

const MEMBER = 'organization_id = any ((select member_organizations())::uuid[])';
const policy = (...clauses) =>
  `${TABLE} alter table private.hole add is_public boolean, add created_by uuid;
  ${clauses.map((clause, index) => `create policy p${index} on private.hole ${clause};`).join('')}`;
const ORGANIZATION = `
  insert into auth.users (id, email) values (gen_random_uuid(), 'founder@example.test');
  insert into organizations (slug, name, owner_id) select 'hole', 'Hole', id from profiles;`;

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
  'tenant-index': { 'a table with none': `${TABLE} grant select on private.hole to authenticated` },
  'tenant-check': {
    'a policy that is always true': policy('for select using (true)'),
    'a policy for anyone signed in': policy('for select to authenticated using ((select auth.uid()) is not null)'),
    'a policy that checks only the maker': policy('for insert with check (created_by = (select auth.uid()))'),
    'one open branch': policy(`for select using (${MEMBER} or is_public)`),
    'an update that may move a row away': policy(`for update using (${MEMBER}) with check (true)`),
    'a helper that is not tied to the row': policy(
      'for select using (cardinality((select member_organizations())) > 0)',
    ),
    'a check that is turned round': policy(`for select using (not ${MEMBER})`),
    'a sub-select that compares a column with itself': policy(
      'for select using (exists (select from projects p where p.organization_id = organization_id))',
    ),
    'a sub-select of a table that is no tenant’s': policy('for select using (created_by in (select id from profiles))'),
    'a bare membership, which a portal member has too': policy(
      'for select using (organization_id in (select organization_id from organization_members))',
    ),
    'a child of a tenant table': `create table public.hole (budget_id uuid references budgets);
      create policy p on public.hole for select using (true)`,
    'a restriction on another command': policy(
      'for select using (true)',
      `as restrictive for delete using (${MEMBER})`,
    ),
    'a tenant table in another schema': `create schema app; create table app.hole (tenant uuid references organizations);
      create policy p on app.hole for select using (true)`,
  },
  'per-row-helper': {
    'a helper that takes a column': policy(`for select using (has_project_permission(project_id, 'projects.view'))`),
    'the same in a sub-select': policy('for select using ((select is_org_member(organization_id)))'),
    'a helper outside a sub-select': policy('for select using (organization_id = any (member_organizations()))'),
    'a project’s own wrapper': `create function mine(p uuid) returns boolean language sql return is_org_member(p);
      ${policy('for select using (mine(organization_id))')}`,
  },
  'unknown-key': {
    'a mistyped key': policy(`for select using (project_id = any ((select projects_with('projects.veiw'))::uuid[]))`),
  },
  facts: {
    'a missing fact': `${ORGANIZATION} delete from user_effective_permissions where permission_key = 'roles.view'`,
    'a fact with no source': `${ORGANIZATION} set local session_replication_role = replica; delete from user_role_assignments`,
  },
  'disabled-trigger': {
    'an audit that is off': `${TABLE} call private.audit_changes('private.hole', 'hole'); alter table private.hole disable trigger c_audit`,
  },
  'audit-chain': {
    'an altered entry': `set constraints all immediate; ${ORGANIZATION}
      set local session_replication_role = replica; update audit_log set reason = 'Asked for' where organization_id is not null`,
  },
  comment: { 'a table': 'create table public.hole ()', 'a function': routine('public.hole') },
};

describe.each(checks)('$name', (check) => {
  test(check.rule, async () => {
    expect(await runCheck(sql, check)).toEqual([]);
  });

  test.each(Object.entries(HOLES[check.name]))('The check finds %s', async (_, hole) => {
    const findings = await rolledBack(sql, async (tx) => {
      await tx.unsafe(hole);
      return runCheck(tx, check);
    });
    expect(findings).toContainEqual(
      expect.objectContaining({ check: check.name, object: expect.stringContaining('hole'), remedy: check.remedy }),
    );
  });
});

test.each([
  ['a restrictive policy', policy('for select using (is_public)', `as restrictive for select using (${MEMBER})`)],
  ['a parent’s policies', policy('for select using (exists (select from projects where id = project_id))')],
  [
    'a check beside an open branch',
    policy(`for select using (${MEMBER} and (is_public or created_by = (select auth.uid())))`),
  ],
  ['the organizations’ policy', policy('for select using (organization_id in (select id from organizations))')],
  ['a policy for the service alone', policy('for select to service_role using (true)')],
])('A tenant is checked by %s', async (_, ddl) => {
  const check = checks.find(({ name }) => name === 'tenant-check');
  expect(await rolledBack(sql, (tx) => tx.unsafe(ddl).then(() => runCheck(tx, check)))).toEqual([]);
});

test('A schema that the Data API exposes is checked like public', async () => {
  const check = checks.find(({ name }) => name === 'exposed-definer');
  const objects = await rolledBack(sql, async (tx) => {
    await tx.unsafe(`create schema api; ${routine('api.hole', 'security definer')}`);
    return [await runCheck(tx, check), await runCheck(tx, check, ['api'])].map((findings) =>
      findings.map(({ object }) => object),
    );
  });
  expect(objects).toEqual([[], ['api.hole()']]);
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
