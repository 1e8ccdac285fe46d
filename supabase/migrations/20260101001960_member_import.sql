-- Importing members. All of it runs as the caller, so it meets the same policies and guards as the forms do.
--
-- An entry asks that an address holds a role, in a scope, for a window. An import adds what is missing and
-- nothing else, so a second one changes nothing.

create type private.import_step as (
  entry integer,
  outcome text,
  email text,
  name text,
  kind text,
  user_id uuid,
  role_id uuid,
  project_id uuid,
  starts_at timestamptz,
  expires_at timestamptz,
  assignment_id uuid -- the one to extend
);

create function public.get_directory(p_organization_id uuid)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'time_zone', time_zone,
    'roles', array(
      select jsonb_build_object('id', id, 'key', key, 'name', name, 'scope', scope) from public.roles
      where organization_id is null or organization_id = p_organization_id order by lower(name), key),
    'projects', array(
      select jsonb_build_object('id', id, 'key', slug, 'name', name) from public.projects
      where organization_id = p_organization_id order by lower(name), slug))
  from public.organizations where id = p_organization_id;
$$;
comment on function public.get_directory is 'What a file of members can refer to: the time zone, roles and visible projects.';

create function private.unless_never(p_at timestamptz)
returns timestamptz language sql immutable set search_path = ''
return case when p_at < '9998-12-31 00:00+00' then p_at end;
comment on function private.unless_never is 'Null for "infinity" and the year 9999, which stand for never.';

-- The planner cannot see how many entries there are, and a nested loop over them would be quadratic.
create function private.plan_import(p_organization_id uuid, p_entries jsonb)
returns setof private.import_step language plpgsql stable
set search_path = '' set enable_nestloop = off set jit = off as $$
begin
  return query
  with members as materialized (
    select user_id, kind, (select email from public.profiles where id = user_id) as email
    from public.organization_members where organization_id = p_organization_id
  ), invited as materialized (
    select email from public.invitations
    where organization_id = p_organization_id and accepted_at is null and expires_at > statement_timestamp()
  ), held as materialized (
    -- What each address holds, or will hold by accepting its invitation.
    select email, role_id, coalesce(project_id, p_organization_id) as scope_id, array_agg(expires_at) as ends,
      range_agg(private.time_window(starts_at, expires_at)) as during
    from (
      select email, role_id, project_id, starts_at, private.unless_never(a.expires_at)
      from private.member_assignments a join members using (user_id) where organization_id = p_organization_id
      union all
      select email, role_id, project_id, null, private.unless_never(r.expires_at)
      from public.invitation_roles r join (table invited except select email from members) newcomers using (email)
      where organization_id = p_organization_id
    ) given (email, role_id, project_id, starts_at, expires_at)
    group by 1, 2, 3
  ), entries as (
    select number::integer as entry, lower(email) as email, name, coalesce(kind, 'staff') as kind, is_suspended, role_id, project_id,
      coalesce(project_id, p_organization_id) as scope_id, case when starts_at > statement_timestamp() then starts_at end as starts_at,
      expires_at, private.time_window(greatest(starts_at, statement_timestamp()), expires_at) as during
    from rows from (jsonb_to_recordset(p_entries) as (email text, name text, kind text, is_suspended boolean,
      role_id uuid, project_id uuid, starts_at timestamptz, expires_at timestamptz))
      with ordinality as given (email, name, kind, is_suspended, role_id, project_id, starts_at, expires_at, number)
  ), ranked as (
    select *, row_number() over (
      partition by email, role_id, scope_id, starts_at order by is_suspended is true, expires_at desc, entry) > 1 as is_repeated
    from entries
  )
  select distinct on (e.entry) e.entry,
    case
      when isempty(e.during) then 'ended'
      when e.role_id is null and (m.user_id is not null or invited.email is not null) then 'unchanged'
      when held.during @> e.during then case when array_position(held.ends, e.expires_at) is null then 'held_longer' else 'unchanged' end
      when e.is_suspended then 'suspended'
      when e.is_repeated then 'repeated'
      when m.user_id is null then 'invite'
      when shorter.id is null then 'assign'
      else 'extend'
    end,
    e.email, e.name, coalesce(m.kind, e.kind), m.user_id, e.role_id, e.project_id, e.starts_at, e.expires_at, shorter.id
  from ranked e
  left join members m using (email)
  left join invited using (email)
  left join held using (email, role_id, scope_id)
  left join public.user_role_assignments shorter on shorter.organization_id = p_organization_id
    and (shorter.user_id, shorter.role_id, coalesce(shorter.project_id, p_organization_id)) = (m.user_id, e.role_id, e.scope_id)
    and tstzrange(shorter.starts_at, shorter.expires_at, '[]') @> lower(e.during)
  order by e.entry, shorter.expires_at desc;
end $$;
comment on function private.plan_import is 'What each entry would change.';

create function private.take_import_steps(p_organization_id uuid, p_steps private.import_step[])
returns jsonb language plpgsql set search_path = '' as $$
declare
  v_extensions private.import_step[] := array(select step from unnest(p_steps) step where outcome = 'extend');
  v_newcomers jsonb := (
    select jsonb_agg(newcomer) from (
      select email, min(name) as name, min(kind) as kind, coalesce(jsonb_agg(jsonb_build_object(
        'role_id', role_id, 'project_id', project_id, 'expires_at', expires_at)) filter (where role_id is not null), '[]') as roles
      from unnest(p_steps) where outcome = 'invite' group by email) newcomer);
begin
  if exists (select from unnest(p_steps) where kind <> 'staff' and role_id is not null) then
    perform private.reject('portal_role', 'Portal members hold no roles.');
  elsif exists (select from unnest(p_steps) where outcome = 'invite' and starts_at is not null) then
    perform private.reject('later_start',
      'An invitation''s roles start when it is accepted. Leave the start out, or assign the role once they have joined.');
  end if;

  -- A policy would skip these in silence.
  if row_security_active('public.user_role_assignments') and exists (
    select from unnest(v_extensions) where not public.can_manage_member(p_organization_id, user_id, project_id) and user_id <> auth.uid())
  then
    perform private.refuse('cannot_manage', 'You can change only members who rank below you, where you manage members.');
  end if;
  update public.user_role_assignments a set expires_at = longest.expires_at
  from (select distinct on (assignment_id) * from unnest(v_extensions) order by assignment_id, expires_at desc) longest
  where a.id = longest.assignment_id and a.expires_at < coalesce(longest.expires_at, 'infinity');

  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, starts_at, expires_at)
  select p_organization_id, user_id, role_id, project_id, starts_at, expires_at from unnest(p_steps) where outcome = 'assign';
  return case when v_newcomers is null then '[]' else private.add_invitations(p_organization_id, v_newcomers, false) end;
end $$;
comment on function private.take_import_steps is 'Writes a batch, and returns the links of its new invitations.';

create function private.try_import_steps(
  p_organization_id uuid, p_steps private.import_step[], p_max_refusals integer, out links jsonb, out refusals jsonb)
language plpgsql set search_path = '' as $$
declare
  v_half integer := cardinality(p_steps) / 2;
  v_reason text;
  v_rest record;
begin
  refusals := '[]';
  links := private.take_import_steps(p_organization_id, p_steps);
exception when insufficient_privilege or invalid_parameter_value or integrity_constraint_violation or sqlstate 'PT409' then
  if v_half = 0 then
    get stacked diagnostics v_reason = pg_exception_detail;
    links := '[]';
    refusals := jsonb_build_array(jsonb_build_object('entry', (p_steps[1]).entry) || case
      when v_reason ~ '^[a-z_]+$' then jsonb_build_object('reason', v_reason, 'message', sqlerrm)
      else jsonb_build_object('reason', 'invalid', 'message', 'This row cannot be stored as it is.') end);
    return;
  end if;
  select * into links, refusals from private.try_import_steps(p_organization_id, p_steps[:v_half], p_max_refusals);
  if jsonb_array_length(refusals) < p_max_refusals then
    v_rest := private.try_import_steps(p_organization_id, p_steps[v_half + 1:], p_max_refusals - jsonb_array_length(refusals));
    links := links || v_rest.links;
    refusals := refusals || v_rest.refusals;
  end if;
end $$;
comment on function private.try_import_steps is 'Takes the steps that it can. A batch that is refused is halved, down to the steps at fault.';

-- Autovacuum cannot see an import's rows before it commits. A planner that still takes the organization for a small
-- one reads all of its assignments in each row's guard.
create function private.analyze_assignments()
returns void language plpgsql security definer set search_path = '' as $$
begin
  analyze (skip_locked) public.user_role_assignments (organization_id, user_id, role_id, project_id),
    public.user_effective_permissions (organization_id, user_id, permission_key, project_id);
end $$;

-- No other session can read what a transaction writes until it ends, except for its application_name.
create function private.import_label(p_import_id uuid)
returns text language sql stable set search_path = ''
return 'import ' || left(encode(sha256(convert_to(concat(auth.uid(), p_import_id), 'UTF8')), 'hex'), 32);

create function public.get_import_progress(p_import_id uuid)
returns jsonb language sql set search_path = '' as $$
  select jsonb_build_object('done', split_part(application_name, ' ', 3)::integer, 'total', split_part(application_name, ' ', 4)::integer)
  from pg_catalog.pg_stat_activity where application_name ~ ('^' || private.import_label(p_import_id) || ' \d{1,5} \d{1,5}$') limit 1;
$$;
comment on function public.get_import_progress is 'How far the caller''s own import with that id has come, or null if it is not running.';

create function public.import_members(
  p_organization_id uuid, p_entries jsonb, p_dry_run boolean default false, p_reason text default null, p_import_id uuid default null)
returns jsonb language plpgsql set search_path = '' set statement_timeout = '4min' as $$
declare
  c_changes constant text[] := '{invite, assign, extend}';
  c_max_refusals constant integer := 200;
  v_steps private.import_step[];
  v_batch private.import_step[];
  v_tried record;
  v_total integer;
  v_done integer := 0;
  v_assigned integer := 0;
  v_analyzed_at integer := 0;
  v_links jsonb[] := '{}';
  v_refusals jsonb := '[]';
  v_is_applied boolean := false;
begin
  perform private.begin_request(p_organization_id, coalesce(p_reason, 'Imported from a file'));
  if row_security_active('public.organizations') and not public.has_permission(p_organization_id, 'members.manage') then
    perform private.refuse('missing_permission', 'To import members, you need to manage them across the whole organization.');
  elsif jsonb_array_length(p_entries) > 50000 then
    perform private.reject('limit_reached', 'An import can have at most 50,000 rows.');
  end if;
  v_steps := array(select step from private.plan_import(p_organization_id, p_entries) step order by entry);
  select count(*) into v_total from unnest(v_steps) where outcome = any (c_changes);

  begin
    -- A member's best role comes last, or it could put them out of the caller's reach before the others are given.
    for v_batch in
      select array_agg(step order by number) from (
        select step, row_number() over (order by email, (select rank from public.roles where id = role_id) desc, entry) - 1 as number
        from unnest(v_steps) step where outcome = any (c_changes)
      ) numbered group by number / 1000 order by number / 1000
    loop
      perform set_config('application_name', concat_ws(' ', private.import_label(p_import_id), v_done, v_total), true);
      if v_assigned >= greatest(1000, 2 * v_analyzed_at) then
        perform private.analyze_assignments();
        v_analyzed_at := v_assigned;
      end if;
      -- A plan that scans a table while it is small must not outlive the batch.
      discard plans;
      v_tried := private.try_import_steps(p_organization_id, v_batch, c_max_refusals - jsonb_array_length(v_refusals));
      v_links := v_links || v_tried.links;
      v_refusals := v_refusals || v_tried.refusals;
      v_done := v_done + cardinality(v_batch);
      v_assigned := v_assigned + (select count(*) from unnest(v_batch) where outcome = 'assign');
      exit when jsonb_array_length(v_refusals) >= c_max_refusals;
    end loop;
    if p_dry_run is not false or v_refusals <> '[]' then
      raise sqlstate 'GH000';
    end if;
    v_is_applied := true;
  exception when sqlstate 'GH000' then
    null; -- The writes are undone, and the variables keep what was learned.
  end;

  return jsonb_build_object(
    'is_applied', v_is_applied,
    'outcomes', array(select outcome from unnest(v_steps)),
    'refusals', v_refusals,
    'has_more_refusals', jsonb_array_length(v_refusals) >= c_max_refusals,
    'invitations', (select coalesce(sum(jsonb_array_length(batch)), 0) from unnest(v_links) batch),
    'links', array(select jsonb_array_elements(batch) from unnest(v_links) batch where v_is_applied));
end $$;
comment on function public.import_members is
  'Applies all of [{ email, name, kind, is_suspended, role_id, project_id, starts_at, expires_at }], or none if any is refused. '
  'Returns each entry''s outcome, the first 200 refusals and the new invitations'' links. A dry run is the same, rolled back.';

create function private.caller_links(p_organization_id uuid, p_tokens text[])
returns jsonb language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('email', i.email, 'expires_at', i.expires_at, 'token', token)), '[]')
  from (select distinct unnest(p_tokens)) given (token)
  join private.invitation_tokens stored on stored.token_hash = private.hash_token(token)
  join public.invitations i on i.id = stored.invitation_id
  where i.organization_id = p_organization_id and public.is_org_member(p_organization_id) and i.invited_by = auth.uid()
    and i.accepted_at is null and i.expires_at > statement_timestamp();
$$;

create function public.get_invitation_links(p_organization_id uuid, p_tokens text[])
returns jsonb language sql stable set search_path = ''
return private.caller_links(p_organization_id, p_tokens);
comment on function public.get_invitation_links is
  'Where to mail each of these tokens, if it is of an open invitation that the caller made. An import mails in batches, after it commits.';

call private.set_callers('{authenticated, service_role}',
  'public.get_directory', 'private.unless_never', 'private.plan_import', 'private.take_import_steps',
  'private.try_import_steps', 'private.import_label', 'public.get_import_progress', 'public.import_members',
  'private.analyze_assignments', 'private.caller_links', 'public.get_invitation_links');
