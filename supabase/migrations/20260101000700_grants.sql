-- What is given to a member or group, or kept from them: eligibilities, assignments, overrides and delegations.
-- In each, a null project_id means organization-wide, and the window is [starts_at, expires_at).

create table public.role_eligibilities (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  user_id uuid not null,
  role_id uuid not null references public.roles on delete cascade,
  project_id uuid,
  expires_at timestamptz,
  max_hours integer not null default 8 check (max_hours between 1 and 24),
  reason text check (char_length(reason) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint role_eligibilities_once unique nulls not distinct (organization_id, user_id, role_id, project_id, expires_at),
  unique (organization_id, id)
);
comment on table public.role_eligibilities is 'Lets a member switch a role on, for up to max_hours at a time. By itself it gives nothing.';
create index on public.role_eligibilities (role_id);
create index on public.role_eligibilities (organization_id, project_id);
create index on public.role_eligibilities (created_by);

create table public.user_role_assignments (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  user_id uuid not null,
  role_id uuid not null references public.roles on delete cascade,
  project_id uuid,
  starts_at timestamptz,
  expires_at timestamptz check (expires_at > starts_at),
  reason text check (char_length(reason) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  eligibility_id uuid,
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  foreign key (organization_id, eligibility_id) references public.role_eligibilities (organization_id, id) on delete cascade,
  constraint user_role_assignments_once
    unique nulls not distinct (organization_id, user_id, role_id, project_id, starts_at, expires_at)
);
comment on table public.user_role_assignments is 'Gives a member a role, in one project or organization-wide.';
comment on column public.user_role_assignments.eligibility_id is
  'Set when the member switched the role on. It ends with the eligibility, unless an admin extends or moves it.';
create index on public.user_role_assignments (role_id, organization_id);
create index on public.user_role_assignments (organization_id, project_id);
create index on public.user_role_assignments (created_by);
create index on public.user_role_assignments (eligibility_id, organization_id);

create table public.group_role_assignments (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  group_id uuid not null,
  role_id uuid not null references public.roles on delete cascade,
  project_id uuid,
  starts_at timestamptz,
  expires_at timestamptz check (expires_at > starts_at),
  reason text check (char_length(reason) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  foreign key (organization_id, group_id) references public.groups (organization_id, id) on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint group_role_assignments_once
    unique nulls not distinct (organization_id, group_id, role_id, project_id, starts_at, expires_at)
);
comment on table public.group_role_assignments is 'Gives a role to everyone who is in a group.';
create index on public.group_role_assignments (role_id, organization_id);
create index on public.group_role_assignments (organization_id, project_id);
create index on public.group_role_assignments (created_by);

create table public.user_permission_overrides (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  user_id uuid not null,
  permission_key text not null references public.permissions on update cascade on delete cascade,
  effect text not null check (effect in ('allow', 'deny')),
  project_id uuid,
  starts_at timestamptz,
  expires_at timestamptz check (expires_at > starts_at),
  reason text check (char_length(reason) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint user_permission_overrides_once
    unique nulls not distinct (organization_id, user_id, permission_key, effect, project_id, starts_at, expires_at)
);
comment on table public.user_permission_overrides is 'Allows or denies a member one permission. A deny beats every grant.';
comment on column public.user_permission_overrides.created_by is 'Who set it, and so may lift it without holding the permission.';
create index on public.user_permission_overrides (permission_key);
create index on public.user_permission_overrides (organization_id, project_id);
create index on public.user_permission_overrides (created_by);

create table public.delegations (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  delegator_id uuid not null default auth.uid(),
  delegate_id uuid not null check (delegate_id <> delegator_id),
  permission_key text not null references public.permissions on update cascade on delete cascade,
  project_id uuid,
  starts_at timestamptz,
  expires_at timestamptz not null check (isfinite(expires_at)),
  reason text check (char_length(reason) <= 1000),
  created_at timestamptz not null default now(),
  check (expires_at > starts_at),
  foreign key (organization_id, delegator_id) references public.organization_members on delete cascade,
  foreign key (organization_id, delegate_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint delegations_once
    unique nulls not distinct (organization_id, delegator_id, delegate_id, permission_key, project_id, starts_at, expires_at)
);
comment on table public.delegations is 'Lends a permission until a date, where and while the delegator holds it by role or override.';
create index on public.delegations (organization_id, delegate_id);
create index on public.delegations (organization_id, project_id);
create index on public.delegations (permission_key);

call private.protect_table('public.role_eligibilities');
call private.protect_table('public.user_role_assignments');
call private.protect_table('public.group_role_assignments');
call private.protect_table('public.user_permission_overrides');
call private.protect_table('public.delegations');
call private.serialize_changes('public.role_eligibilities');
call private.serialize_changes('public.user_role_assignments');
call private.serialize_changes('public.group_role_assignments');
call private.serialize_changes('public.user_permission_overrides');
call private.serialize_changes('public.delegations');

create view private.member_assignments with (security_invoker) as
select id, organization_id, user_id, null::uuid as group_id, role_id, project_id, starts_at, expires_at, reason, created_by
from public.user_role_assignments
union all
select a.id, organization_id, m.user_id, group_id, a.role_id, a.project_id, a.starts_at, a.expires_at, a.reason, a.created_by
from public.group_role_assignments a join public.group_members m using (organization_id, group_id);
comment on view private.member_assignments is 'Each member''s assignments: their own, and those of their groups.';
revoke all on private.member_assignments from public, anon, authenticated, service_role;
grant select on private.member_assignments to authenticated, service_role;

create view private.current_assignments with (security_invoker) as
select a.id, a.organization_id, a.user_id, a.group_id, a.project_id, a.expires_at, r.id as role_id, r.key, r.name, r.rank,
  r.is_for_creator and r.scope = 'organization' as is_owner
from private.member_assignments a join public.roles r on r.id = a.role_id
where tstzrange(a.starts_at, a.expires_at) @> statement_timestamp();
revoke all on private.current_assignments from public, anon, authenticated, service_role;

-- System roles have no organization, so no foreign key can tie a role to the assignment's tenant.
create function private.check_assignment()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_role public.roles := private.role_in(new.organization_id, new.role_id);
begin
  if v_role.scope = 'organization' and new.project_id is not null then
    perform private.reject('scope_mismatch',
      format('%s is an organization role, so it is assigned organization-wide only.', v_role.name));
  end if;
  return new;
end $$;

create trigger b_scope before insert or update of organization_id, role_id, project_id on public.role_eligibilities
  for each row execute function private.check_assignment();
create trigger b_scope before insert or update of organization_id, role_id, project_id on public.user_role_assignments
  for each row execute function private.check_assignment();
create trigger b_scope before insert or update of organization_id, role_id, project_id on public.group_role_assignments
  for each row execute function private.check_assignment();

create function private.check_permission_scope()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if new.project_id is not null
    and exists (select from public.permissions where key = new.permission_key and scope = 'organization')
  then
    perform private.reject('scope_mismatch',
      format('%s applies to the whole organization, never to one project.', private.permission_label(new.permission_key)));
  end if;
  return new;
end $$;

create trigger b_scope before insert or update of permission_key, project_id on public.user_permission_overrides
  for each row execute function private.check_permission_scope();
create trigger b_scope before insert or update of permission_key, project_id on public.delegations
  for each row execute function private.check_permission_scope();

create function private.check_delegable()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  -- When the old key is gone, the catalog has renamed it, and the delegation only follows.
  if not private.is_delegable(new.permission_key)
    and (tg_op = 'INSERT' or exists (select from public.permissions where key = old.permission_key))
  then
    perform private.reject('not_delegable', format('%s cannot be delegated.', private.permission_label(new.permission_key)));
  end if;
  return new;
end $$;

create trigger b_delegable before insert or update of permission_key on public.delegations
  for each row execute function private.check_delegable();

-- The same mismatches, made from the other side: a role or permission becomes organization-scoped.
create function private.check_widened_role()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from public.user_role_assignments where role_id = new.id and project_id is not null)
    or exists (select from public.group_role_assignments where role_id = new.id and project_id is not null)
    or exists (select from public.role_eligibilities where role_id = new.id and project_id is not null)
    or exists (select from public.invitation_roles where role_id = new.id and project_id is not null)
  then
    perform private.reject('scope_mismatch', format('%s is assigned or offered in a project, so it must stay a project role.', new.name));
  end if;
  return null;
end $$;

create trigger b_scope after update on public.roles
  for each row when (old.scope = 'project' and new.scope = 'organization')
  execute function private.check_widened_role();

create function private.check_widened_permission()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.check_roles(array(select role_id from public.role_permissions where permission_key = new.key));
  if exists (select from public.user_permission_overrides where permission_key = new.key and project_id is not null)
    or exists (select from public.delegations where permission_key = new.key and project_id is not null)
  then
    perform private.reject('scope_mismatch',
      format('%s is overridden or delegated in a project, so it must stay a project permission.', new.key));
  end if;
  return null;
end $$;

create trigger b_scope after update on public.permissions
  for each row when (old.scope = 'project' and new.scope = 'organization')
  execute function private.check_widened_permission();

call private.set_callers('{}',
  'private.check_assignment', 'private.check_permission_scope', 'private.check_delegable',
  'private.check_widened_role', 'private.check_widened_permission');
