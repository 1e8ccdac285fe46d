-- Organizations, their projects and their members.

create table public.organizations (
  id uuid primary key default gen_random_uuid(),
  slug text not null unique check (private.is_valid_slug(slug)),
  name text not null check (private.is_valid_name(name)),
  owner_id uuid default auth.uid() references public.profiles on delete set null,
  time_zone text not null default 'UTC',
  suspended_at timestamptz,
  created_at timestamptz not null default statement_timestamp()
);
comment on table public.organizations is 'A tenant.';
comment on column public.organizations.owner_id is
  'The primary owner. Null only when that account was deleted and no other permanent owner was left.';
comment on column public.organizations.time_zone is 'For dates that have no viewer: those in imports, exports and mail.';
comment on column public.organizations.suspended_at is 'Set by an operator. While it is, none of its members is active.';
create index on public.organizations (owner_id);
create index on public.organizations (id) where suspended_at is not null;

create table public.projects (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null references public.organizations on delete cascade,
  slug text not null check (private.is_valid_slug(slug)),
  name text not null check (private.is_valid_name(name)),
  archived_at timestamptz,
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default statement_timestamp(),
  unique (organization_id, slug),
  unique (organization_id, id)
);
comment on table public.projects is 'Any subdivision of an organization: a production, branch or site.';
create index on public.projects (created_by);

create table public.organization_members (
  organization_id uuid not null references public.organizations on delete cascade,
  user_id uuid not null references public.profiles on delete cascade,
  status text not null default 'active' check (status in ('active', 'suspended')),
  kind text not null default 'staff' check (kind in ('staff', 'customer', 'partner')),
  created_at timestamptz not null default now(),
  primary key (organization_id, user_id)
);
comment on table public.organization_members is 'Who belongs to an organization. Only active staff hold permissions.';
create index on public.organization_members (user_id);

call private.protect_table('public.organizations');
call private.protect_table('public.projects');
call private.protect_table('public.organization_members');

create view private.active_members with (security_invoker) as
select organization_id, user_id, kind from public.organization_members m
where status = 'active' and not exists (select from public.organizations where id = m.organization_id and suspended_at is not null);

create view private.active_staff with (security_invoker) as
select organization_id, user_id from private.active_members where kind = 'staff';
revoke all on private.active_members, private.active_staff from public, anon, authenticated, service_role;

create trigger b_keep_columns before update on public.organizations
  for each row execute function private.keep_columns('id');
create trigger b_keep_columns before update on public.projects
  for each row execute function private.keep_columns('id', 'organization_id');
create trigger b_keep_columns before update on public.organization_members
  for each row execute function private.keep_columns('organization_id', 'user_id');

create function public.list_time_zones()
returns text[] language sql stable set search_path = ''
return array(select name from pg_catalog.pg_timezone_names where name ~ '^(?!posix/|right/).*/' order by name);
comment on function public.list_time_zones is 'The zones, besides UTC, that an organization can have.';
call private.set_callers('{authenticated, service_role}', 'public.list_time_zones');

create function private.check_time_zone()
returns trigger language plpgsql set search_path = '' as $$
begin
  if new.time_zone is distinct from old.time_zone and new.time_zone <> all (public.list_time_zones()) then
    perform private.reject('unknown_time_zone', 'Name the time zone by region and city, such as Europe/Paris, or as UTC.');
  end if;
  return new;
end $$;

create trigger b_time_zone before insert or update of time_zone on public.organizations
  for each row when (new.time_zone <> 'UTC') execute function private.check_time_zone();

-- As a row trigger it looks once, at the first row of a large insert, and so refuses before each row is audited.
create function private.limit_per_organization()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_limit integer := tg_argv[0];
  v_organization_id uuid;
  v_count bigint;
begin
  if tg_level = 'STATEMENT' then
    perform set_config('gatehouse.counted', '', true);
  elsif current_setting('gatehouse.counted', true) = tg_table_name then
    return null;
  else
    perform set_config('gatehouse.counted', tg_table_name, true);
    if not exists (select from new_rows offset 1000) then
      return null;
    end if;
  end if;

  for v_organization_id in select distinct organization_id from new_rows where organization_id is not null loop
    execute format('select count(*) from %s where organization_id = $1', tg_relid::regclass)
      into v_count using v_organization_id;
    if v_count > v_limit then
      perform private.reject('limit_reached',
        format('An organization can have at most %s %s.', to_char(v_limit, 'FM999,999'), tg_argv[1]));
    end if;
  end loop;
  return null;
end $$;

create trigger b_limit after insert on public.projects referencing new table as new_rows
  for each statement execute function private.limit_per_organization(10000, 'projects');
create trigger b_limit after insert on public.organization_members referencing new table as new_rows
  for each statement execute function private.limit_per_organization(100000, 'members');
create trigger b_limit_early after insert on public.projects referencing new table as new_rows
  for each row execute function private.limit_per_organization(10000, 'projects');
create trigger b_limit_early after insert on public.organization_members referencing new table as new_rows
  for each row execute function private.limit_per_organization(100000, 'members');

create function private.refuse_if_archived()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.projects where id in (old.project_id, new.project_id) and archived_at is not null) then
    perform private.refuse('project_archived', 'This project is archived. Restore it to make changes.');
  end if;
  return null;
end $$;
comment on function private.refuse_if_archived is
  'After-row trigger for any table with a project_id: makes its rows read-only while their project is archived.';

call private.set_callers('{}', 'private.check_time_zone', 'private.limit_per_organization', 'private.refuse_if_archived');
