-- The audit log: written by triggers on every source of access, whoever makes the change, and never altered.

-- No foreign keys: history outlives what it speaks of. No index on id alone either, or the planner would
-- walk it through every tenant's entries to fill a first page.
create table public.audit_log (
  id bigint generated always as identity,
  organization_id uuid,
  project_id uuid,
  occurred_at timestamptz not null default clock_timestamp(),
  actor_id uuid default auth.uid(),
  actor_role text not null default coalesce(nullif(current_setting('role'), 'none'), session_user),
  action text not null,
  kind text not null generated always as (case split_part(action, '.', 1)
    when 'member' then 'member'
    when 'invitation' then 'invitation' when 'invitation_role' then 'invitation'
    when 'assignment' then 'assignment' when 'group_assignment' then 'assignment' when 'eligibility' then 'assignment'
    when 'request' then 'request'
    when 'review' then 'review'
    when 'duty_conflict' then 'duty' when 'duty_exception' then 'duty'
    when 'override' then 'override'
    when 'delegation' then 'delegation'
    when 'group' then 'group' when 'group_member' then 'group'
    when 'role' then 'role' when 'role_permission' then 'role'
    when 'permission' then 'catalog' when 'implication' then 'catalog'
    when 'project' then 'project'
    when 'organization' then 'setting' when 'menu_override' then 'setting'
    when 'sensitive_rule' then 'rule'
    else 'other' end) stored,
  member_id uuid,
  other_member_id uuid,
  role_id uuid,
  group_id uuid,
  labels jsonb not null default '{}',
  before jsonb,
  after jsonb,
  reason text,
  record_type text,
  record_id uuid,
  requirements jsonb
);
comment on table public.audit_log is 'Who changed what, and why. Entries about the catalog have no organization.';
comment on column public.audit_log.actor_role is 'The database role: authenticated, service_role, or whoever ran SQL.';
comment on column public.audit_log.action is 'A subject and a verb, such as assignment.created.';
comment on column public.audit_log.kind is 'The family of the action, to filter by. A product''s own actions are "other".';
comment on column public.audit_log.other_member_id is 'A delegator, or the member from whom ownership or an assignment passed.';
comment on column public.audit_log.labels is 'The names, at the time, of the actor and of all that the entry speaks of.';
comment on column public.audit_log.requirements is 'For an entry about a record: the keys, by scope, that reading it needed then.';
create unique index on public.audit_log (organization_id, id);
-- Each filter reads its first page straight off an index, whatever the dates. An entry is in few of them.
create index on public.audit_log (organization_id, occurred_at, id);
create index on public.audit_log (organization_id, kind, occurred_at, id);
create index on public.audit_log (organization_id, occurred_at, id) where actor_id is null;
create index on public.audit_log (actor_id, organization_id, occurred_at, id) where actor_id is not null;
create index on public.audit_log (member_id, organization_id, occurred_at, id) where member_id is not null;
create index on public.audit_log (other_member_id, organization_id, occurred_at, id) where other_member_id is not null;
create index on public.audit_log (role_id, organization_id, occurred_at, id) where role_id is not null;
create index on public.audit_log (group_id, organization_id, occurred_at, id) where group_id is not null;
create index on public.audit_log (project_id, organization_id, occurred_at, id) where project_id is not null;
create index on public.audit_log (organization_id, action) where action in ('member.deleted', 'project.deleted');
create index on public.audit_log (organization_id, record_type) where record_id is not null;
create index on public.audit_log (record_id) where record_id is not null;
call private.protect_table('public.audit_log');
revoke all on sequence public.audit_log_id_seq from public, anon, authenticated, service_role;
grant select on public.audit_log to authenticated, service_role;

-- The first test lets an index find nothing at once for a caller with no access. The second is not just
-- "projects_with", so that an organization-wide reader also sees the history of deleted projects. It is a "case"
-- because the planner would take an "or" to leave hardly a row, and then sort the whole log for a first page.
create policy "Holders of audit.view read their scope's history" on public.audit_log for select to authenticated using (
  organization_id = any ((select private.caller_organizations_with('audit.view', true))::uuid[])
  and case when organization_id = any ((select public.organizations_with('audit.view'))::uuid[])
    then project_id is null or project_id <> all ((select private.caller_projects_without('audit.view'))::uuid[])
    else project_id in (select private.each_project_with('audit.view'))
  end
);

create function private.keep_history()
returns trigger language plpgsql set search_path = '' as $$
begin
  perform private.refuse('append_only', 'The audit log cannot be changed.');
  return null;
end $$;

create trigger a_keep_history before update or delete or truncate on public.audit_log
  for each statement execute function private.keep_history();

create function private.person_label(p_user_id uuid)
returns text language plpgsql stable set search_path = '' as $$
begin
  return (select coalesce(full_name, email) from public.profiles where id = p_user_id);
end $$;

create function private.action_name(p_subject text, p_operation text)
returns text language sql immutable set search_path = ''
return p_subject || case p_operation when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;

-- In a cascade the parent has gone before its rows are recorded, and only the log still has its name.
create function private.label_of(p_subject text, p_organization_id uuid, p_id uuid)
returns text language plpgsql strict set search_path = '' as $$
declare
  v_label text;
begin
  case p_subject
    when 'member' then select coalesce(full_name, email) into v_label from public.profiles where id = p_id;
    when 'role' then select name into v_label from public.roles where id = p_id;
    when 'group' then select name into v_label from public.groups where id = p_id;
    when 'project' then select name into v_label from public.projects where id = p_id;
  end case;
  if not found then
    execute format('select labels ->> $1 from public.audit_log where organization_id = $2 and %I = $3 and labels ? $1
      order by occurred_at desc, id desc limit 1', p_subject || '_id') into v_label using p_subject, p_organization_id, p_id;
  end if;
  return v_label;
end $$;

create function private.permission_description(p_key text)
returns text language plpgsql strict stable set search_path = '' as $$
begin
  return (select nullif(description, '') from public.permissions where key = p_key);
end $$;

-- Not the project that a row was moved from: the entry's readers may not know of it.
create function private.value_labels(p_organization_id uuid, p_member_columns text[], p_before jsonb, p_after jsonb)
returns jsonb language plpgsql set search_path = '' as $$
begin
  return (
    select jsonb_object_agg(value, case
      when key in ('permission_key', 'conflicting_key') then private.permission_description(value)
      when key = 'item_key' then (select label from public.menu_items item where item.key = value)
      when key in ('role_id', 'base_role_id') then private.label_of('role', p_organization_id, value::uuid)
      when exists (select from public.audit_log where (member_id, organization_id) = (value::uuid, p_organization_id))
        then private.label_of('member', p_organization_id, value::uuid)
    end)
    from (
      select distinct key, element #>> '{}' as value
      from unnest('{permission_key, conflicting_key, item_key, role_id, base_role_id}' || p_member_columns) key,
        jsonb_path_query(jsonb_build_array(p_before -> key, p_after -> key), '$[*][*]') element
    ) named where value is not null
  );
end $$;
comment on function private.value_labels is 'From each id or key in a row, before and after, to its name.';

create function private.record_change()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_subject text := tg_argv[0];
  v_before jsonb := to_jsonb(old) - 'version';
  v_after jsonb := to_jsonb(new) - 'version';
  -- A row's own id counts as its organization_id, project_id, role_id or group_id.
  v_row jsonb := coalesce(v_after, v_before) || jsonb_build_object(v_subject || '_id', coalesce(v_after, v_before) -> 'id');
  v_organization_id uuid := v_row ->> 'organization_id';
  v_project_id uuid := v_row ->> 'project_id';
  v_member_id uuid := coalesce(v_row ->> 'user_id', v_row ->> 'delegate_id');
  v_other_member_id uuid := coalesce(v_row ->> 'delegator_id', nullif(v_before ->> 'user_id', v_row ->> 'user_id'));
  v_role_id uuid := v_row ->> 'role_id';
  v_group_id uuid := v_row ->> 'group_id';
  v_labels jsonb;
begin
  if v_before - 'created_by' = v_after - 'created_by' then
    return null;
  end if;
  -- One entry tells of a deleted organization; its rows need none each.
  if v_subject <> 'organization' and v_organization_id is not null
    and not exists (select from public.organizations where id = v_organization_id)
  then
    return null;
  end if;
  if v_subject = 'organization' and v_before -> 'owner_id' <> v_after -> 'owner_id' then
    v_member_id := v_after ->> 'owner_id';
    v_other_member_id := v_before ->> 'owner_id';
  end if;

  -- The look-ups are strict, so a row pays only for the names that it has.
  v_labels := jsonb_build_object(
    'actor', case when auth.uid() is not null then private.person_label(auth.uid()) end,
    'member', private.label_of('member', v_organization_id, v_member_id),
    'other_member', private.label_of('member', v_organization_id, v_other_member_id),
    'role', private.label_of('role', v_organization_id, v_role_id),
    'group', private.label_of('group', v_organization_id, v_group_id),
    'project', private.label_of('project', v_organization_id, v_project_id),
    'permission', private.permission_description(v_row ->> 'permission_key'));
  if v_subject in ('role', 'group', 'project') then
    v_labels := v_labels || jsonb_build_object(v_subject, v_row -> 'name');
  end if;
  if tg_op = 'UPDATE' or tg_nargs > 1 or v_row ?| '{base_role_id, item_key, conflicting_key}' then
    v_labels := v_labels || jsonb_build_object('values', private.value_labels(v_organization_id, tg_argv[1:], v_before, v_after));
  end if;

  insert into public.audit_log
    (organization_id, project_id, action, member_id, other_member_id, role_id, group_id, labels, before, after, reason)
  values (
    v_organization_id, v_project_id, private.action_name(v_subject, tg_op), v_member_id, v_other_member_id, v_role_id, v_group_id,
    jsonb_strip_nulls(v_labels), v_before, v_after,
    coalesce(nullif(current_setting('gatehouse.reason', true), ''), v_after ->> 'reason')
  );
  return null;
end $$;

create procedure private.audit_changes(p_table regclass, p_subject text, p_member_columns text[] default '{}')
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger c_audit after insert or update or delete on %s
    for each row execute function private.record_change(%s)',
    p_table, (select string_agg(quote_literal(argument), ', ') from unnest(p_subject || p_member_columns) argument));
end $$;
comment on procedure private.audit_changes is
  'Records each changed row as p_subject. p_member_columns hold user ids, or arrays of them, whose names the entry keeps.';

call private.audit_changes('public.organizations', 'organization');
call private.audit_changes('public.projects', 'project');
call private.audit_changes('public.organization_members', 'member');
call private.audit_changes('public.permissions', 'permission');
call private.audit_changes('public.permission_implications', 'implication');
call private.audit_changes('public.roles', 'role');
call private.audit_changes('public.role_permissions', 'role_permission');
call private.audit_changes('public.role_eligibilities', 'eligibility');
call private.audit_changes('public.user_role_assignments', 'assignment');
call private.audit_changes('public.groups', 'group');
call private.audit_changes('public.group_members', 'group_member');
call private.audit_changes('public.group_role_assignments', 'group_assignment');
call private.audit_changes('public.user_permission_overrides', 'override');
call private.audit_changes('public.delegations', 'delegation');

-- Whoever took a deleted organization's or project's id would inherit its history.
create function private.require_unused_id(p_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if exists (select from public.audit_log where organization_id = p_id)
    or exists (select from public.audit_log where project_id = p_id)
  then
    perform private.refuse('id_taken', 'That id has been used before.', '23505');
  end if;
end $$;

call private.set_callers('{}',
  'private.keep_history', 'private.person_label', 'private.action_name', 'private.label_of', 'private.permission_description',
  'private.value_labels', 'private.record_change', 'private.audit_changes', 'private.require_unused_id');
