-- What was held at any time. That is read from the facts, past and present. Who granted it is read from the audit log.

-- A deleted project's dates are in the audit log.
create function private.lifetime_of(p_organization_id uuid, p_project_id uuid)
returns tstzmultirange language plpgsql stable set search_path = '' as $$
declare
  v_lifetime tstzmultirange := case when p_project_id is null then '{(,)}' else coalesce(
    (select private.time_window(created_at, null) from public.projects where (organization_id, id) = (p_organization_id, p_project_id)),
    (select private.time_window((before ->> 'created_at')::timestamptz, occurred_at) from public.audit_log
      where (organization_id, project_id, action) = (p_organization_id, p_project_id, 'project.deleted') limit 1)) end;
begin
  if v_lifetime is null then
    perform private.reject('unknown_project', 'There is no such project in this organization.');
  end if;
  return v_lifetime;
end $$;

create function private.held_over_time(p_organization_id uuid, p_project_id uuid, p_user_id uuid, p_permission text)
returns table (user_id uuid, permission_key text, during tstzmultirange, is_in_project boolean)
language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan as $$
#variable_conflict use_column
declare
  v_lifetime tstzmultirange := private.lifetime_of(p_organization_id, p_project_id);
begin
  return query
  select user_id, permission_key, v_lifetime * (
      coalesce(range_agg(held_during * multirange(stood)) filter (where project_id is null), '{}')
      - coalesce(range_agg(stood) filter (where project_id is not null), '{}')
      + coalesce(range_agg(held_during * multirange(stood)) filter (where project_id is not null), '{}')),
    bool_or(project_id is not null)
  from private.all_facts
  where organization_id = p_organization_id and (project_id is null or project_id = p_project_id)
    and (p_user_id is null or user_id = p_user_id) and (p_permission is null or permission_key = p_permission)
  group by user_id, permission_key;
end $$;
comment on function private.held_over_time is 'When each member held each key in a scope, and will by today''s facts. A null stands for all.';

-- The project may be gone, and so may the member. A project's admin can ask about whoever has had a grant in it.
create function private.require_sees_past(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_project_id uuid := (select id from public.projects where (organization_id, id) = (p_organization_id, p_project_id));
begin
  -- In words that do not tell whether the project exists.
  if not private.may_see_access(p_organization_id, p_user_id, v_project_id) then
    perform private.refuse('missing_permission', format('You need the permission %s there.', private.permission_label('members.access.view')));
  end if;
  if p_user_id is not null
    and not exists (select from private.all_facts where (organization_id, user_id, project_id) = (p_organization_id, p_user_id, v_project_id))
  then
    perform private.require_sees_member(p_organization_id, p_user_id, v_project_id);
  end if;
end $$;

create function private.caller_sees_past(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns table (permission_key text, during tstzmultirange) language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_sees_past(p_organization_id, p_user_id, p_project_id);
  return query
  select held.permission_key, held.during from private.held_over_time(p_organization_id, p_project_id, p_user_id, null) held
  where p_user_id is not null and not isempty(held.during);
end $$;

create function private.windows_of(p_during tstzmultirange)
returns jsonb language sql immutable set search_path = ''
return (select coalesce(jsonb_agg(jsonb_build_object('starts_at', lower(part), 'expires_at', upper(part))), '[]') from unnest(p_during) part);

create function public.access_at(p_organization_id uuid, p_user_id uuid, p_at timestamptz, p_project_id uuid default null)
returns text[] language sql stable set search_path = ''
return array(select permission_key from private.caller_sees_past(p_organization_id, p_user_id, p_project_id) where during @> p_at order by 1);
comment on function public.access_at is 'The keys that a member held in a scope at an instant, by today''s names. For the future, what they will hold if nothing changes.';

create function public.get_access_timeline(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'key', permission_key, 'description', coalesce(nullif(description, ''), permission_key), 'windows', private.windows_of(during)
  ) order by sort_order, permission_key), '[]')
  from private.caller_sees_past(p_organization_id, p_user_id, p_project_id) left join public.permissions on key = permission_key
  where p_project_id is null or scope is distinct from 'organization';
$$;
comment on function public.get_access_timeline is 'Each permission that a member has held or will hold in a scope, with the times.';

-- Who granted it -----------------------------------------------------------------------------------------

create function private.rows_at(p_entries public.audit_log[], variadic p_key text[])
returns setof public.audit_log language sql immutable set search_path = '' as $$
  select (entry).* from (
    select distinct on (key) entry, stands from unnest(p_entries) entry,
      lateral (values (before, false), (after, true)) sides (side, stands),
      lateral (select array(select side ->> name from unnest(p_key) name)) keyed (key)
    where side is not null order by key, occurred_at desc, id desc, stands desc
  ) latest where stands;
$$;
comment on function private.rows_at is 'Replays entries: the last one of each row that still stands after them. p_key names a row''s key columns.';

create function private.role_gave(p_organization_id uuid, p_role_id uuid, p_keys text[], p_at timestamptz)
returns boolean language plpgsql stable set search_path = '' as $$
declare
  v_entries public.audit_log[];
begin
  for depth in 0..8 loop
    v_entries := array(
      select entry from public.audit_log entry where role_id = p_role_id and organization_id = p_organization_id and kind = 'role' and occurred_at <= p_at
      union all
      select entry from public.audit_log entry where role_id = p_role_id and organization_id is null and kind = 'role' and occurred_at <= p_at);
    if private.current_keys(array(select after ->> 'permission_key' from private.rows_at(v_entries, 'role_id', 'permission_key'))) && p_keys then
      return true;
    end if;
    p_role_id := (select after ->> 'base_role_id' from private.rows_at(v_entries, 'id') where after ? 'id');
    exit when p_role_id is null;
  end loop;
  return false;
end $$;

create function private.keys_implying_at(p_permission text, p_at timestamptz)
returns text[] language sql stable set search_path = '' as $$
  with recursive implications (pair) as (
    select private.current_keys(array[after ->> 'permission_key']) || private.current_keys(array[after ->> 'implied_key'])
    from private.rows_at(array(
      select entry from public.audit_log entry
      where organization_id is null and kind = 'catalog' and action like 'implication.%' and occurred_at <= p_at), 'permission_key', 'implied_key')
  ), implying (key) as (
    select p_permission
    union
    select pair[1] from implying join implications on pair[2] = key
  )
  select array(table implying);
$$;

-- Shortening a grant, or rewording its reason, gives nothing.
create function private.giving_entry(p_latest public.audit_log)
returns setof public.audit_log language sql stable set search_path = '' as $$
  select * from public.audit_log
  where organization_id = p_latest.organization_id and (member_id = p_latest.member_id or group_id = p_latest.group_id)
    and (occurred_at, id) <= (p_latest.occurred_at, p_latest.id) and kind = p_latest.kind and after -> 'id' = p_latest.after -> 'id'
    and (before is null
      or exists (select from unnest('{user_id, role_id, project_id, effect}'::text[]) name where before -> name <> after -> name)
      or private.current_keys(array[before ->> 'permission_key']) <> private.current_keys(array[after ->> 'permission_key'])
      or not tstzrange((before ->> 'starts_at')::timestamptz, (before ->> 'expires_at')::timestamptz)
        @> tstzrange((after ->> 'starts_at')::timestamptz, (after ->> 'expires_at')::timestamptz))
  order by occurred_at desc, id desc limit 1;
$$;
comment on function private.giving_entry is 'The entry, up to this one, that made its grant or last widened it.';

create function private.grants_at(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_keys text[], p_at timestamptz)
returns setof jsonb language sql set search_path = '' as $$
  with own as (
    select array_agg(entry) as entries from public.audit_log entry
    where organization_id = p_organization_id and p_user_id in (member_id, other_member_id) and occurred_at <= p_at
      and split_part(action, '.', 1) in ('assignment', 'override', 'delegation', 'group_member')
  ), standing as (
    select row.* from own, private.rows_at(entries, 'id', 'group_id', 'user_id') row
    where coalesce(after ->> 'user_id', after ->> 'delegate_id') = p_user_id::text
  ), sources as (
    select * from standing where action not like 'group_member.%'
    union all
    select * from private.rows_at(array(
      select entry from public.audit_log entry
      where organization_id = p_organization_id and group_id in (select group_id from standing)
        and action like 'group_assignment.%' and occurred_at <= p_at), 'id')
  ), counting as materialized (
    select row(sources.*)::public.audit_log as latest from sources
    where (project_id is null or project_id = p_project_id) and after ->> 'effect' is distinct from 'deny'
      and tstzrange((after ->> 'starts_at')::timestamptz, (after ->> 'expires_at')::timestamptz) @> p_at
      and case when role_id is null then private.current_keys(array[after ->> 'permission_key']) && p_keys
        else private.role_gave(p_organization_id, role_id, p_keys, p_at) end
  )
  select jsonb_build_object(
    'id', after -> 'id', 'kind', split_part(action, '.', 1), 'role', labels -> 'role', 'group', labels -> 'group',
    'is_organization_wide', project_id is null, 'granted_at', occurred_at,
    'granted_by', case when action like '%.created' then private.label_of('member', p_organization_id,
      coalesce(after ->> 'created_by', after ->> 'delegator_id', actor_id::text)::uuid) else labels ->> 'actor' end)
  from counting, private.giving_entry(latest);
$$;
comment on function private.grants_at is 'The grants of any of p_keys that a member had at an instant, as the audit log recorded them.';

-- A grant that counted during a stretch stood at one of its ends, or began to count within it: when it was written,
-- when its window opened or when its role gained the key. Each instant replays the log, so only the latest are taken.
create function private.grants_during(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_permission text, p_during tstzmultirange)
returns jsonb language sql set search_path = '' as $$
  with own as (
    select occurred_at, after, group_id from public.audit_log
    where (member_id, organization_id) = (p_user_id, p_organization_id) and kind in ('assignment', 'override', 'delegation', 'group')
  ), entries as (
    select occurred_at, after from own
    union all
    select occurred_at, after from public.audit_log
    where organization_id = p_organization_id and group_id in (select group_id from own) and kind = 'assignment'
  ), beginnings (at) as (
    select greatest(occurred_at, (after ->> 'starts_at')::timestamptz) from entries where after is not null
    union
    select occurred_at from public.audit_log
    where organization_id = p_organization_id and kind = 'role' and occurred_at >= coalesce(lower(p_during), '-infinity')
      and (after -> 'base_role_id' <> before -> 'base_role_id'
        or private.current_keys(array[after ->> 'permission_key']) && (select private.keys_implying_at(p_permission, 'infinity')))
  ), instants (at) as (
    select coalesce(upper(part) - interval '1 microsecond', greatest(lower(part), clock_timestamp())) from unnest(p_during) part
    union
    select lower(part) from unnest(p_during) part
    union
    (select at from beginnings where p_during @> at order by at desc limit 50)
  )
  select coalesce(jsonb_agg(given order by given ->> 'granted_at'), '[]') from (
    select distinct on (given -> 'id', given -> 'granted_at') given
    from instants, private.grants_at(p_organization_id, p_user_id, p_project_id, private.keys_implying_at(p_permission, at), at) given
    order by given -> 'id', given -> 'granted_at', at) once;
$$;

create function private.caller_sees_past_holders(
  p_organization_id uuid, p_permission text, p_project_id uuid, p_from timestamptz, p_until timestamptz, p_search text, p_limit integer, p_offset integer)
returns jsonb language plpgsql security definer set search_path = '' set jit = off as $$
declare
  v_period tstzmultirange := private.time_window(p_from, p_until);
  v_sees_all boolean := private.may_see_access(p_organization_id, null, null);
begin
  perform private.require_sees_past(p_organization_id, null, p_project_id);
  return (
    with holders as materialized (
      select user_id, during * v_period as during, private.label_of('member', p_organization_id, user_id) as name
      from private.held_over_time(p_organization_id, p_project_id, null, coalesce(p_permission, ''))
      where during && v_period and (v_sees_all or is_in_project or (select private.sees_every_member(p_organization_id)))
    ), matches as (
      select * from holders where strpos(lower(coalesce(name, '')), lower(coalesce(p_search, ''))) > 0
    )
    select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
      select jsonb_build_object('user_id', user_id, 'name', name, 'windows', private.windows_of(during), 'grants', array(
        select case when v_sees_all or given -> 'is_organization_wide' = 'false' then given else given - 'granted_by' - 'group' end
        from jsonb_array_elements(private.grants_during(p_organization_id, user_id, p_project_id, p_permission, during)) given))
      from (select * from matches order by lower(name), user_id limit least(p_limit, 100) offset p_offset) page))
  );
end $$;

create function public.list_past_holders(
  p_organization_id uuid, p_permission text, p_from timestamptz, p_until timestamptz, p_project_id uuid default null,
  p_search text default '', p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql set search_path = ''
return private.caller_sees_past_holders(p_organization_id, p_permission, p_project_id, p_from, p_until, p_search, p_limit, p_offset);
comment on function public.list_past_holders is
  'A page of those who held a permission in a scope at any time in [p_from, p_until): when, through which grants, and given by whom.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_sees_past', 'private.windows_of', 'private.caller_sees_past_holders', 'public.access_at',
  'public.get_access_timeline', 'public.list_past_holders');
call private.set_callers('{}',
  'private.lifetime_of', 'private.held_over_time', 'private.require_sees_past', 'private.rows_at', 'private.role_gave',
  'private.keys_implying_at', 'private.giving_entry', 'private.grants_at', 'private.grants_during');
