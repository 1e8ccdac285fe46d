-- Demo data: an invented company. Every account's password is gatehouse-demo, so never load this into a database
-- that holds anything real.

do $$
declare
  v_password text := extensions.crypt('gatehouse-demo', extensions.gen_salt('bf', 10));
  v_acme uuid := gen_random_uuid();
begin
  -- everywhere and alpha name a role. The label puts the account on the sign-in page.
  create temporary table people (
    position serial, id uuid default gen_random_uuid(), handle text, name text, everywhere text, alpha text, label text
  ) on commit drop;
  insert into people (handle, name, everywhere, alpha, label) values
    ('owner', 'Olga Brandt', null, null, 'Owner'),
    ('manager', 'Malik Osei', 'manager', null, 'Manager'),
    ('member', 'Mei Tan', 'member', 'project_member', 'Member of Alpha'),
    ('viewer', 'Victor Ruiz', 'member', 'project_viewer', 'Viewer of Alpha'),
    ('customer', 'Clara Nyberg', null, null, 'Customer (portal)');

  -- Supabase Auth needs an identity row, and empty strings rather than nulls in the token columns.
  insert into auth.users (id, aud, role, email, encrypted_password, email_confirmed_at, raw_app_meta_data,
    raw_user_meta_data, confirmation_token, recovery_token, email_change, email_change_token_new,
    email_change_token_current, phone_change, phone_change_token, reauthentication_token, created_at, updated_at)
  select id, 'authenticated', 'authenticated', handle || '@example.test', v_password, now(),
    jsonb_build_object('provider', 'email', 'providers', array['email'], 'demo_label', label),
    jsonb_build_object('full_name', name), '', '', '', '', '', '', '', '', now() + position * interval '1 ms', now()
  from people;
  if exists (select from information_schema.columns where (table_schema, table_name, column_name) = ('auth', 'users', 'instance_id')) then
    update auth.users set instance_id = '00000000-0000-0000-0000-000000000000' where id in (select id from people);
  end if;
  insert into auth.identities (id, user_id, provider, provider_id, identity_data, last_sign_in_at, created_at, updated_at)
  select gen_random_uuid(), id, 'email', id::text,
    jsonb_build_object('sub', id, 'email', handle || '@example.test', 'email_verified', true), now(), now(), now()
  from people;

  insert into public.organizations (id, slug, name, owner_id) select v_acme, 'acme', 'Acme', id from people where handle = 'owner';
  insert into public.projects (organization_id, slug, name) values (v_acme, 'alpha', 'Alpha'), (v_acme, 'beta', 'Beta');
  insert into public.organization_members (organization_id, user_id, kind)
  select v_acme, id, case handle when 'customer' then 'customer' else 'staff' end from people where handle <> 'owner';
  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id)
  select v_acme, person.id, r.id, project.id
  from people person
  cross join lateral (values (null, person.everywhere), ('alpha', person.alpha)) given (slug, role)
  join public.roles r on r.key = given.role and r.organization_id is null
  left join public.projects project on project.organization_id = v_acme and project.slug = given.slug;
end $$;
