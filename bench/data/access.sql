-- Organizations, members and grants, written to the real tables with every trigger on: locks, compiler and audit log.
-- The sizes come as settings. The second organization is a tenth of the first, and the others are small.

create function pg_temp.id(p_kind text, p_name text) returns uuid language sql immutable
return overlay(overlay(md5(p_kind || ' ' || p_name) placing '4' from 13) placing '8' from 17)::uuid;

create temporary table tenants as
select n, 'org-' || n as slug, pg_temp.id('organization', 'org-' || n) as id,
  case n when 1 then members when 2 then members / 10 else 3 end as members,
  case n when 1 then projects when 2 then projects / 10 else 1 end as projects
from (select current_setting('bench.members')::integer as members, current_setting('bench.projects')::integer as projects) largest,
  generate_series(1, current_setting('bench.organizations')::integer) n;

create temporary table people as
select t.id as organization_id, t.slug, t.n as tenant, t.projects, m as n,
  t.slug || '-' || m as handle, pg_temp.id('user', t.slug || '-' || m) as id
from tenants t, generate_series(1, t.members) m;
analyze tenants, people;

insert into auth.users (id, aud, role, email, encrypted_password, email_confirmed_at, raw_app_meta_data,
  raw_user_meta_data, confirmation_token, recovery_token, email_change, email_change_token_new,
  email_change_token_current, phone_change, phone_change_token, reauthentication_token, created_at, updated_at)
select id, 'authenticated', 'authenticated', handle || '@example.test',
  (select extensions.crypt(current_setting('bench.password'), extensions.gen_salt('bf', 4))), now(),
  '{"provider": "email", "providers": ["email"]}',
  jsonb_build_object('full_name', initcap(translate(left(id::text, 6) || ' ' || right(id::text, 8), '0123456789', 'ioulmnrstk'))),
  '', '', '', '', '', '', '', '', now(), now()
from people;
insert into auth.identities (id, user_id, provider, provider_id, identity_data, last_sign_in_at, created_at, updated_at)
select id, id, 'email', id::text, jsonb_build_object('sub', id, 'email', handle || '@example.test'), now(), now(), now()
from people where tenant <= 2 and n <= 3;
analyze;

insert into public.organizations (id, slug, name, owner_id)
select id, slug, 'Organization ' || n, pg_temp.id('user', slug || '-1') from tenants order by n;
analyze;

insert into public.projects (id, organization_id, slug, name)
select pg_temp.id('project', slug || '-' || p), id, 'p-' || p, 'Project ' || p from tenants, generate_series(1, projects) p order by n, p;
insert into public.organization_members (organization_id, user_id)
select organization_id, id from people where n > 1 order by tenant, n;
analyze;

create temporary table custom_roles (key text, rank integer, permissions text[]);
insert into custom_roles values
  ('crew', 750, '{projects.view, scripts.view}'),
  ('reader', 600, '{projects.view, transactions.view}'),
  ('lead', 400, '{projects.view, members.view, schedule.edit, budgets.view}');
insert into public.roles (id, organization_id, key, name, rank)
select pg_temp.id('role', slug || '-' || key), id, key, initcap(key), rank from tenants, custom_roles where n <= 2;
insert into public.role_permissions (role_id, permission_key)
select pg_temp.id('role', slug || '-' || key), unnest(permissions) from tenants, custom_roles where n <= 2;

-- Everyone is a member, and in the two large organizations is crew in one project. One in five also reads or leads another.
insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, expires_at)
select organization_id, id, (select id from public.roles where organization_id is null and key = 'member'), null::uuid, null::timestamptz
from people where n > 1
union all
select organization_id, id, pg_temp.id('role', slug || '-crew'), pg_temp.id('project', slug || '-' || n % projects + 1), null
from people where tenant <= 2
union all
select organization_id, id, pg_temp.id('role', slug || case n % 10 when 0 then '-lead' else '-reader' end),
  pg_temp.id('project', slug || '-' || n / 5 % projects + 1), case when n % 25 = 0 then now() + interval '10 years' end
from people where tenant <= 2 and n % 5 = 0
union all
select organization_id, id, pg_temp.id('role', slug || '-reader'), pg_temp.id('project', slug || '-' || p), null
from people, generate_series(1, 100) p where handle = 'org-1-2'
union all
select organization_id, id, pg_temp.id('role', slug || '-reader'), null, null from people where handle = 'org-2-2';
analyze;

insert into public.user_permission_overrides (organization_id, user_id, permission_key, effect, reason)
select organization_id, id, case n % 100 when 0 then 'transactions.view' else 'scripts.edit' end,
  case n % 100 when 0 then 'deny' else 'allow' end, 'Seeded'
from people where tenant <= 2 and n % 50 = 0;
