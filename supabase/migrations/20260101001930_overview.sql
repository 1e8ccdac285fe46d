-- What an admin should look at first. An invoker, so each part holds only what the caller could list.

create function public.get_access_overview(p_organization_id uuid, p_project_id uuid default null, p_limit integer default 5)
returns jsonb language sql stable set search_path = '' set jit = off as $$
  with grants (kind, id, user_id, group_id, role_id, permission_key, project_id, starts_at, expires_at, created_at) as not materialized (
    select 'role', id, user_id, null::uuid, role_id, null, project_id, starts_at, expires_at, created_at
    from public.user_role_assignments where organization_id = p_organization_id
    union all
    select 'role', id, null, group_id, role_id, null, project_id, starts_at, expires_at, created_at
    from public.group_role_assignments where organization_id = p_organization_id
    union all
    select effect, id, user_id, null, null, permission_key, project_id, starts_at, expires_at, created_at
    from public.user_permission_overrides where organization_id = p_organization_id
    union all
    select 'delegation', id, delegate_id, null, null, permission_key, project_id, starts_at, expires_at, created_at
    from public.delegations where organization_id = p_organization_id
  ), shown as not materialized (
    select * from grants
    where (p_project_id is null or project_id = p_project_id)
      and (project_id is null or project_id in (select id from public.projects where organization_id = p_organization_id))
  ), listed as (
    select 'expiring' as list, row_number() over (order by expires_at, id) as position, * from shown
    where expires_at > statement_timestamp() and expires_at <= statement_timestamp() + interval '14 days'
    union all
    select 'overrides', row_number() over (order by created_at desc, id), * from shown
    where kind in ('allow', 'deny') and tstzrange(starts_at, expires_at) @> statement_timestamp()
  )
  select jsonb_object_agg(wanted.list, jsonb_build_object(
    'total', (select count(*) from listed where list = wanted.list),
    'rows', array(
      select jsonb_build_object('kind', kind, 'id', id, 'user_id', user_id, 'group_id', group_id, 'expires_at', expires_at,
        'holder', coalesce(
          (select coalesce(full_name, email) from public.profiles where id = listed.user_id),
          (select name from public.groups where id = listed.group_id)),
        'what', coalesce(
          (select name from public.roles where id = listed.role_id),
          (select nullif(description, '') from public.permissions where key = listed.permission_key), permission_key),
        'project_id', project_id, 'project', (select name from public.projects where id = listed.project_id))
      from listed where list = wanted.list and position <= least(p_limit, 1000) order by position)))
  from unnest(array['expiring', 'overrides']) wanted (list);
$$;
comment on function public.get_access_overview is 'The grants that end within 14 days, and the overrides in force: the first few, and the totals.';

call private.set_callers('{authenticated, service_role}', 'public.get_access_overview');
