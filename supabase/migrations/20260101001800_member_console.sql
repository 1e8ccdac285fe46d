-- The console's calls about members. They are invokers, so they meet the same policies and guards as a
-- direct read or write. They add a reason for the audit log, and an error where no row was changed.

create function private.grant_summary(p_row jsonb, p_project text)
returns jsonb language sql stable set search_path = ''
return jsonb_build_object(
  'id', p_row -> 'id', 'project_id', p_row -> 'project_id', 'project', p_project, 'reason', p_row -> 'reason',
  'starts_at', p_row -> 'starts_at', 'expires_at', p_row -> 'expires_at',
  'is_current', tstzrange((p_row ->> 'starts_at')::timestamptz, (p_row ->> 'expires_at')::timestamptz) @> statement_timestamp());
comment on function private.grant_summary is 'Where, when and why: what every kind of grant shows in a list.';

-- These two take a whole page, because each query sets up the policies of three tables, which costs more than its rows.
create function private.assignments_of(p_organization_id uuid, p_user_ids uuid[], p_project_id uuid)
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return (
    select jsonb_object_agg(user_id, assignments) from (
      select a.user_id, jsonb_agg(private.grant_summary(to_jsonb(a), project.name) || jsonb_build_object(
        'role_id', r.id, 'role', r.name, 'group_id', a.group_id, 'group', (select name from public.groups where id = a.group_id)
      ) order by r.rank, r.name, project.name nulls first, a.starts_at) as assignments
      from private.member_assignments a
      join public.roles r on r.id = a.role_id
      left join public.projects project on project.id = a.project_id
      where a.organization_id = p_organization_id and a.user_id = any (p_user_ids)
        and (a.project_id is null or project.id is not null and coalesce(project.id = p_project_id, true))
      group by a.user_id) by_member
  );
end $$;
comment on function private.assignments_of is 'From each member who has any, to their assignments.';

create function private.invited_roles_of(p_organization_id uuid, p_emails text[], p_project_id uuid)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_object_agg(email, assignments) from (
    select a.email, jsonb_agg(private.grant_summary(to_jsonb(a), project.name) || jsonb_build_object('role_id', r.id, 'role', r.name)
      order by r.rank, r.name, project.name nulls first) as assignments
    from public.invitation_roles a
    join public.roles r on r.id = a.role_id
    left join public.projects project on project.id = a.project_id
    where a.organization_id = p_organization_id and a.email = any (p_emails)
      and (a.project_id is null or project.id is not null and coalesce(project.id = p_project_id, true))
    group by a.email) by_address;
$$;
comment on function private.invited_roles_of is 'From each invited address that has any, to the roles on offer.';

create function public.list_members(
  p_organization_id uuid, p_search text default '', p_status text default null, p_kind text default null,
  p_role_id uuid default null, p_project_id uuid default null,
  p_sort text default 'name', p_descending boolean default false, p_limit integer default 25, p_offset integer default 0,
  p_group_id uuid default null, p_with_invited boolean default true)
returns jsonb language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan set jit = off as $$
begin
  return (
    with people (user_id, invitation, status, kind, joined_at, name, email) as not materialized (
      select m.user_id, null::jsonb, m.status, m.kind, m.created_at, person.full_name, person.email
      -- A member's profile always shows. As a left join, it is not read for a count that needs no name.
      from public.organization_members m left join public.profiles person on person.id = m.user_id
      where m.organization_id = p_organization_id
        and (p_role_id is null and p_project_id is null or m.user_id in (
          select a.user_id from private.member_assignments a
          where a.organization_id = p_organization_id and (p_project_id is null or a.project_id = p_project_id)
            and (p_role_id is null or a.role_id = p_role_id and coalesce(a.expires_at > statement_timestamp(), true))))
        and (p_group_id is null or m.user_id in (
          select user_id from public.group_members where organization_id = p_organization_id and group_id = p_group_id))
      union all
      select null, jsonb_build_object('id', i.id, 'expires_at', i.expires_at, 'has_expired', i.expires_at <= statement_timestamp()),
        'invited', i.kind, i.sent_at, i.name, i.email
      from public.invitations i
      where i.organization_id = p_organization_id and i.accepted_at is null and p_with_invited and p_group_id is null
        and (p_role_id is null and p_project_id is null or i.email in (
          select a.email from public.invitation_roles a
          where a.organization_id = p_organization_id
            and (p_role_id is null or a.role_id = p_role_id) and (p_project_id is null or a.project_id = p_project_id)))
    ), found as materialized (
      select * from people where p_search <> '' and strpos(lower(concat_ws(' ', name, email)), lower(p_search)) > 0
    ), matches as not materialized (
      select *, case p_sort
          when 'joined' then to_char(joined_at at time zone 'UTC', 'YYYYMMDDHH24MISSUS')
          when 'status' then status
          else lower(coalesce(name, email))
        end as sort_value
      from (select * from people where coalesce(p_search, '') = '' union all table found) searched
      where coalesce(status = p_status, true) and coalesce(kind = p_kind, true)
    ), page as (
      select * from matches
      order by case when p_descending then sort_value end desc, sort_value, name, user_id, email
      limit least(p_limit, 1000) offset p_offset
    )
    select jsonb_build_object(
      'total', (select count(*) from matches),
      'rows', coalesce(jsonb_agg(to_jsonb(page) - 'sort_value' || jsonb_build_object('assignments', coalesce(case when user_id is null
        then (select private.invited_roles_of(p_organization_id, array(select email from page), p_project_id)) -> email
        else (select private.assignments_of(p_organization_id, array(select user_id from page), p_project_id)) -> user_id::text
      end, '[]'))), '[]'))
    from page
  );
end $$;
comment on function public.list_members is
  'A page of the members that the caller may see, with their assignments, and the total. An invitation has the status invited, and no user_id.';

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
    and private.may_see_access(p_organization_id, p_user_id, project.id);
$$;

create function public.get_member(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'user_id', m.user_id, 'status', m.status, 'kind', m.kind, 'joined_at', m.created_at,
    'name', person.full_name, 'email', person.email,
    'is_primary_owner', exists (select from public.organizations where id = p_organization_id and owner_id = p_user_id),
    'assignments', coalesce(private.assignments_of(p_organization_id, array[p_user_id], p_project_id) -> p_user_id::text, '[]'),
    'groups', array(
      select jsonb_build_object('id', g.id, 'name', g.name) from public.group_members place join public.groups g on g.id = place.group_id
      where place.organization_id = p_organization_id and place.user_id = p_user_id order by lower(g.name)),
    'overrides', (
      select coalesce(jsonb_agg(private.grant_summary(to_jsonb(o), project.name) || jsonb_build_object(
        'permission_key', p.key, 'permission', p.description, 'effect', o.effect, 'set_by', coalesce(author.full_name, author.email)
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
  'A member with their assignments, groups, overrides and resulting permissions, as far as the caller may see them.';

create function public.assign_role(
  p_organization_id uuid, p_role_id uuid, p_user_ids uuid[] default '{}', p_group_ids uuid[] default '{}', p_project_ids uuid[] default null,
  p_starts_at timestamptz default null, p_expires_at timestamptz default null, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
declare
  v_scopes uuid[] := coalesce(p_project_ids, '{null}');
begin
  perform private.begin_request(p_organization_id, p_reason);
  perform private.require_changed(cardinality(v_scopes) > 0 and coalesce(cardinality(p_user_ids || p_group_ids), 0) > 0);
  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, starts_at, expires_at, reason)
  select distinct p_organization_id, user_id, p_role_id, project_id, p_starts_at, p_expires_at, p_reason
  from unnest(p_user_ids) user_id, unnest(v_scopes) project_id;
  insert into public.group_role_assignments (organization_id, group_id, role_id, project_id, starts_at, expires_at, reason)
  select distinct p_organization_id, group_id, p_role_id, project_id, p_starts_at, p_expires_at, p_reason
  from unnest(p_group_ids) group_id, unnest(v_scopes) project_id;
end $$;
comment on function public.assign_role is 'Gives members and groups a role in some projects, or with none named organization-wide. All or nothing.';

create function public.set_override(
  p_organization_id uuid, p_user_id uuid, p_permission text, p_effect text, p_project_ids uuid[] default null,
  p_starts_at timestamptz default null, p_expires_at timestamptz default null, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  insert into public.user_permission_overrides (organization_id, user_id, permission_key, effect, project_id, starts_at, expires_at, reason)
  select distinct p_organization_id, p_user_id, p_permission, p_effect, project_id, p_starts_at, p_expires_at, p_reason
  from unnest(coalesce(p_project_ids, '{null}')) project_id;
  perform private.require_changed(found);
end $$;
comment on function public.set_override is 'Allows or denies a member a permission in some projects, or with none named organization-wide.';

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
  if not found then
    delete from public.group_role_assignments where organization_id = p_organization_id and id = p_assignment_id;
  end if;
  perform private.require_changed(found);
end $$;
comment on function public.remove_assignment is 'Takes a role away from a member or a group.';

create function public.lift_override(p_organization_id uuid, p_override_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.user_permission_overrides where organization_id = p_organization_id and id = p_override_id;
  perform private.require_changed(found);
end $$;
comment on function public.lift_override is 'Removes an allow or a deny.';

call private.set_callers('{authenticated, service_role}',
  'private.grant_summary', 'private.assignments_of', 'private.invited_roles_of', 'private.caller_sees_permissions',
  'public.list_members', 'public.get_member', 'public.assign_role', 'public.set_override',
  'public.set_member_status', 'public.remove_member', 'public.remove_assignment', 'public.lift_override');
