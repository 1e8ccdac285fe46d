-- The rules of administration, each said once. The guards in the next migrations are built from these.
--
-- A guard binds exactly those whom row-level security binds. The database owner, service_role, cascades and
-- the engine's own writes pass; a caller with no identity is bound, and refused.

create procedure private.guard_table(p_table regclass, p_guard regproc)
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger a_guard before insert or update or delete on %s
    for each row when (row_security_active(%L::regclass)) execute function %s()', p_table, p_table, p_guard);
end $$;

-- The membership test comes first, so that an outsider neither takes the lock nor learns anything.
create function private.begin_change(p_organization_id uuid)
returns void language plpgsql security definer set search_path = '' as $$
begin
  if not public.is_org_member(p_organization_id) then
    perform private.refuse('not_member', 'You are not an active member of this organization.');
  end if;
  perform private.lock_organization(p_organization_id);
end $$;

create function private.begin_request(p_organization_id uuid, p_reason text)
returns void language plpgsql set search_path = '' as $$
begin
  if row_security_active('public.organizations') then
    perform private.begin_change(p_organization_id);
  else
    perform private.begin_trusted_change(p_organization_id);
  end if;
  perform private.state_reason(p_reason);
end $$;
comment on function private.begin_request is 'The first step of an RPC that changes access: lock, and note the reason.';

create function private.begin_trusted_change(p_organization_id uuid)
returns void language sql security definer set search_path = ''
return private.lock_organization(p_organization_id);

-- row_security_active is always false inside a definer, but the role that the session has set still shows.
create function private.caller_is_trusted()
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from pg_catalog.pg_roles caller, pg_catalog.pg_class guarded
    where caller.rolname = coalesce(nullif(current_setting('role'), 'none'), session_user)
      and guarded.oid = 'public.organizations'::regclass
      and (caller.rolbypassrls or pg_has_role(caller.oid, guarded.relowner, 'usage')));
end $$;
comment on function private.caller_is_trusted is 'For definers: whether the caller is the service or the database owner.';

create function private.begin_definer_change(p_organization_id uuid)
returns void language plpgsql set search_path = '' as $$
begin
  if private.caller_is_trusted() then
    perform private.lock_organization(p_organization_id);
  else
    perform private.begin_change(p_organization_id);
  end if;
end $$;
comment on function private.begin_definer_change is 'As begin_request, from inside a definer.';

create function private.scope_label(p_project_id uuid)
returns text language sql immutable set search_path = ''
return case when p_project_id is null then 'across the whole organization' else 'in this project' end;

-- An organization-wide change reaches every project, so a deny in any one of them stands in its way.
create function private.may_administer(p_organization_id uuid, p_project_id uuid, p_permission text)
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return private.holds(p_organization_id, auth.uid(), p_project_id, p_permission)
    and (p_project_id is not null or not exists (
      select from public.user_effective_permissions
      where user_id = (select auth.uid()) and permission_key = p_permission and organization_id = p_organization_id
        and not held_during @> statement_timestamp()));
end $$;

create function private.require_permission(p_organization_id uuid, p_project_id uuid, p_permission text)
returns void language plpgsql stable set search_path = '' as $$
begin
  if not private.may_administer(p_organization_id, p_project_id, p_permission) then
    perform private.refuse('missing_permission',
      format('You need the permission %s %s.', private.permission_label(p_permission), private.scope_label(p_project_id)));
  end if;
end $$;

create function private.may_see_project(p_organization_id uuid, p_project_id uuid)
returns boolean language sql stable set search_path = ''
return private.holds(p_organization_id, auth.uid(), p_project_id, 'projects.view') or private.caller_is_trusted();

create function private.may_see_access(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns boolean language sql stable set search_path = ''
return private.holds(p_organization_id, auth.uid(), p_project_id, 'members.access.view')
  or coalesce(p_user_id = auth.uid(), false) and public.is_org_member(p_organization_id)
  or private.caller_is_trusted();
comment on function private.may_see_access is 'Whether the caller may see what that member, or with null anyone, holds in a scope.';

create function private.require_sees_access(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if not private.may_see_access(p_organization_id, p_user_id, p_project_id) then
    perform private.refuse('missing_permission',
      format('You need the permission %s %s.', private.permission_label('members.access.view'), private.scope_label(p_project_id)));
  end if;
  if p_project_id is not null and not exists (select from public.projects where (organization_id, id) = (p_organization_id, p_project_id)) then
    perform private.reject('unknown_project', 'There is no such project in this organization.');
  end if;
end $$;

create function private.sees_every_member(p_organization_id uuid)
returns boolean language sql stable set search_path = ''
return private.holds(p_organization_id, auth.uid(), null, 'members.view') or private.caller_is_trusted();

-- Held in one project, members.access.view reaches only the members whom the policy on organization_members shows.
create function private.require_sees_member(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_sees_access(p_organization_id, p_user_id, p_project_id);
  if p_user_id is distinct from auth.uid() and not private.sees_every_member(p_organization_id)
    and not exists (
      select from private.member_assignments where organization_id = p_organization_id and user_id = p_user_id
        and project_id in (select private.each_project_with('members.view')))
  then
    perform private.refuse('missing_permission', format('They are not on a team that you can see. You need the permission %s %s.',
      private.permission_label('members.view'), private.scope_label(null)));
  end if;
end $$;

-- Give only what you hold ---------------------------------------------------------------------------------

create function private.added_time(p_operation text,
  p_old_start timestamptz, p_old_end timestamptz, p_new_start timestamptz, p_new_end timestamptz)
returns tstzmultirange language sql immutable set search_path = ''
return case p_operation
  when 'INSERT' then private.time_window(p_new_start, p_new_end)
  when 'UPDATE' then private.time_window(p_new_start, p_new_end) - private.time_window(p_old_start, p_old_end)
  else '{}'
end;
comment on function private.added_time is 'The time that a write adds to a row''s window.';

-- Postgres would plan it anew for every short list of keys, which takes longer than running it.
create function private.giving_obstacles(p_organization_id uuid, p_project_id uuid, p_keys text[], p_window tstzmultirange)
returns table (permission_key text, obstacle text) language plpgsql stable
set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  -- What is past gives nothing.
  v_window tstzmultirange := p_window * private.time_window(statement_timestamp(), null);
begin
  return query
  select wanted.key, case
    when nearest.own_during @> v_window then 'not_everywhere'
    when nearest.own_during && v_window then 'not_whole_window'
    when nearest.held_during && v_window then 'only_delegated'
    else 'not_held'
  end
  from unnest(p_keys) wanted (key)
  left join lateral (
    select f.own_during, f.held_during from public.user_effective_permissions f
    where f.user_id = (select auth.uid()) and f.permission_key = wanted.key and f.organization_id = p_organization_id
      and (f.project_id is null or f.project_id = p_project_id)
    order by f.project_id nulls last limit 1
  ) nearest on true
  where not coalesce(nearest.own_during, '{}') @> v_window
    or p_project_id is null and exists (
      select from public.user_effective_permissions f
      where f.user_id = (select auth.uid()) and f.permission_key = wanted.key and f.organization_id = p_organization_id
        and not f.own_during @> v_window);
end $$;
comment on function private.giving_obstacles is 'Which of these keys the caller cannot give in that scope and window, and why.';

create function private.obstacle_label(p_obstacle text)
returns text language sql immutable set search_path = ''
return case p_obstacle
  when 'not_everywhere' then 'it is denied to you in some projects'
  when 'not_whole_window' then 'you hold it for a limited time only'
  when 'only_delegated' then 'you hold it only by delegation'
  else 'you do not hold it there yourself'
end;

create function private.require_can_give(p_organization_id uuid, p_project_id uuid, p_keys text[], p_window tstzmultirange)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_first record;
begin
  select * into v_first from private.giving_obstacles(p_organization_id, p_project_id, p_keys, p_window)
  order by permission_key limit 1;
  if found then
    perform private.refuse('cannot_give', format('You can give only what you hold. This would give %s %s, and %s.',
      private.permission_label(v_first.permission_key), private.scope_label(p_project_id), private.obstacle_label(v_first.obstacle)));
  end if;
end $$;

create function private.require_can_give_role(p_organization_id uuid, p_project_id uuid, p_role_id uuid, p_window tstzmultirange)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_can_give(p_organization_id, p_project_id,
    array(select permission_key from private.role_keys(array[p_role_id])), p_window);
end $$;

-- Rank ----------------------------------------------------------------------------------------------------

create function private.rank_of(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns integer language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(min(rank), 1001) from private.current_assignments
    where organization_id = p_organization_id and user_id = p_user_id and (project_id is null or project_id = p_project_id)
  );
end $$;
comment on function private.rank_of is 'The best current role''s rank, 1001 with none. A suspended member keeps theirs.';

create function private.outranks(p_organization_id uuid, p_project_id uuid, p_rank integer)
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return private.rank_of(p_organization_id, auth.uid(), p_project_id) < greatest(p_rank, 2);
end $$;
comment on function private.outranks is 'Whether the caller is strictly above that rank, or is rank 1.';

create function private.require_outranks_member(p_organization_id uuid, p_project_id uuid, p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if not private.outranks(p_organization_id, p_project_id, private.rank_of(p_organization_id, p_user_id, p_project_id)) then
    perform private.refuse('rank', 'You can change only members who rank below you.');
  end if;
end $$;

create function private.require_role_within_rank(p_organization_id uuid, p_project_id uuid, p_role_id uuid)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_role public.roles := private.role_in(p_organization_id, p_role_id);
begin
  if v_role.rank < private.rank_of(p_organization_id, auth.uid(), p_project_id) then
    perform private.refuse('rank', format('%s ranks above your own best role.', v_role.name));
  end if;
end $$;

create function private.caller_manages_member(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns boolean language sql stable security definer set search_path = ''
return private.may_administer(p_organization_id, p_project_id, 'members.manage')
  and p_user_id <> auth.uid()
  and exists (select from public.organization_members where organization_id = p_organization_id and user_id = p_user_id)
  and (p_project_id is null or exists (select from public.projects where organization_id = p_organization_id and id = p_project_id))
  and private.outranks(p_organization_id, p_project_id, private.rank_of(p_organization_id, p_user_id, p_project_id));

create function public.can_manage_member(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns boolean language sql stable set search_path = ''
return private.caller_manages_member(p_organization_id, p_user_id, p_project_id);
comment on function public.can_manage_member is
  'Whether the caller holds members.manage in that scope, and outranks that other member there.';

-- Not yourself, and no lock-out ---------------------------------------------------------------------------

create function private.require_other(p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if p_user_id = auth.uid() then
    perform private.refuse('not_yourself', 'You cannot change your own access. Ask another admin.');
  end if;
end $$;

create function private.protect_primary_owner(p_organization_id uuid, p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.organizations where id = p_organization_id and owner_id = p_user_id) then
    perform private.refuse('primary_owner',
      'The primary owner stays an active owner, with every administration permission, until they transfer ownership.');
  end if;
end $$;

create function private.deny_locks_out(p_permission text)
returns boolean language sql stable set search_path = ''
return exists (
  select from private.permission_closure c join public.permissions p on p.key = c.permission_key
  where c.implied_key = p_permission and p.is_administrative
);

call private.set_callers('{authenticated}', 'private.begin_change');
call private.set_callers('{service_role}', 'private.begin_trusted_change');
call private.set_callers('{authenticated, service_role}',
  'private.begin_request', 'private.caller_manages_member', 'public.can_manage_member');
call private.set_callers('{}',
  'private.begin_definer_change', 'private.guard_table', 'private.scope_label', 'private.may_administer', 'private.require_permission',
  'private.giving_obstacles', 'private.obstacle_label', 'private.require_can_give', 'private.require_can_give_role',
  'private.rank_of', 'private.outranks', 'private.require_outranks_member', 'private.require_other',
  'private.protect_primary_owner', 'private.deny_locks_out', 'private.caller_is_trusted', 'private.may_see_project',
  'private.may_see_access', 'private.require_sees_access', 'private.sees_every_member', 'private.require_sees_member',
  'private.added_time', 'private.require_role_within_rank');
