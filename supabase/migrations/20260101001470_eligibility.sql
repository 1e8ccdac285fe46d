-- Being eligible for a role: a member switches it on themselves, for a few hours and with a reason. Making someone
-- eligible counts as giving the role, for as long as they stay eligible.

-- The cascade passes the guards, so it must take no more than what was switched on: not, say, an owner's only role.
create function private.detach_from_eligibility()
returns trigger language plpgsql set search_path = '' as $$
begin
  if (new.user_id, new.role_id, new.project_id) is distinct from (old.user_id, old.role_id, old.project_id)
    or coalesce(new.expires_at > old.expires_at, true)
  then
    new.eligibility_id := null;
  end if;
  return new;
end $$;

create trigger b_detach before update on public.user_role_assignments
  for each row when (old.eligibility_id is not null) execute function private.detach_from_eligibility();

grant select, delete, insert (id, organization_id, user_id, role_id, project_id, expires_at, max_hours, reason)
  on public.role_eligibilities to authenticated;
grant select, insert, update, delete on public.role_eligibilities to service_role;
call private.let_members_read('public.role_eligibilities', 'members.access.view', 'user_id');
call private.let_holders_write('public.role_eligibilities', 'members.manage');

create function private.guard_eligibility()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_row public.role_eligibilities := coalesce(old, new);
begin
  perform private.begin_change(v_row.organization_id);
  perform private.require_other(new.user_id);
  perform private.require_can_change_assignment(v_row.organization_id, v_row.project_id, v_row.role_id, v_row.user_id);
  if tg_op = 'INSERT' then
    perform private.require_can_give_role(new.organization_id, new.project_id, new.role_id, private.time_window(null, new.expires_at));
  end if;
  return v_row;
end $$;

call private.guard_table('public.role_eligibilities', 'private.guard_eligibility');

create function private.caller_switches_role(p_organization_id uuid, p_eligibility_id uuid, p_hours integer, p_reason text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_eligible public.role_eligibilities;
begin
  perform private.begin_change(p_organization_id);
  perform private.state_reason(p_reason);
  select * into v_eligible from public.role_eligibilities
  where (organization_id, id, user_id) = (p_organization_id, p_eligibility_id, auth.uid()) and coalesce(expires_at > statement_timestamp(), true);
  if not found then
    perform private.refuse('not_eligible', 'You are not eligible for that role, or no longer.');
  end if;

  if p_hours is null then
    delete from public.user_role_assignments where (eligibility_id, user_id) = (v_eligible.id, auth.uid()) and expires_at > statement_timestamp();
    perform private.require_changed(found);
    return;
  elsif p_hours not between 1 and v_eligible.max_hours then
    perform private.reject('too_long', format('Choose from 1 to %s hours.', v_eligible.max_hours));
  elsif coalesce(p_reason, '') !~ '\S' then
    perform private.reject('reason_required', 'Say why you need it.');
  elsif exists (select from public.user_role_assignments where eligibility_id = v_eligible.id and expires_at > statement_timestamp()) then
    perform private.refuse('already_on', 'That role is switched on already.', 'PT409');
  end if;
  -- The audit log keeps the earlier times. Their rows would only pile up on the member's page.
  delete from public.user_role_assignments where eligibility_id = v_eligible.id and expires_at <= statement_timestamp();
  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, expires_at, reason, created_by, eligibility_id)
  values (p_organization_id, auth.uid(), v_eligible.role_id, v_eligible.project_id,
    least(statement_timestamp() + make_interval(hours => p_hours), v_eligible.expires_at), p_reason, v_eligible.created_by, v_eligible.id);
end $$;

create function public.activate_role(p_organization_id uuid, p_eligibility_id uuid, p_hours integer, p_reason text)
returns void language sql set search_path = ''
return private.caller_switches_role(p_organization_id, p_eligibility_id, coalesce(p_hours, 0), p_reason);
comment on function public.activate_role is 'Switches on a role that the caller is eligible for, as an ordinary assignment that ends.';

create function public.deactivate_role(p_organization_id uuid, p_eligibility_id uuid)
returns void language sql set search_path = ''
return private.caller_switches_role(p_organization_id, p_eligibility_id, null, null);
comment on function public.deactivate_role is 'Switches it off before its time.';

create function public.remove_eligibility(p_organization_id uuid, p_eligibility_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.role_eligibilities where organization_id = p_organization_id and id = p_eligibility_id;
  perform private.require_changed(found);
end $$;
comment on function public.remove_eligibility is 'Ends an eligibility, and the role with it if that is switched on.';

create function public.list_eligibilities(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'id', e.id, 'role', r.name, 'project_id', e.project_id, 'project', project.name, 'expires_at', e.expires_at,
    'max_hours', e.max_hours, 'reason', e.reason,
    'on_until', (select max(a.expires_at) from public.user_role_assignments a where a.eligibility_id = e.id and a.expires_at > statement_timestamp())
  ) order by r.rank, r.name, project.name), '[]')
  from public.role_eligibilities e join public.roles r on r.id = e.role_id left join public.projects project on project.id = e.project_id
  where (e.organization_id, e.user_id) = (p_organization_id, p_user_id) and coalesce(e.expires_at > statement_timestamp(), true)
    and (p_project_id is null or e.project_id = p_project_id);
$$;
comment on function public.list_eligibilities is 'The roles that a member may switch on, and until when each is on.';

call private.set_callers('{authenticated}', 'private.caller_switches_role', 'public.activate_role', 'public.deactivate_role');
call private.set_callers('{authenticated, service_role}', 'public.remove_eligibility', 'public.list_eligibilities');
call private.set_callers('{}', 'private.guard_eligibility', 'private.detach_from_eligibility');
