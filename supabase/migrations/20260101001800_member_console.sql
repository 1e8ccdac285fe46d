-- The console's calls about members. They are invokers, so they meet the same policies and guards as a
-- direct read or write. They add a reason for the audit log, and an error where no row was changed.

create function private.require_changed(p_changed boolean)
returns void language plpgsql set search_path = '' as $$
begin
  if not p_changed then
    perform private.refuse('no_change', 'Nothing was changed: it no longer exists, or you may not change it.');
  end if;
end $$;

create function private.assignments_of(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns jsonb language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'id', a.id, 'role_id', r.id, 'role', r.name, 'project_id', a.project_id, 'project', project.name,
    'starts_at', a.starts_at, 'expires_at', a.expires_at, 'reason', a.reason,
    'is_current', tstzrange(a.starts_at, a.expires_at) @> statement_timestamp()
  ) order by r.rank, r.name, project.name nulls first, a.starts_at), '[]')
  from public.user_role_assignments a
  join public.roles r on r.id = a.role_id
  left join public.projects project on project.id = a.project_id
  where a.organization_id = p_organization_id and a.user_id = p_user_id
    and (a.project_id is null or project.id is not null and coalesce(project.id = p_project_id, true));
$$;

create function public.list_members(
  p_organization_id uuid, p_search text default '', p_status text default null, p_kind text default null,
  p_role_id uuid default null, p_project_id uuid default null,
  p_sort text default 'name', p_descending boolean default false, p_limit integer default 25, p_offset integer default 0)
returns jsonb language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan set jit = off as $$
begin
  return (
    with matches as (
      select m.user_id, m.status, m.kind, m.created_at as joined_at, person.full_name as name, person.email,
        case p_sort
          when 'joined' then to_char(m.created_at at time zone 'UTC', 'YYYYMMDDHH24MISSUS')
          when 'status' then m.status
          else lower(coalesce(person.full_name, person.email))
        end as sort_value
      from public.organization_members m join public.profiles person on person.id = m.user_id
      where m.organization_id = p_organization_id
        and coalesce(m.status = p_status, true) and coalesce(m.kind = p_kind, true)
        and (coalesce(p_search, '') = '' or strpos(lower(concat_ws(' ', person.full_name, person.email)), lower(p_search)) > 0)
        and (p_role_id is null and p_project_id is null or m.user_id in (
          select a.user_id from public.user_role_assignments a
          where a.organization_id = p_organization_id
            and (p_role_id is null or a.role_id = p_role_id) and (p_project_id is null or a.project_id = p_project_id)))
    ), page as (
      select * from matches
      order by case when p_descending then sort_value end desc, sort_value, lower(name), user_id
      limit least(p_limit, 1000) offset p_offset
    )
    select jsonb_build_object(
      'total', (select count(*) from matches),
      'rows', coalesce(jsonb_agg(to_jsonb(page) - 'sort_value' || jsonb_build_object(
        'assignments', private.assignments_of(p_organization_id, user_id, p_project_id))), '[]'))
    from page
  );
end $$;
comment on function public.list_members is 'A page of the members that the caller may see, with their assignments, and the total.';

create function private.caller_sees_permissions(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns jsonb language sql stable security definer set search_path = '' as $$
  with scopes (project_id) as (
    select p_project_id
    union
    select project_id from public.user_effective_permissions
    where p_project_id is null and organization_id = p_organization_id and user_id = p_user_id
  )
  select coalesce(jsonb_agg(jsonb_build_object(
    'project_id', project.id, 'project', project.name,
    'permissions', private.permissions_at(p_organization_id, p_user_id, project.id, statement_timestamp())
  ) order by lower(project.name) nulls first), '[]')
  from scopes left join public.projects project on project.id = scopes.project_id and project.organization_id = p_organization_id
  where public.is_org_member(p_organization_id)
    and (scopes.project_id is null or private.holds(p_organization_id, auth.uid(), project.id, 'projects.view') and project.id is not null)
    and (p_user_id = auth.uid() or private.holds(p_organization_id, auth.uid(), project.id, 'members.access.view'));
$$;

create function public.get_member(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'user_id', m.user_id, 'status', m.status, 'kind', m.kind, 'joined_at', m.created_at,
    'name', person.full_name, 'email', person.email,
    'is_primary_owner', exists (select from public.organizations where id = p_organization_id and owner_id = p_user_id),
    'assignments', private.assignments_of(p_organization_id, p_user_id, p_project_id),
    'overrides', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'id', o.id, 'permission_key', p.key, 'permission', p.description, 'effect', o.effect,
        'project_id', o.project_id, 'project', project.name, 'starts_at', o.starts_at, 'expires_at', o.expires_at,
        'reason', o.reason, 'set_by', coalesce(author.full_name, author.email),
        'is_current', tstzrange(o.starts_at, o.expires_at) @> statement_timestamp()
      ) order by o.created_at, o.id), '[]')
      from public.user_permission_overrides o
      join public.permissions p on p.key = o.permission_key
      left join public.projects project on project.id = o.project_id
      left join public.profiles author on author.id = o.created_by
      where o.organization_id = p_organization_id and o.user_id = p_user_id
        and (o.project_id is null or project.id is not null and coalesce(project.id = p_project_id, true))),
    'scopes', private.caller_sees_permissions(p_organization_id, p_user_id, p_project_id))
  from public.organization_members m join public.profiles person on person.id = m.user_id
  where m.organization_id = p_organization_id and m.user_id = p_user_id;
$$;
comment on function public.get_member is
  'A member with their assignments, overrides and resulting permissions, as far as the caller may see them.';

create function public.set_member_status(p_organization_id uuid, p_user_id uuid, p_status text, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  update public.organization_members set status = p_status where organization_id = p_organization_id and user_id = p_user_id;
  perform private.require_changed(found);
end $$;
comment on function public.set_member_status is 'Suspends or restores a member.';

create function public.remove_member(p_organization_id uuid, p_user_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  if p_user_id = auth.uid() then
    -- Portal members may leave too, and begin_request admits only staff. The table's triggers take the lock.
    perform private.state_reason(p_reason);
  else
    perform private.begin_request(p_organization_id, p_reason);
  end if;
  delete from public.organization_members where organization_id = p_organization_id and user_id = p_user_id;
  perform private.require_changed(found);
end $$;
comment on function public.remove_member is 'Removes a member, with all their grants.';

create function public.remove_assignment(p_organization_id uuid, p_assignment_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.user_role_assignments where organization_id = p_organization_id and id = p_assignment_id;
  perform private.require_changed(found);
end $$;
comment on function public.remove_assignment is 'Takes a role away from a member.';

create function public.lift_override(p_organization_id uuid, p_override_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.user_permission_overrides where organization_id = p_organization_id and id = p_override_id;
  perform private.require_changed(found);
end $$;
comment on function public.lift_override is 'Removes an allow or a deny.';

call private.set_callers('{authenticated, service_role}',
  'private.require_changed', 'private.assignments_of', 'private.caller_sees_permissions', 'public.list_members',
  'public.get_member', 'public.set_member_status', 'public.remove_member', 'public.remove_assignment', 'public.lift_override');
