-- What a change would do. It is really made, by the same function, guards and compiler, and then rolled back.

create unlogged table private.previewed_facts (
  organization_id uuid not null,
  fact private.fact not null,
  change integer not null
);
comment on table private.previewed_facts is
  'Facts that a preview has added (1) or removed (-1). No row is ever committed, so each preview sees only its own.';
call private.protect_table('private.previewed_facts');

create function private.note_previewed_facts()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  insert into private.previewed_facts
  select organization_id, (user_id, project_id, permission_key, held_during, own_during)::private.fact,
    case tg_op when 'INSERT' then 1 else -1 end
  from changed;
  return null;
end $$;

create trigger c_preview_insert after insert on public.user_effective_permissions referencing new table as changed
  when (current_setting('gatehouse.previewing', true) = 'on') execute function private.note_previewed_facts();
create trigger c_preview_delete after delete on public.user_effective_permissions referencing old table as changed
  when (current_setting('gatehouse.previewing', true) = 'on') execute function private.note_previewed_facts();

-- As with facts, a project has a line of its own only where it differs from the organization-wide one.
create function private.previewed_differences(p_organization_id uuid)
returns table (user_id uuid, effect text, permission_key text, project_id uuid, except_projects uuid[], during tstzmultirange)
language plpgsql stable set search_path = '' set jit = off as $$
#variable_conflict use_column
begin
  return query
  with net as (
    select (fact).user_id, (fact).project_id, (fact).permission_key, (fact).held_during, sum(change) as change
    from private.previewed_facts where organization_id = p_organization_id
    group by 1, 2, 3, 4 having sum(change) <> 0
  ), versions as (
    select user_id, project_id, permission_key, held_during, bool_or(is_stored) as is_after, sum(before) > 0 as is_before
    from (
      select user_id, project_id, permission_key, held_during, false as is_stored, -change as before from net
      union all
      select user_id, project_id, permission_key, held_during, true, 1 from public.user_effective_permissions
      where organization_id = p_organization_id and (user_id, permission_key) in (select user_id, permission_key from net)
    ) both_sides group by 1, 2, 3, 4
  ), scopes as (
    select user_id, project_id, permission_key,
      range_agg(held_during) filter (where is_before) as before, range_agg(held_during) filter (where is_after) as after
    from versions group by 1, 2, 3
  ), effective as (
    select user_id, project_id, permission_key,
      coalesce(before, range_agg(before) filter (where project_id is null) over same_key, '{}') as before,
      coalesce(after, range_agg(after) filter (where project_id is null) over same_key, '{}') as after
    from scopes window same_key as (partition by user_id, permission_key)
  ), moved as (
    select user_id, effect, permission_key, project_id, during,
      coalesce(range_agg(during) filter (where project_id is null) over (partition by user_id, permission_key, effect), '{}') as wide
    from effective,
      lateral (values ('gain', after - before), ('loss', before - after)) sides (effect, difference),
      lateral (select difference * private.time_window(statement_timestamp(), null)) ahead (during)
  ), differing as (
    select user_id, effect, permission_key, project_id, array_agg(project_id) filter (where project_id is not null)
      over (partition by user_id, permission_key, effect order by project_id rows between unbounded preceding and unbounded following) as others,
      during
    from moved where project_id is null or during <> wide
  )
  select user_id, effect, permission_key, project_id, case when project_id is null then others end, during
  from differing where not isempty(during);
end $$;

create function private.caller_insight(p_organization_id uuid)
returns uuid[] language sql stable set search_path = ''
return array(
  select unnest(public.projects_with('members.access.view')) intersect select unnest(public.projects_with('projects.view'))
  union all
  select p_organization_id where public.has_permission(p_organization_id, 'members.access.view'));
comment on function private.caller_insight is 'The projects, and the organization as a whole, in which the caller sees members'' access.';

create function private.project_names(p_project_ids uuid[])
returns jsonb language sql stable set search_path = ''
return (
  select coalesce(jsonb_agg(jsonb_build_object('id', id, 'name', name) order by lower(name), id), '[]')
  from public.projects where id = any (p_project_ids));

-- Members who gain or lose the same permissions, in the same places and times, share one line.
create function private.previewed_changes(p_organization_id uuid, p_insight uuid[], p_team uuid[], p_limit integer)
returns jsonb language plpgsql stable security definer set search_path = '' set jit = off as $$
begin
  return (
    with seen (id) as (
      select unnest(p_insight)
      union
      select id from public.projects where organization_id = p_organization_id and private.caller_is_trusted()
      union
      select p_organization_id where private.caller_is_trusted()
    ), differences as (
      select * from private.previewed_differences(p_organization_id)
    ), visible as (
      select * from differences where coalesce(project_id, p_organization_id) in (table seen)
      union all
      -- Whoever sees only some projects is told what an organization-wide line means there, for the members whom they see.
      select user_id, effect, permission_key, seen.id, null, during from differences, seen
      where p_organization_id not in (table seen) and project_id is null and seen.id <> all (coalesce(except_projects, '{}'))
        and user_id in (select unnest(p_team))
    ), by_scope as (
      select user_id, effect, project_id, except_projects, during, array_agg(permission_key order by permission_key) as keys
      from visible group by 1, 2, 3, 4, 5
    ), by_member as (
      select user_id, effect, except_projects, during, keys,
        array_agg(project_id order by project_id) filter (where project_id is not null) as projects
      from by_scope group by 1, 2, 3, 4, 5, project_id is null
    ), lines as (
      select effect, except_projects, during, keys, projects, array_agg(user_id) as members from by_member group by 1, 2, 3, 4, 5
    )
    select jsonb_build_object(
      'gaining', (select count(distinct user_id) from by_member where effect = 'gain'),
      'losing', (select count(distinct user_id) from by_member where effect = 'loss'),
      'sees_all', p_organization_id in (table seen)
        and not exists (select id from public.projects where organization_id = p_organization_id except table seen),
      'total', (select count(*) from lines),
      'changes', array(
        select jsonb_build_object(
          'effect', effect,
          'member_count', cardinality(members),
          'members', array(
            select jsonb_build_object('id', id, 'name', coalesce(full_name, email)) from public.profiles
            where id = any (members) order by lower(coalesce(full_name, email)), id limit p_limit),
          'permissions', array(
            select jsonb_build_object('key', key, 'description', coalesce(nullif(description, ''), key)) from public.permissions
            where key = any (keys) order by sort_order, key),
          'projects', case when projects is not null then private.project_names(projects) end,
          'except', private.project_names(array(select unnest(except_projects) intersect table seen)),
          'windows', array(
            select jsonb_build_object('starts_at', nullif(lower(part), statement_timestamp()), 'expires_at', upper(part))
            from unnest(during) part))
        from (select * from lines order by effect desc, cardinality(members) desc, projects nulls first, keys, members limit p_limit) shown))
  );
end $$;

create function private.call_by_name(p_function text, p_arguments jsonb)
returns void language plpgsql set search_path = '' as $$
declare
  v_call text;
begin
  select format('select %s(%s) from jsonb_to_record($1) as given (%s)', routine.oid::regproc,
    string_agg(format('%1$I => given.%1$I', name), ', '), string_agg(format('%I %s', name, type::regtype), ', '))
  into v_call
  from pg_catalog.pg_proc routine, unnest(proargnames[:pronargs], proargtypes::oid[]) with ordinality argument (name, type, position)
  where pronamespace = 'public'::regnamespace and proname = p_function and proname <> 'preview_change'
    and provolatile = 'v' and jsonb_typeof(p_arguments) = 'object' and p_arguments ? name
  group by routine.oid, pronargs, pronargdefaults
  having count(*) = (select count(*) from jsonb_object_keys(p_arguments))
    and count(*) filter (where position <= pronargs - pronargdefaults) = pronargs - pronargdefaults;
  if v_call is null then
    perform private.reject('unknown_change', format('No function %s changes an organization with these arguments.', p_function));
  end if;
  execute v_call using p_arguments;
end $$;

-- It allows itself as long as a role's edit does.
create function public.preview_change(p_organization_id uuid, p_function text, p_arguments jsonb, p_limit integer default 20)
returns jsonb language plpgsql set search_path = '' set statement_timeout = '60s' as $$
declare
  -- Read first, because the change may take them from the caller.
  v_insight uuid[] := private.caller_insight(p_organization_id);
  v_team uuid[] := array(
    select user_id from public.organization_members
    where organization_id = p_organization_id and p_organization_id <> all (v_insight) and row_security_active('public.organizations'));
  v_changes jsonb;
begin
  -- The function that is called takes the lock and decides who may call it: a portal member may leave, for one.
  perform set_config('gatehouse.previewing', 'on', true);
  perform private.call_by_name(p_function, p_arguments || jsonb_build_object('p_organization_id', p_organization_id));
  v_changes := private.previewed_changes(p_organization_id, v_insight, v_team, p_limit);
  raise sqlstate 'GH001';
exception when sqlstate 'GH001' then
  return v_changes;
end $$;
comment on function public.preview_change is
  'Who would gain and lose what if the caller ran this public function with these arguments. It saves nothing, and is refused as the call would be.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_insight', 'private.previewed_changes', 'private.call_by_name', 'public.preview_change');
call private.set_callers('{}', 'private.note_previewed_facts', 'private.previewed_differences', 'private.project_names');
