-- Who may declare conflicting duties and agree on exceptions, and the list of violations.

grant select, delete, insert (id, organization_id, permission_key, conflicting_key, reason) on public.duty_conflicts to authenticated;
grant select on public.duty_exceptions to authenticated;
grant select, insert, update, delete on public.duty_conflicts, public.duty_exceptions to service_role;

create policy "Staff read their organization's pairs" on public.duty_conflicts for select to authenticated
  using (organization_id = any ((select public.member_organizations())::uuid[]));
call private.let_holders_write('public.duty_conflicts', 'duties.manage', private.held_in_scope('organization', 'duties.manage'));
call private.let_members_read('public.duty_exceptions', 'members.access.view', 'user_id');
call private.audit_changes('public.duty_conflicts', 'duty_conflict');
call private.audit_changes('public.duty_exceptions', 'duty_exception', '{approved_by}');

create function private.guard_duty_conflict()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));
  perform private.require_permission(coalesce(old.organization_id, new.organization_id), null, 'duties.manage');
  return coalesce(new, old);
end $$;

call private.guard_table('public.duty_conflicts', 'private.guard_duty_conflict');

create function private.require_admin_of_exceptions(p_organization_id uuid, p_project_id uuid)
returns void language plpgsql set search_path = '' as $$
begin
  if not private.may_administer(p_organization_id, null, 'duties.manage') then
    perform private.require_permission(p_organization_id, p_project_id, 'members.manage');
  end if;
end $$;

create function private.exception_to_change(p_organization_id uuid, p_exception_id uuid)
returns public.duty_exceptions language plpgsql set search_path = '' as $$
declare
  v_exception public.duty_exceptions;
begin
  perform private.begin_change(p_organization_id);
  select * into v_exception from public.duty_exceptions where (organization_id, id) = (p_organization_id, p_exception_id);
  perform private.require_changed(found);
  perform private.require_admin_of_exceptions(p_organization_id, v_exception.project_id);
  return v_exception;
end $$;

create function private.caller_proposes_exception(
  p_organization_id uuid, p_conflict_id uuid, p_user_id uuid, p_project_id uuid, p_expires_at timestamptz, p_reason text)
returns uuid language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  perform private.begin_change(p_organization_id);
  perform private.require_admin_of_exceptions(p_organization_id, p_project_id);
  if coalesce(p_reason, '') !~ '\S' then
    perform private.reject('reason_required', 'An exception needs a reason.');
  elsif (p_expires_at > statement_timestamp() and isfinite(p_expires_at)) is not true then
    perform private.reject('end_required', 'An exception needs an end, in the future.');
  elsif not exists (select from public.organization_members where (organization_id, user_id) = (p_organization_id, p_user_id)) then
    perform private.reject('wrong_member', 'Choose a member of this organization.');
  elsif not exists (select from public.duty_conflicts where (organization_id, id) = (p_organization_id, p_conflict_id)) then
    perform private.reject('unknown_item', 'Those duties are no longer kept apart, so they need no exception.');
  end if;
  insert into public.duty_exceptions (id, organization_id, conflict_id, user_id, project_id, expires_at, reason)
  values (v_id, p_organization_id, p_conflict_id, p_user_id, p_project_id, p_expires_at, p_reason);
  return v_id;
end $$;

create function private.caller_approves_exception(p_organization_id uuid, p_exception_id uuid)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_exception public.duty_exceptions := private.exception_to_change(p_organization_id, p_exception_id);
begin
  if v_exception.approved_at is not null then
    perform private.refuse('already_decided', 'This exception has been approved already.', 'PT409');
  elsif v_exception.expires_at <= statement_timestamp() then
    perform private.refuse('lapsed', 'This exception has ended. It has to be proposed again.', 'PT409');
  elsif auth.uid() in (v_exception.created_by, v_exception.user_id) then
    perform private.refuse('second_admin', 'An exception needs a second admin, who neither proposed it nor gains from it.');
  end if;
  -- The proposer must still be an admin, and one of the two must answer for the rules.
  if not private.holds(p_organization_id, v_exception.created_by, null, 'duties.manage') then
    perform private.require_permission(p_organization_id, null, 'duties.manage');
    if not private.holds(p_organization_id, v_exception.created_by, v_exception.project_id, 'members.manage') then
      perform private.refuse('second_admin', 'Whoever proposed this is no longer an admin there. Have it proposed again.');
    end if;
  end if;
  update public.duty_exceptions set (approved_by, approved_at) = (auth.uid(), statement_timestamp()) where id = p_exception_id;
end $$;

create function private.caller_removes_exception(p_organization_id uuid, p_exception_id uuid)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_exception public.duty_exceptions := private.exception_to_change(p_organization_id, p_exception_id);
begin
  delete from public.duty_exceptions where id = p_exception_id;
  if v_exception.approved_at is not null and exists (
    select from (
      select distinct on (coalesce(v_exception.project_id, project_id)) coalesce(v_exception.project_id, project_id) as project_id, during
      from unnest(private.violations_of(p_organization_id, array[v_exception.user_id]))
      where conflict_id = v_exception.conflict_id and coalesce(project_id = v_exception.project_id, true)
      order by coalesce(v_exception.project_id, project_id), project_id is null
    ) covered
    where not private.excepted_time((v_exception.conflict_id, v_exception.user_id, project_id, during))
      @> (during * private.time_window(null, v_exception.expires_at)))
  then
    perform private.refuse('duty_conflict', format('%s still holds both permissions. Take one away first.', private.person_label(v_exception.user_id)));
  end if;
end $$;

create function private.caller_sees_violations(p_organization_id uuid, p_search text, p_limit integer, p_offset integer)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_sees_access(p_organization_id, null, null);
  return (
    with lines as (
      select v.*, range_agg(during) filter (where project_id is null) over (partition by conflict_id, user_id) as wide
      from unnest(private.violations_of(p_organization_id, null)) v
    ), matches as (
      select lines.*, coalesce(full_name, email) as member, project.name as project
      from lines join public.profiles person on person.id = user_id left join public.projects project on project.id = project_id
      where case when project_id is null then true else not coalesce(wide, '{}') @> during
          and private.may_see_access(p_organization_id, null, project_id) and private.may_see_project(p_organization_id, project_id) end
        and strpos(lower(concat_ws(' ', full_name, email)), lower(coalesce(p_search, ''))) > 0
    )
    select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
      select jsonb_build_object('conflict_id', conflict_id, 'user_id', user_id, 'member', member, 'project_id', project_id, 'project', project,
        'starts_at', nullif(lower(during), statement_timestamp()), 'expires_at', upper(during),
        'excepted_until', upper(private.excepted_time((conflict_id, user_id, project_id, during)) * private.time_window(statement_timestamp(), null)))
      from (select * from matches order by lower(member), user_id, conflict_id, project nulls first limit least(p_limit, 1000) offset p_offset) page))
  );
end $$;

create function public.propose_duty_exception(
  p_organization_id uuid, p_conflict_id uuid, p_user_id uuid, p_expires_at timestamptz, p_reason text, p_project_id uuid default null)
returns uuid language sql set search_path = ''
return private.caller_proposes_exception(p_organization_id, p_conflict_id, p_user_id, p_project_id, p_expires_at, p_reason);
comment on function public.propose_duty_exception is 'The first admin''s half of an exception. It allows nothing yet.';

create function public.approve_duty_exception(p_organization_id uuid, p_exception_id uuid)
returns void language sql set search_path = ''
return private.caller_approves_exception(p_organization_id, p_exception_id);
comment on function public.approve_duty_exception is 'The second admin''s half.';

create function public.remove_duty_exception(p_organization_id uuid, p_exception_id uuid)
returns void language sql set search_path = ''
return private.caller_removes_exception(p_organization_id, p_exception_id);
comment on function public.remove_duty_exception is 'Withdraws a proposal, or ends an exception that nothing relies on.';

create function public.list_duty_violations(
  p_organization_id uuid, p_search text default '', p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = ''
return private.caller_sees_violations(p_organization_id, p_search, p_limit, p_offset);
comment on function public.list_duty_violations is 'A page of those who hold a conflicting pair now or will, and the total.';

create function public.get_duties(p_organization_id uuid)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'conflicts', array(
      select jsonb_build_object('id', c.id, 'reason', c.reason,
        'permission', coalesce(nullif(one.description, ''), one.key), 'conflicting', coalesce(nullif(other.description, ''), other.key))
      from public.duty_conflicts c
      join public.permissions one on one.key = c.permission_key join public.permissions other on other.key = c.conflicting_key
      where c.organization_id = p_organization_id order by c.created_at, c.id),
    'exceptions', array(
      select to_jsonb(e) || jsonb_build_object(
        'member', (select coalesce(full_name, email) from public.profiles where id = e.user_id),
        'proposer', (select coalesce(full_name, email) from public.profiles where id = e.created_by),
        'approver', (select coalesce(full_name, email) from public.profiles where id = e.approved_by),
        'project', (select name from public.projects where id = e.project_id))
      from public.duty_exceptions e where organization_id = p_organization_id and expires_at > statement_timestamp()
      order by approved_at nulls first, expires_at, id));
$$;
comment on function public.get_duties is 'An organization''s conflicting pairs, and the exceptions that have not ended.';

call private.set_callers('{authenticated}',
  'private.caller_proposes_exception', 'private.caller_approves_exception', 'private.caller_removes_exception',
  'public.propose_duty_exception', 'public.approve_duty_exception', 'public.remove_duty_exception');
call private.set_callers('{authenticated, service_role}', 'private.caller_sees_violations', 'public.list_duty_violations', 'public.get_duties');
call private.set_callers('{}', 'private.guard_duty_conflict', 'private.require_admin_of_exceptions', 'private.exception_to_change');
