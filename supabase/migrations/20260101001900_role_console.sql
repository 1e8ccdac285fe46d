-- The console's calls about roles. Invokers, like those about members.

create function public.get_catalog()
returns jsonb language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'key', key, 'scope', scope, 'module', module, 'description', coalesce(nullif(description, ''), key),
    'implies', array(select implied_key from public.permission_implications where permission_key = key order by 1)
  ) order by sort_order, key), '[]')
  from public.permissions;
$$;
comment on function public.get_catalog is 'Every permission, with what it directly implies.';

create function public.list_roles(p_organization_id uuid, p_count_holders boolean default true)
returns jsonb language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'id', r.id, 'key', r.key, 'name', r.name, 'description', r.description, 'scope', r.scope, 'rank', r.rank,
    'base_role_id', r.base_role_id, 'is_system', r.organization_id is null, 'is_inheritable', r.is_inheritable,
    'version', r.version, 'holders', case when p_count_holders then coalesce(held.holders, 0) end,
    'is_offered', case when p_count_holders then r.id in (
      select role_id from public.role_eligibilities where organization_id = p_organization_id
      union all
      select role_id from public.group_role_assignments where organization_id = p_organization_id) end,
    'invited', case when p_count_holders then (
      select count(distinct email) from public.invitation_roles where (organization_id, role_id) = (p_organization_id, r.id)) end,
    'permissions', array(select permission_key from public.role_permissions where role_id = r.id order by 1)
  ) order by r.rank, lower(r.name)), '[]')
  from public.roles r
  left join (
    select role_id, count(distinct user_id) as holders from private.member_assignments
    where p_count_holders and organization_id = p_organization_id and coalesce(expires_at > statement_timestamp(), true)
    group by role_id
  ) held on held.role_id = r.id
  where r.organization_id is null or r.organization_id = p_organization_id;
$$;
comment on function public.list_roles is
  'The roles that an organization can use, with how many hold each now or will, how many are invited to it, '
  'and whether a group or an eligibility offers it. Counting reads every assignment.';

create function private.caller_authority(p_organization_id uuid, p_project_id uuid)
returns jsonb language sql stable security definer set search_path = '' as $$
  select jsonb_build_object(
    'rank', private.rank_of(p_organization_id, auth.uid(), p_project_id),
    'obstacles', (
      select coalesce(jsonb_object_agg(permission_key, obstacle), '{}')
      from private.giving_obstacles(p_organization_id, p_project_id, array(select key from public.permissions), '{(,)}')))
  where public.is_org_member(p_organization_id);
$$;

create function public.get_my_authority(p_organization_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = ''
return private.caller_authority(p_organization_id, p_project_id);
comment on function public.get_my_authority is
  'The caller''s rank in a scope, and for each key that they cannot give there with no end, the reason.';

create function private.new_role_key(p_organization_id uuid, p_name text)
returns text language sql stable set search_path = '' as $$
  select candidate
  from (select coalesce(nullif(btrim(left(regexp_replace(lower(p_name), '[^a-z0-9]+', '_', 'g'), 60), '_'), ''), 'role')) named (stem),
    generate_series(1, 1100) n,
    lateral (select case n when 1 then stem else stem || '_' || n end) numbered (candidate)
  where candidate not in (select key from public.roles where organization_id = p_organization_id)
    and not private.is_reserved_role_key(candidate)
  limit 1;
$$;

create function private.require_free_role_name(p_organization_id uuid, p_name text, p_role_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if exists (
    select from public.roles
    where (organization_id is null or organization_id = p_organization_id)
      and lower(name) = lower(p_name) and id is distinct from p_role_id
  ) then
    perform private.refuse('name_taken', 'Another role has this name.', '23505');
  end if;
end $$;

-- Each permission is guarded and audited, so a whole catalog of them outlasts the Data API's usual timeout.
create function public.create_role(
  p_organization_id uuid, p_name text, p_scope text, p_rank integer, p_permissions text[],
  p_description text default '', p_base_role_id uuid default null, p_reason text default null)
returns uuid language plpgsql set search_path = '' set statement_timeout = '60s' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  perform private.begin_request(p_organization_id, p_reason);
  perform private.require_free_role_name(p_organization_id, p_name, null);
  insert into public.roles (id, organization_id, key, name, description, scope, rank, base_role_id)
  values (v_id, p_organization_id, private.new_role_key(p_organization_id, p_name), p_name, p_description, p_scope, p_rank, p_base_role_id);
  insert into public.role_permissions (role_id, permission_key) select distinct v_id, unnest(p_permissions);
  return v_id;
end $$;
comment on function public.create_role is 'Creates a custom role with its permissions, all or nothing.';

create function public.update_role(
  p_organization_id uuid, p_role_id uuid, p_version integer, p_name text, p_rank integer, p_permissions text[],
  p_description text default '', p_base_role_id uuid default null, p_reason text default null)
returns void language plpgsql set search_path = '' set statement_timeout = '60s' as $$
declare
  v_role public.roles;
  v_violations private.violation[];
begin
  perform private.begin_request(p_organization_id, p_reason);
  v_violations := private.defer_duty_check(p_organization_id);
  select * into v_role from public.roles where id = p_role_id and organization_id = p_organization_id;
  perform private.require_changed(found);
  if v_role.version is distinct from p_version then
    perform private.refuse('stale_edit', 'Someone else has changed this role since you opened it. Nothing was saved.', 'PT409');
  end if;
  if lower(p_name) <> lower(v_role.name) then
    perform private.require_free_role_name(p_organization_id, p_name, p_role_id);
  end if;

  -- Additions come first: the editor may hold this very role, and need what the later steps take away.
  insert into public.role_permissions (role_id, permission_key)
  select p_role_id, unnest(p_permissions) except select role_id, permission_key from public.role_permissions where role_id = p_role_id;
  update public.roles set name = p_name, description = p_description, rank = p_rank, base_role_id = p_base_role_id
  where id = p_role_id;
  perform private.require_changed(found);
  delete from public.role_permissions where role_id = p_role_id and permission_key <> all (p_permissions);
  perform private.require_changed(
    not exists (select from public.role_permissions where role_id = p_role_id and permission_key <> all (p_permissions)));
  perform private.finish_duty_check(p_organization_id, v_violations);
end $$;
comment on function public.update_role is 'Saves a custom role, all or nothing, if p_version is still its version.';

create function public.delete_role(
  p_organization_id uuid, p_role_id uuid, p_replacement_id uuid default null, p_reason text default null)
returns void language plpgsql set search_path = '' set statement_timeout = '60s' as $$
declare
  v_violations private.violation[];
begin
  perform private.begin_request(p_organization_id, p_reason);
  v_violations := private.defer_duty_check(p_organization_id);
  if p_replacement_id = p_role_id then
    perform private.reject('same_role', 'Move the holders to another role than the one that is deleted.');
  end if;
  if p_replacement_id is not null then
    -- Those who have the replacement already need no second one, and what has ended is not carried over.
    insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, starts_at, expires_at, reason)
    select organization_id, user_id, p_replacement_id, project_id, starts_at, expires_at, reason
    from public.user_role_assignments
    where organization_id = p_organization_id and role_id = p_role_id and coalesce(expires_at > statement_timestamp(), true)
    on conflict do nothing;
    insert into public.role_eligibilities (organization_id, user_id, role_id, project_id, expires_at, max_hours, reason)
    select organization_id, user_id, p_replacement_id, project_id, expires_at, max_hours, reason
    from public.role_eligibilities
    where organization_id = p_organization_id and role_id = p_role_id and coalesce(expires_at > statement_timestamp(), true)
    on conflict do nothing;
    insert into public.group_role_assignments (organization_id, group_id, role_id, project_id, starts_at, expires_at, reason)
    select organization_id, group_id, p_replacement_id, project_id, starts_at, expires_at, reason
    from public.group_role_assignments
    where organization_id = p_organization_id and role_id = p_role_id and coalesce(expires_at > statement_timestamp(), true)
    on conflict do nothing;
  end if;
  delete from public.roles where id = p_role_id and organization_id = p_organization_id;
  perform private.require_changed(found);
  perform private.finish_duty_check(p_organization_id, v_violations);
end $$;
comment on function public.delete_role is 'Deletes a custom role. Its holders get the replacement, in the same scopes and windows.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_authority', 'private.new_role_key', 'private.require_free_role_name', 'public.get_catalog',
  'public.list_roles', 'public.get_my_authority', 'public.create_role', 'public.update_role', 'public.delete_role');
