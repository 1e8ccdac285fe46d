-- Demo data: two invented film companies. Every account's password is gatehouse-demo, so never load this
-- into a database that holds anything real.

create function pg_temp.account(p_handle text) returns uuid language sql
return (select id from public.profiles where email = p_handle || '@example.test');

-- Whom the audit log names for what follows.
create function pg_temp.act_as(p_handle text) returns text language sql
return set_config('request.jwt.claims', jsonb_build_object('sub', pg_temp.account(p_handle))::text, true);

do $$
declare
  v_password text := extensions.crypt('gatehouse-demo', extensions.gen_salt('bf', 10));
  v_northlight uuid := gen_random_uuid();
  v_harbor uuid := gen_random_uuid();
  v_review uuid;
  v_asked record;
begin
  -- alpha, beta and everywhere name a role. A label puts the account on the sign-in page.
  create temporary table cast_list (
    position serial, id uuid default gen_random_uuid(),
    handle text, name text, everywhere text, alpha text, beta text, label text
  ) on commit drop;
  insert into cast_list (handle, name, everywhere, alpha, beta, label) values
    ('owner', 'Olivia Marsh', null, null, null, 'Owner'),
    ('manager', 'Mateo Alvarez', 'manager', null, null, 'Manager'),
    ('producer', 'Priya Raman', 'member', 'producer', 'crew_member', 'Producer in Alpha, crew in Beta'),
    ('line-producer', 'Lena Okafor', 'member', 'line_producer', 'line_producer', 'Line Producer'),
    ('accountant', 'Anders Holm', 'member', 'production_accountant', 'production_accountant', 'Production Accountant'),
    ('coordinator', 'Chloé Dubois', 'member', 'coordinator', null, 'Coordinator'),
    ('department-head', 'Daniel Cho', 'member', 'department_head', null, 'Department Head'),
    ('crew', 'Casey Morgan', 'member', 'crew_member', null, 'Crew Member'),
    ('customer', 'Carmen Ortiz', null, null, null, 'Customer (portal)'),
    ('partner', 'Pavel Novák', null, null, null, 'Partner (portal)'),
    ('outsider', 'Oscar Lindqvist', null, null, null, 'Owner of another company');
  insert into cast_list (handle, name, everywhere, alpha, beta)
  select lower(regexp_replace(name, '\W+', '.', 'g')), name, 'member', alpha, beta from (values
    ('Aiko Tanaka', 'department_head', null), ('Amara Diallo', null, 'producer'),
    ('Ben Whitfield', 'crew_member', 'crew_member'), ('Bianca Rossi', 'crew_member', null),
    ('Caleb Stone', null, 'crew_member'), ('Dara Quinn', null, 'coordinator'),
    ('Elias Berger', 'crew_member', null), ('Farah Haddad', 'project_admin', null),
    ('Felix Brandt', null, 'department_head'), ('Grace Mensah', 'project_auditor', 'project_auditor'),
    ('Hana Kovac', 'crew_member', null), ('Hugo Ferreira', null, 'crew_member'),
    ('Imani Brooks', 'department_head', 'department_head'), ('Ivan Petrov', 'crew_member', null),
    ('Jonas Weber', null, 'crew_member'), ('Julia Santos', 'coordinator', null),
    ('Kai Nakamura', 'crew_member', 'crew_member'), ('Leila Farouk', null, 'project_manager'),
    ('Marcus Bell', 'crew_member', null), ('Mina Park', null, 'crew_member'),
    ('Nadia Rahman', 'production_accountant', null), ('Noah Fischer', 'crew_member', null),
    ('Rosa Delgado', null, 'crew_member'), ('Ruben Visser', 'project_viewer', null),
    ('Sam Adeyemi', 'crew_member', 'crew_member'), ('Sofia Lund', null, null),
    ('Tomas Reyes', 'crew_member', null), ('Uma Iyer', null, 'crew_member'),
    ('Wes Carter', 'crew_member', null), ('Yara Nasser', null, null)
  ) crew (name, alpha, beta);

  -- Supabase Auth needs an identity row, and empty strings rather than nulls in the token columns.
  insert into auth.users (id, aud, role, email, encrypted_password, email_confirmed_at, raw_app_meta_data,
    raw_user_meta_data, confirmation_token, recovery_token, email_change, email_change_token_new,
    email_change_token_current, phone_change, phone_change_token, reauthentication_token, created_at, updated_at)
  select id, 'authenticated', 'authenticated', handle || '@example.test', v_password, now(),
    jsonb_strip_nulls(jsonb_build_object('provider', 'email', 'providers', array['email'], 'demo_label', label)),
    jsonb_build_object('full_name', name), '', '', '', '', '', '', '', '', now() - (120 - 2 * position) * interval '1 day', now()
  from cast_list;
  if exists (select from information_schema.columns where (table_schema, table_name, column_name) = ('auth', 'users', 'instance_id')) then
    update auth.users set instance_id = '00000000-0000-0000-0000-000000000000' where id in (select id from cast_list);
  end if;
  insert into auth.identities (id, user_id, provider, provider_id, identity_data, last_sign_in_at, created_at, updated_at)
  select gen_random_uuid(), id, 'email', id::text,
    jsonb_build_object('sub', id, 'email', handle || '@example.test', 'email_verified', true), now(), now(), now()
  from cast_list;

  perform pg_temp.act_as('outsider');
  insert into public.organizations (id, slug, name) values (v_harbor, 'harbor', 'Harbor Films');
  insert into public.projects (organization_id, slug, name, created_by) values (v_harbor, 'tidewater', 'Tidewater', null);

  perform pg_temp.act_as('owner');
  insert into public.organizations (id, slug, name) values (v_northlight, 'northlight', 'Northlight Pictures');
  insert into public.projects (organization_id, slug, name, created_by) values (v_northlight, 'alpha', 'Alpha', null), (v_northlight, 'beta', 'Beta', null);
  insert into public.organization_members (organization_id, user_id, kind, status, created_at)
  select v_northlight, id, case when handle in ('customer', 'partner') then handle else 'staff' end,
    case handle when 'wes.carter' then 'suspended' else 'active' end, now() - (120 - 2 * position) * interval '1 day'
  from cast_list where handle not in ('owner', 'outsider');
  update public.organization_members set created_at = now() - interval '120 days'
  where organization_id = v_northlight and user_id = (select id from cast_list where handle = 'owner');

  create temporary table film_roles (key text, name text, rank integer, base text, description text, permissions text[]) on commit drop;
  insert into film_roles values
    ('crew_member', 'Crew Member', 750, null, 'Reads the schedule and the scripts.', '{projects.view, scripts.view}'),
    ('department_head', 'Department Head', 400, 'crew_member', 'Leads a department, and sees its budget lines.',
      '{members.view, delegations.create, crew.view, budgets.lines.view_assigned}'),
    ('coordinator', 'Coordinator', 300, 'crew_member', 'Keeps the team, crew list and schedule up to date.',
      '{members.manage, members.invite, delegations.create, crew.edit, schedule.edit, scripts.edit}'),
    ('production_accountant', 'Production Accountant', 250, 'crew_member', 'Keeps the books, and pays what is approved.',
      '{members.view, delegations.create, crew.rate.view, budgets.edit, transactions.create, transactions.approve,
        transactions.reverse, payments.create, billing.edit}'),
    ('line_producer', 'Line Producer', 200, 'department_head', 'Runs the budgets and the schedule, and sees transactions.',
      '{budgets.create, budgets.edit, budgets.delete, schedule.edit, crew.rate.edit, transactions.view}'),
    ('producer', 'Producer', 100, 'line_producer', 'Answers for the production and its team.',
      '{members.manage, members.invite, projects.edit, scripts.edit, transactions.create, transactions.approve,
        approvals.configure, payments.view, billing.view}'),
    ('production_office', 'Production Office', 850, null, 'Looks up people and vendors.', '{entities.view}');
  insert into public.roles (organization_id, key, name, rank, description, scope)
  select v_northlight, key, name, rank, description, case key when 'production_office' then 'organization' else 'project' end
  from film_roles;
  update public.roles r set base_role_id = base.id
  from film_roles film join public.roles base on base.organization_id = v_northlight and base.key = film.base
  where r.organization_id = v_northlight and r.key = film.key;
  insert into public.role_permissions (role_id, permission_key)
  select r.id, unnest(film.permissions) from film_roles film join public.roles r on r.organization_id = v_northlight and r.key = film.key;

  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, expires_at)
  select v_northlight, person.id, r.id, project.id,
    case when person.handle in ('grace.mensah', 'marcus.bell') then date_trunc('day', now()) + interval '45 days' end
  from cast_list person
  cross join lateral (values (null, person.everywhere), ('alpha', person.alpha), ('beta', person.beta),
    (null, case when person.handle in ('producer', 'line-producer', 'accountant', 'coordinator') then 'production_office' end)
  ) given (slug, role)
  join public.roles r on r.key = given.role and (r.organization_id is null or r.organization_id = v_northlight)
  left join public.projects project on project.organization_id = v_northlight and project.slug = given.slug;

  insert into public.user_permission_overrides (organization_id, user_id, permission_key, effect, project_id, expires_at, reason)
  select v_northlight, person.id, given.key, given.effect, project.id, date_trunc('day', now()) + given.lasts, given.reason
  from (values
    ('julia.santos', 'budgets.lines.view_all', 'allow', interval '21 days', 'Covers for the accountant during the location shoot.'),
    ('nadia.rahman', 'budgets.edit', 'deny', null, 'Read-only until the handover is signed.')
  ) given (handle, key, effect, lasts, reason)
  join cast_list person using (handle)
  join public.projects project on project.organization_id = v_northlight and project.slug = 'alpha';

  insert into public.groups (organization_id, name, description) values
    (v_northlight, 'Camera department', 'Shoots on both productions.'),
    (v_northlight, 'Holiday cover', 'Stands in for the production office.');
  insert into public.group_members (organization_id, group_id, user_id)
  select v_northlight, g.id, person.id
  from (values
    ('Camera department', 'aiko.tanaka'), ('Camera department', 'elias.berger'), ('Camera department', 'hana.kovac'),
    ('Holiday cover', 'sofia.lund'), ('Holiday cover', 'yara.nasser')
  ) places (name, handle)
  join public.groups g on (g.organization_id, g.name) = (v_northlight, places.name) join cast_list person using (handle);
  insert into public.group_role_assignments (organization_id, group_id, role_id, project_id, expires_at)
  select v_northlight, g.id, r.id, project.id, date_trunc('day', now()) + given.lasts
  from (values ('Camera department', 'crew_member', null), ('Holiday cover', 'coordinator', interval '10 days')) given (name, role, lasts)
  join public.groups g on (g.organization_id, g.name) = (v_northlight, given.name)
  join public.roles r on (r.organization_id, r.key) = (v_northlight, given.role)
  join public.projects project on (project.organization_id, project.slug) = (v_northlight, 'beta');

  perform pg_temp.act_as('coordinator');
  insert into public.delegations (organization_id, delegator_id, delegate_id, permission_key, project_id, expires_at, reason)
  select v_northlight, lender.id, borrower.id, 'schedule.edit', project.id, date_trunc('day', now()) + interval '6 days', 'While I scout locations.'
  from cast_list lender, cast_list borrower, public.projects project
  where (lender.handle, borrower.handle, project.organization_id, project.slug) = ('coordinator', 'bianca.rossi', v_northlight, 'alpha');

  perform pg_temp.act_as('owner');
  perform public.invite_members(v_northlight, '{lucia.moreno@example.test, theo.grant@example.test}', (
    select jsonb_agg(jsonb_build_object('role_id', r.id, 'project_id', project.id))
    from public.roles r left join public.projects project on (project.organization_id, project.slug) = (r.organization_id, 'alpha')
    where r.key = 'member' or (r.organization_id, r.key) = (v_northlight, 'crew_member')));

  insert into public.role_eligibilities (organization_id, user_id, role_id, project_id, max_hours, reason)
  select v_northlight, person.id, r.id, project.id, 4, 'For night shoots, when the office is closed.'
  from cast_list person, public.roles r, public.projects project
  where (person.handle, r.organization_id, r.key, project.organization_id, project.slug) = ('department-head', v_northlight, 'coordinator', v_northlight, 'alpha');

  for v_asked in select * from (values
    ('ben.whitfield', 'department_head', null, 7, 'I lead the grips while Daniel is on the second unit.'),
    ('ivan.petrov', null, 'crew.view', 30, 'I need the crew list for the call sheets.')
  ) asked (handle, role, permission, days, reason) loop
    perform pg_temp.act_as(v_asked.handle);
    insert into public.access_requests (organization_id, role_id, permission_key, project_id, minutes, reason)
    select v_northlight, (select id from public.roles where (organization_id, key) = (v_northlight, v_asked.role)),
      v_asked.permission, id, v_asked.days * 1440, v_asked.reason
    from public.projects where (organization_id, slug) = (v_northlight, 'alpha');
  end loop;

  perform pg_temp.act_as('manager');
  insert into public.duty_conflicts (organization_id, permission_key, conflicting_key, reason)
  values (v_northlight, 'payments.create', 'transactions.approve_own', 'Nobody should make, approve and pay a cost alone.');
  insert into public.duty_exceptions (organization_id, conflict_id, user_id, expires_at, reason)
  select v_northlight, conflict.id, (select id from cast_list where handle = 'accountant'), date_trunc('day', now()) + interval '60 days',
    'For emergencies, while the unit is abroad.'
  from public.duty_conflicts conflict where organization_id = v_northlight;

  v_review := public.start_review(v_northlight, 'Beta, before the shoot', array[auth.uid()],
    now() + interval '1 day', (select id from public.projects where (organization_id, slug) = (v_northlight, 'beta')));
  perform public.decide_review_items(v_northlight, v_review, array(select generate_series(1, 100)), 'keep');
  perform public.close_review(v_northlight, v_review);
  perform private.state_reason(null);
  v_review := public.start_review(v_northlight, 'Quarterly review', array(select id from cast_list where handle in ('owner', 'manager')),
    date_trunc('day', now()) + interval '12 days');
  perform public.decide_review_items(v_northlight, v_review, array(select generate_series(1, 5)), 'keep');
  perform set_config('request.jwt.claims', '', true);
end $$;
