-- Questions about the caller, answered from the facts. Policies use the ones that return arrays, inside
-- a sub-select, so that they run once per statement:
--
--   project_id = any ((select public.projects_with('invoices.view'))::uuid[])
--
-- The private halves are plpgsql because it keeps their plans between calls.

create function private.permissions_at(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_at timestamptz)
returns text[] language plpgsql stable set search_path = '' as $$
begin
  return array(
    select permission_key from (
      select distinct on (permission_key) permission_key, held_during
      from public.user_effective_permissions
      where organization_id = p_organization_id and user_id = p_user_id
        and (project_id is null or project_id = p_project_id)
      order by permission_key, project_id nulls last
    ) nearest where held_during @> p_at
  );
end $$;
comment on function private.permissions_at is 'The keys that today''s facts give a member in a scope at an instant.';

create function private.holds(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_permission text)
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return coalesce((
    select held_during @> statement_timestamp() from public.user_effective_permissions
    where user_id = p_user_id and permission_key = p_permission and organization_id = p_organization_id
      and (project_id is null or project_id = p_project_id)
    order by project_id nulls last limit 1
  ), false);
end $$;

create function private.holds_unaided(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_permission text)
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return coalesce((
    select own_during @> statement_timestamp() from public.user_effective_permissions
    where user_id = p_user_id and permission_key = p_permission and organization_id = p_organization_id
      and (project_id is null or project_id = p_project_id)
    order by project_id nulls last limit 1
  ), false);
end $$;
comment on function private.holds_unaided is 'As holds, but by role or override: a delegation does not count.';

create function private.caller_holds(p_organization_id uuid, p_project_id uuid, p_permission text)
returns boolean language plpgsql stable security definer set search_path = '' as $$
begin
  return private.holds(
    coalesce((select organization_id from public.projects where id = p_project_id), p_organization_id),
    auth.uid(), p_project_id, p_permission);
end $$;

create function private.caller_organizations()
returns uuid[] language plpgsql stable security definer set search_path = '' as $$
begin
  return array(select organization_id from private.active_staff where user_id = (select auth.uid()));
end $$;

create function private.caller_organizations_with(p_permission text, p_in_any_project boolean default false)
returns uuid[] language plpgsql stable security definer set search_path = '' as $$
begin
  return array(
    select distinct organization_id from public.user_effective_permissions
    where user_id = (select auth.uid()) and permission_key = p_permission
      and (project_id is null or p_in_any_project) and held_during @> statement_timestamp()
  );
end $$;

create function private.caller_projects_with(p_permission text)
returns uuid[] language plpgsql stable security definer set search_path = '' as $$
begin
  return array(
    with facts as materialized (
      select organization_id, project_id, held_during @> statement_timestamp() as held
      from public.user_effective_permissions where user_id = (select auth.uid()) and permission_key = p_permission
    )
    select project_id from facts where project_id is not null and held
    union all
    select id from public.projects
    where organization_id = any (array(select organization_id from facts where project_id is null and held))
      and id not in (select project_id from facts where project_id is not null)
  );
end $$;

-- "= any" is best where an index applies it. Under an "or" none can, and Postgres would walk the array for each row.
create function private.each_project_with(p_permission text)
returns setof uuid language plpgsql stable set search_path = '' as $$
begin
  return query select unnest(private.caller_projects_with(p_permission));
end $$;
comment on function private.each_project_with is 'projects_with as rows, for "project_id in (select …)", which is hashed.';

create function private.caller_projects_without(p_permission text)
returns uuid[] language plpgsql stable security definer set search_path = '' as $$
begin
  return array(
    select project_id from public.user_effective_permissions
    where user_id = (select auth.uid()) and permission_key = p_permission
      and project_id is not null and not held_during @> statement_timestamp()
  );
end $$;
comment on function private.caller_projects_without is 'The exceptions to an organization-wide grant.';

create function private.roles_of(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns text[] language plpgsql stable set search_path = '' as $$
begin
  return coalesce((
    select case when m.kind <> 'staff' then array[m.kind] else array(
      select key from private.current_assignments a
      where (a.organization_id, a.user_id) = (m.organization_id, m.user_id)
        and (a.project_id is null or a.project_id = p_project_id)
      group by key order by min(rank), key
    ) end
    from private.active_members m where m.organization_id = p_organization_id and m.user_id = p_user_id
  ), '{}');
end $$;
comment on function private.roles_of is 'Role keys, best first. A portal member''s kind stands as their one role.';

create function private.caller_roles(p_organization_id uuid, p_project_id uuid)
returns text[] language sql stable security definer set search_path = ''
return private.roles_of(p_organization_id, auth.uid(), p_project_id);

create function public.member_organizations()
returns uuid[] language sql stable set search_path = ''
return private.caller_organizations();
comment on function public.member_organizations is 'For policies: the organizations where the caller is active staff.';

create function public.organizations_with(p_permission text, p_in_any_project boolean default false)
returns uuid[] language sql stable set search_path = ''
return private.caller_organizations_with(p_permission, p_in_any_project);
comment on function public.organizations_with is
  'For policies: where the caller holds the permission organization-wide or, with p_in_any_project, in any scope.';

create function public.projects_with(p_permission text)
returns uuid[] language sql stable set search_path = ''
return private.caller_projects_with(p_permission);
comment on function public.projects_with is 'For policies: the projects in which the caller holds the permission.';

create function public.is_org_member(p_organization_id uuid)
returns boolean language sql stable set search_path = ''
return coalesce(p_organization_id = any (private.caller_organizations()), false);
comment on function public.is_org_member is 'Whether the caller is active staff there.';

create function public.has_permission(p_organization_id uuid, p_permission text)
returns boolean language sql stable set search_path = ''
return private.caller_holds(p_organization_id, null, p_permission);
comment on function public.has_permission is 'Whether the caller holds the permission organization-wide.';

create function public.has_project_permission(p_project_id uuid, p_permission text)
returns boolean language sql stable set search_path = ''
return private.caller_holds(null, p_project_id, p_permission);
comment on function public.has_project_permission is 'Whether the caller holds the permission in that project.';

create function public.has_role(p_organization_id uuid, p_role text)
returns boolean language sql stable set search_path = ''
return coalesce(p_role = any (private.caller_roles(p_organization_id, null)), false);
comment on function public.has_role is 'Whether the caller is assigned the role with that key organization-wide, now.';

create function public.is_org_owner(p_organization_id uuid)
returns boolean language sql stable set search_path = ''
return public.has_role(p_organization_id, (select key from public.roles where is_for_creator and scope = 'organization'));
comment on function public.is_org_owner is 'Whether the caller is one of the organization''s owners, primary or not.';

call private.set_callers('{}', 'private.permissions_at', 'private.holds', 'private.holds_unaided', 'private.roles_of');
call private.set_callers('{authenticated, service_role}',
  'private.caller_holds', 'private.caller_organizations', 'private.caller_organizations_with',
  'private.caller_projects_with', 'private.each_project_with', 'private.caller_projects_without', 'private.caller_roles',
  'public.member_organizations', 'public.organizations_with', 'public.projects_with', 'public.is_org_member',
  'public.has_permission', 'public.has_project_permission', 'public.has_role', 'public.is_org_owner');
