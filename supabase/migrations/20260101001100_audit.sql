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
  member_id uuid,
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
comment on column public.audit_log.labels is 'The names that the actor, member, role, group and project had at the time.';
comment on column public.audit_log.requirements is 'For an entry about a record: the keys, by scope, that reading it needed then.';
create unique index on public.audit_log (organization_id, id);
create index on public.audit_log (project_id, id) where project_id is not null;
create index on public.audit_log (organization_id, record_type) where record_id is not null;
call private.protect_table('public.audit_log');
revoke all on sequence public.audit_log_id_seq from public, anon, authenticated, service_role;
grant select on public.audit_log to authenticated, service_role;

-- The first test lets an index find nothing at once for a caller with no access. The second is not just
-- "projects_with", so that an organization-wide reader also sees the history of deleted projects.
create policy "Holders of audit.view read their scope's history" on public.audit_log for select to authenticated using (
  organization_id = any ((select private.caller_organizations_with('audit.view', true))::uuid[])
  and (
    organization_id = any ((select public.organizations_with('audit.view'))::uuid[])
      and (project_id is null or project_id <> all ((select private.caller_projects_without('audit.view'))::uuid[]))
    or project_id = any ((select public.projects_with('audit.view'))::uuid[])
  )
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
returns text language sql stable set search_path = ''
return (select coalesce(full_name, email) from public.profiles where id = p_user_id);

create function private.action_name(p_subject text, p_operation text)
returns text language sql immutable set search_path = ''
return p_subject || case p_operation when 'INSERT' then '.created' when 'UPDATE' then '.updated' else '.deleted' end;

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
  v_role_id uuid := v_row ->> 'role_id';
  v_group_id uuid := v_row ->> 'group_id';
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

  insert into public.audit_log
    (organization_id, project_id, action, member_id, role_id, group_id, labels, before, after, reason)
  values (
    v_organization_id, v_project_id, private.action_name(v_subject, tg_op), v_member_id, v_role_id, v_group_id,
    jsonb_strip_nulls(jsonb_build_object(
      'actor', private.person_label(auth.uid()),
      'member', private.person_label(v_member_id),
      'role', (select name from public.roles where id = v_role_id),
      'group', (select name from public.groups where id = v_group_id),
      'project', (select name from public.projects where id = v_project_id))),
    v_before, v_after, coalesce(nullif(current_setting('gatehouse.reason', true), ''), v_after ->> 'reason')
  );
  return null;
end $$;

create procedure private.audit_changes(p_table regclass, p_subject text)
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger c_audit after insert or update or delete on %s
    for each row execute function private.record_change(%L)', p_table, p_subject);
end $$;

call private.audit_changes('public.organizations', 'organization');
call private.audit_changes('public.projects', 'project');
call private.audit_changes('public.organization_members', 'member');
call private.audit_changes('public.permissions', 'permission');
call private.audit_changes('public.permission_implications', 'implication');
call private.audit_changes('public.roles', 'role');
call private.audit_changes('public.role_permissions', 'role_permission');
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
  'private.keep_history', 'private.person_label', 'private.action_name', 'private.record_change',
  'private.audit_changes', 'private.require_unused_id');
