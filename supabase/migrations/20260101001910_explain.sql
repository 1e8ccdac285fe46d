-- Why a member holds a permission or does not, and who holds one.
--
-- The verdict is read from the facts that policies read. The reasons are read from the source tables, along the same
-- assignments, base roles and implications that the compiler follows. The larger queries are in plpgsql, which keeps
-- their plans: a page of holders runs them for each row.

create function private.step(p_kind text, p_id text, p_label text)
returns jsonb language sql immutable set search_path = ''
return jsonb_build_array(jsonb_build_object('kind', p_kind, 'id', p_id, 'label', p_label));

-- From a key down to one that it implies or, for a deny, back up.
create function private.implication_steps(p_from text, p_to text, p_upwards boolean default false)
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return (
    with recursive path (key, position) as (
      select p_from, 1
      union all
      select next.implied_key, position + 1 from path, lateral (
        select i.implied_key from public.permission_implications i
        join private.permission_closure c on (c.permission_key, c.implied_key) = (i.implied_key, p_to)
        where i.permission_key = path.key order by i.implied_key <> p_to, i.implied_key limit 1) next
    )
    select jsonb_agg(private.step('permission', key, coalesce(nullif(description, ''), key)) -> 0
      order by case when p_upwards then -position else position end)
    from path join public.permissions using (key)
  );
end $$;

create function private.role_steps(p_role_id uuid, p_permission text)
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return (
    with lineage as (
      select * from private.role_lineage(array[p_role_id])
    ), nearest as (
      select depth, named.permission_key from lineage
      join public.role_permissions named on named.role_id = lineage.ancestor_id
      join private.permission_closure c on (c.permission_key, c.implied_key) = (named.permission_key, p_permission)
      order by named.permission_key <> p_permission, depth, named.permission_key limit 1
    )
    select (
      select jsonb_agg(private.step(case lineage.depth when 0 then 'role' else 'base_role' end, r.id::text, r.name) -> 0 order by lineage.depth)
      from lineage join public.roles r on r.id = lineage.ancestor_id where lineage.depth <= nearest.depth
    ) || private.implication_steps(permission_key, p_permission)
    from nearest
  );
end $$;
comment on function private.role_steps is 'How a role comes to grant a key, or null where it does not.';

create function private.sources_of(p_organization_id uuid, p_user_id uuid, p_permission text, p_project_id uuid)
returns table (kind text, id uuid, project_id uuid, starts_at timestamptz, expires_at timestamptz, reason text,
  author_id uuid, subject text, chain jsonb, is_backed boolean)
language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  with held as materialized (
    select * from private.member_assignments where organization_id = p_organization_id and user_id = p_user_id
  ), granting as materialized (
    select role_id, private.role_steps(role_id, p_permission) as steps from (select distinct role_id from held) roles
  )
  select 'role', a.id, a.project_id, a.starts_at, a.expires_at, a.reason, a.created_by,
    format('The role %s%s', steps -> 0 ->> 'label', ', held through the group ' || g.name || ','),
    case when g.id is null then steps else private.step('group', g.id::text, g.name) || steps end, true
  from held a join granting using (role_id) left join public.groups g on g.id = a.group_id
    and (p_user_id = auth.uid() or private.holds(p_organization_id, auth.uid(), a.project_id, 'members.view') or private.caller_is_trusted())
  where steps is not null
  union all
  select o.effect, o.id, o.project_id, o.starts_at, o.expires_at, o.reason, o.created_by,
    case o.effect when 'deny' then 'A deny of ' else 'An allow of ' end || private.permission_label(o.permission_key),
    private.step(o.effect, o.id::text, initcap(o.effect)) || private.implication_steps(c.permission_key, c.implied_key, o.effect = 'deny'),
    true
  from public.user_permission_overrides o
  join private.permission_closure c
    on c.permission_key = case o.effect when 'deny' then p_permission else o.permission_key end
    and c.implied_key = case o.effect when 'deny' then o.permission_key else p_permission end
  where o.organization_id = p_organization_id and o.user_id = p_user_id
  union all
  select 'delegation', d.id, d.project_id, d.starts_at, d.expires_at, d.reason, d.delegator_id,
    'A delegation of ' || private.permission_label(d.permission_key),
    private.step('delegation', d.id::text, 'Delegation') || private.implication_steps(d.permission_key, p_permission),
    private.is_delegable(d.permission_key)
      and private.holds_unaided(p_organization_id, d.delegator_id, coalesce(d.project_id, p_project_id), d.permission_key)
  from public.delegations d
  join private.permission_closure c on (c.permission_key, c.implied_key) = (d.permission_key, p_permission)
  where d.organization_id = p_organization_id and d.delegate_id = p_user_id;
end $$;
comment on function private.sources_of is 'Every grant and deny of a member that bears on a key, in any scope and at any time.';

create function private.source_text(p_kind text, p_state text, p_subject text, p_place text)
returns text language sql immutable set search_path = ''
return format(case when p_kind = 'deny' then case p_state
    when 'ended' then '%s took it away %s, but has ended.'
    when 'not_started' then '%s will take it away %s, but has not started.'
    when 'elsewhere' then '%s takes it away %s only.'
    else '%s takes it away %s, whatever else gives it.'
  end else case p_state
    when 'ended' then '%s gave it %s, but has ended.'
    when 'not_started' then '%s will give it %s, but has not started.'
    when 'elsewhere' then '%s gives it %s only.'
    when 'unbacked' then '%s would give it %s, but the lender cannot lend it there now.'
    when 'overruled' then '%s would give it %s, but is overruled.'
    else '%s gives it %s.'
  end end, p_subject, p_place);

create function private.plain_reason(p_kind text, p_text text)
returns jsonb language sql immutable set search_path = ''
return jsonb_build_array(jsonb_build_object('kind', p_kind, 'state', 'in_force', 'text', p_text, 'chain', '[]'::jsonb));

create function private.standing_reason(p_organization_id uuid, p_user_id uuid)
returns jsonb language sql stable set search_path = ''
return coalesce((
  select case
    when status = 'suspended' then private.plain_reason('suspended', 'A suspended member holds nothing. Their grants are kept, but are void.')
    when (organization_id, user_id) not in (select organization_id, user_id from private.active_members where user_id = p_user_id)
      then private.plain_reason('suspended', 'The organization is suspended, so nobody holds anything in it.')
    when kind <> 'staff' then private.plain_reason('portal', 'A portal member holds no permission, and reaches only their own records.')
    else '[]'
  end from public.organization_members where organization_id = p_organization_id and user_id = p_user_id
), private.plain_reason('not_member', 'Only members of the organization hold permissions in it.'));

create function private.reasons_for(p_organization_id uuid, p_user_id uuid, p_permission text, p_project_id uuid)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  v_standing jsonb := private.standing_reason(p_organization_id, p_user_id);
begin
  return v_standing || (
    with timed as (
      select *, case
        when expires_at <= statement_timestamp() then 'ended'
        when starts_at > statement_timestamp() then 'not_started'
        when not is_backed then 'unbacked'
        else 'in_force'
      end as timing, project_id is null or project_id is not distinct from p_project_id as is_here
      from private.sources_of(p_organization_id, p_user_id, p_permission, p_project_id)
    ), verdict as (
      select coalesce(bool_or(kind <> 'deny'), false) as is_granted, coalesce(bool_or(kind = 'deny'), false) or v_standing <> '[]' as is_blocked
      from timed where is_here and timing = 'in_force'
    ), sources as (
      select timed.*, state, project.name as project,
        -- Who set it and why is for those who could read its row.
        case when private.may_see_access(p_organization_id, p_user_id, project_id) then private.person_label(author_id) end as set_by,
        case when private.may_see_access(p_organization_id, p_user_id, project_id) then reason end as stated_reason
      from timed cross join verdict
      cross join lateral (select case
        when not is_here then 'elsewhere'
        when timing = 'in_force' and kind <> 'deny' and is_blocked then 'overruled'
        else timing
      end) named (state)
      left join public.projects project on project.id = case when private.may_see_project(p_organization_id, project_id) then project_id end
      -- Another project matters where it is the exception to the answer, or the only place where it is given.
      where is_here or timing = 'in_force' and project.id is not null and private.may_see_access(p_organization_id, p_user_id, project_id)
        and case kind when 'deny' then is_granted and p_project_id is null else not is_granted end
    )
    select (
      select case when is_granted or is_blocked then '[]' else private.plain_reason('no_grant',
        format('No role, allow or delegation in force gives it %s.', private.scope_label(p_project_id))) end from verdict
    ) || coalesce(jsonb_agg(jsonb_build_object(
      'kind', kind, 'state', state, 'id', id, 'project_id', project_id, 'project', project, 'starts_at', starts_at,
      'expires_at', expires_at, 'set_by', set_by, 'reason', stated_reason, 'chain', chain,
      'text', private.source_text(kind, state,
        subject || case kind when 'role' then '' when 'delegation' then coalesce(' from ' || set_by, '') else coalesce(', set by ' || set_by || ',', '') end,
        coalesce('in ' || project, private.scope_label(project_id)))
    ) order by array_position('{in_force,overruled,unbacked,not_started,ended,elsewhere}', state), kind <> 'deny',
      jsonb_array_length(chain), project nulls first, expires_at desc, id), '[]')
    from sources
  );
end $$;

create function private.caller_explanation(p_organization_id uuid, p_user_id uuid, p_permission text, p_project_id uuid)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
begin
  if p_user_id = auth.uid() and not public.is_org_member(p_organization_id) and not private.caller_is_trusted() then
    return jsonb_build_object('allowed', false, 'reasons', private.standing_reason(p_organization_id, p_user_id));
  end if;
  perform private.require_sees_member(p_organization_id, p_user_id, p_project_id);
  return jsonb_build_object(
    'allowed', private.holds(p_organization_id, p_user_id, p_project_id, p_permission),
    'reasons', case when exists (select from public.permissions where key = p_permission)
      then private.reasons_for(p_organization_id, p_user_id, p_permission, p_project_id)
      else private.plain_reason('unknown_permission', 'The catalog has no such permission.') end);
end $$;

create function public.explain_access(p_organization_id uuid, p_user_id uuid, p_permission text, p_project_id uuid default null)
returns jsonb language sql stable set search_path = ''
return private.caller_explanation(p_organization_id, p_user_id, p_permission, p_project_id);
comment on function public.explain_access is
  'Whether a member holds a permission in a scope now, and the reasons. For oneself, or with members.access.view there.';

create function private.caller_sees_holders(p_organization_id uuid, p_permission text, p_project_id uuid)
returns table (user_id uuid, name text, email text) language plpgsql stable security definer
set search_path = '' set plan_cache_mode = force_custom_plan as $$
#variable_conflict use_column
declare
  v_sees_everyone boolean := private.sees_every_member(p_organization_id);
begin
  perform private.require_sees_access(p_organization_id, null, p_project_id);
  return query
  with facts as not materialized (
    select * from public.user_effective_permissions where permission_key = p_permission and organization_id = p_organization_id
  )
  select user_id, full_name, email from facts join public.profiles on id = user_id
  where held_during @> statement_timestamp()
    and (project_id = p_project_id or project_id is null and user_id not in (select user_id from facts where project_id = p_project_id))
    and (v_sees_everyone or user_id = (select auth.uid())
      or user_id in (select user_id from private.caller_teams() where organization_id = p_organization_id));
end $$;

create function public.list_holders(
  p_organization_id uuid, p_permission text, p_project_id uuid default null, p_search text default '',
  p_descending boolean default false, p_limit integer default 25, p_offset integer default 0)
returns jsonb language plpgsql stable set search_path = '' set jit = off as $$
begin
  return (
    with matches as (
      select *, lower(coalesce(name, email)) as sort_value from private.caller_sees_holders(p_organization_id, p_permission, p_project_id)
      where coalesce(p_search, '') = '' or strpos(lower(concat_ws(' ', name, email)), lower(p_search)) > 0
    )
    select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
      select to_jsonb(page) - 'sort_value' || jsonb_build_object('reasons', jsonb_path_query_array(
        public.explain_access(p_organization_id, user_id, p_permission, p_project_id), '$.reasons[*] ? (@.state == "in_force")'))
      from (
        select * from matches order by case when p_descending then sort_value end desc, sort_value, user_id
        limit least(p_limit, 1000) offset p_offset) page))
  );
end $$;
comment on function public.list_holders is
  'A page of those who hold a permission in a scope now, among the members that the caller may see, with what gives it to each.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_explanation', 'private.caller_sees_holders', 'public.explain_access', 'public.list_holders');
call private.set_callers('{}',
  'private.step', 'private.implication_steps', 'private.role_steps', 'private.sources_of', 'private.source_text',
  'private.plain_reason', 'private.standing_reason', 'private.reasons_for');
