-- Roles: what a holder may do. Where and when is said by an assignment.

create table public.roles (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid references public.organizations on delete cascade,
  key text not null check (key ~ '^\S{1,200}$'),
  name text not null check (private.is_valid_name(name)),
  description text not null default '' check (char_length(description) <= 1000),
  scope text not null default 'project' check (scope in ('organization', 'project')),
  rank integer not null default 500 check (rank between 1 and 1000),
  base_role_id uuid references public.roles on delete set null,
  is_inheritable boolean not null default true,
  is_for_creator boolean not null default false check (not is_for_creator or organization_id is null),
  version integer not null default 1,
  created_at timestamptz not null default now(),
  unique nulls not distinct (organization_id, key),
  unique (organization_id, id)
);
comment on table public.roles is 'System roles (no organization) and each organization''s custom ones. A lower rank is higher.';
comment on column public.roles.is_for_creator is 'Given to whoever creates an organization, or a project: one per scope.';
comment on column public.roles.version is 'Grows with each change to the role or its permissions.';
create index on public.roles (base_role_id);
create unique index on public.roles (scope) where is_for_creator;

create table public.role_permissions (
  role_id uuid not null references public.roles on delete cascade,
  permission_key text not null references public.permissions on update cascade on delete cascade,
  organization_id uuid,
  primary key (role_id, permission_key),
  foreign key (organization_id, role_id) references public.roles (organization_id, id) on delete cascade
);
comment on table public.role_permissions is 'The permissions that a role names itself. organization_id is copied from the role.';
create index on public.role_permissions (permission_key);
create index on public.role_permissions (organization_id, role_id);

call private.protect_table('public.roles');
call private.protect_table('public.role_permissions');
call private.serialize_changes('public.roles');
call private.serialize_changes('public.role_permissions');

create trigger b_keep_columns before update on public.roles
  for each row execute function private.keep_columns('id', 'organization_id');
create trigger b_limit after insert on public.roles referencing new table as new_rows
  for each statement execute function private.limit_per_organization(1000, 'custom roles');

create function private.role_in(p_organization_id uuid, p_role_id uuid)
returns public.roles language plpgsql stable set search_path = '' as $$
declare
  v_role public.roles;
begin
  select * into v_role from public.roles
  where id = p_role_id and (organization_id is null or organization_id = p_organization_id);
  if not found then
    perform private.reject('unknown_role', 'There is no such role in this organization.');
  end if;
  return v_role;
end $$;
comment on function private.role_in is 'A role that this organization can use. Another tenant''s is as unknown as a missing one.';

create function private.role_lineage(p_role_ids uuid[])
returns table (role_id uuid, ancestor_id uuid, depth integer) language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  with recursive lineage (role_id, ancestor_id, base_role_id, depth) as (
    select id, id, base_role_id, 0 from public.roles where id = any (p_role_ids)
    union all
    select lineage.role_id, base.id, base.base_role_id, lineage.depth + 1
    from lineage join public.roles base on base.id = lineage.base_role_id
    where lineage.depth <= 8
  )
  select role_id, ancestor_id, depth from lineage;
end $$;
comment on function private.role_lineage is 'Each role with itself and its base roles, to one step past the limit, so that a cycle ends.';

create function private.with_heirs(p_role_ids uuid[])
returns uuid[] language sql stable set search_path = '' as $$
  with recursive family (id) as (
    select unnest(p_role_ids)
    union
    select heir.id from family join public.roles heir on heir.base_role_id = family.id
  )
  select array(table family);
$$;

create function private.role_keys(p_role_ids uuid[])
returns table (role_id uuid, permission_key text) language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  select distinct lineage.role_id, c.implied_key
  from private.role_lineage(p_role_ids) lineage
  join public.role_permissions named on named.role_id = lineage.ancestor_id
  join private.permission_closure c on c.permission_key = named.permission_key;
end $$;
comment on function private.role_keys is 'All that each role grants: named, inherited and implied.';

-- has_role and allowedRoles go by key, so no custom role may pass for a system role or a portal kind.
create function private.is_reserved_role_key(p_key text)
returns boolean language sql stable security definer set search_path = ''
return p_key in ('customer', 'partner')
  or exists (select from public.roles where organization_id is null and key = p_key);

create function private.prepare_role()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if new.key is distinct from old.key then
    if new.organization_id is null then
      update public.roles set key = key || '_' || left(id::text, 8) where key = new.key and organization_id is not null;
    elsif private.is_reserved_role_key(new.key) then
      perform private.reject('reserved_key', format('The key %s belongs to a system role.', new.key));
    end if;
  end if;
  if new is distinct from old then
    new.version := coalesce(old.version, 0) + 1;
  end if;
  return new;
end $$;

create trigger b_prepare before insert or update on public.roles
  for each row execute function private.prepare_role();

create function private.check_roles(p_role_ids uuid[])
returns void language plpgsql set search_path = '' as $$
declare
  v_family uuid[] := private.with_heirs(p_role_ids);
  v_name text;
begin
  perform private.role_in(organization_id, base_role_id)
  from public.roles where id = any (p_role_ids) and base_role_id is not null;

  if exists (select from private.role_lineage(v_family) where depth > 0 and ancestor_id = role_id) then
    perform private.reject('cycle', 'A role cannot extend itself, or a role that extends it.');
  end if;
  if exists (select from private.role_lineage(v_family) where depth > 8) then
    perform private.reject('too_deep', 'Base roles can be at most 8 deep.');
  end if;

  select heir.name into v_name from public.roles heir join public.roles base on base.id = heir.base_role_id
  where heir.id = any (v_family) and heir.scope = 'project' and base.scope = 'organization';
  if found then
    perform private.reject('scope_mismatch', format('%s is a project role, so it cannot extend an organization role.', v_name));
  end if;

  select r.name into v_name
  from public.roles r
  join public.role_permissions named on named.role_id = r.id
  join public.permissions p on p.key = named.permission_key
  where r.id = any (p_role_ids) and r.scope = 'project' and p.scope = 'organization';
  if found then
    perform private.reject('scope_mismatch', format('%s is a project role, so it holds project permissions only.', v_name));
  end if;
end $$;

create function private.check_changed_roles()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.check_roles(array(select id from new_rows));
  return null;
end $$;

create trigger b_check_insert after insert on public.roles referencing new table as new_rows
  for each statement execute function private.check_changed_roles();
create trigger b_check_update after update on public.roles referencing new table as new_rows
  for each statement execute function private.check_changed_roles();

create function private.copy_role_organization()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  new.organization_id := (select organization_id from public.roles where id = new.role_id);
  return new;
end $$;

create trigger b_copy_organization before insert or update on public.role_permissions
  for each row execute function private.copy_role_organization();

-- The update runs the role's own checks, which cover the scope of its permissions.
create function private.count_role_edit()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('update public.roles set version = version + 1 where id in (select role_id from %s changed)',
    private.changed_rows(tg_op));
  return null;
end $$;

call private.after_each_statement('public.role_permissions', 'b_count', 'private.count_role_edit()');

call private.set_callers('{authenticated, service_role}', 'private.is_reserved_role_key');
call private.set_callers('{}',
  'private.role_in', 'private.role_lineage', 'private.with_heirs', 'private.role_keys', 'private.prepare_role',
  'private.check_roles', 'private.check_changed_roles', 'private.copy_role_organization', 'private.count_role_edit');
