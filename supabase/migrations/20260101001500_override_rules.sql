-- Who may read and change overrides and delegations, and read the facts.

grant select, delete,
  insert (id, organization_id, user_id, permission_key, effect, project_id, starts_at, expires_at, reason),
  update (user_id, permission_key, effect, project_id, starts_at, expires_at, reason)
  on public.user_permission_overrides to authenticated;
grant select, delete,
  insert (id, organization_id, delegator_id, delegate_id, permission_key, project_id, starts_at, expires_at, reason),
  update (starts_at, expires_at, reason)
  on public.delegations to authenticated;
grant select, insert, update, delete on public.user_permission_overrides, public.delegations to service_role;
grant select on public.user_effective_permissions to authenticated, service_role;

call private.let_members_read('public.user_effective_permissions', 'members.access.view', 'user_id');
call private.let_members_read('public.user_permission_overrides', 'members.access.view', 'user_id');
call private.let_holders_write('public.user_permission_overrides', 'overrides.manage');
call private.let_members_read('public.delegations', 'members.access.view', 'delegator_id, delegate_id');

create policy "Staff lend in their own name" on public.delegations for insert to authenticated with check (
  delegator_id = (select auth.uid()) and organization_id = any ((select public.member_organizations())::uuid[])
);
create policy "The delegator and admins change a delegation" on public.delegations for update to authenticated using (
  delegator_id = (select auth.uid()) and organization_id = any ((select public.member_organizations())::uuid[])
  or project_id is null and organization_id = any ((select public.organizations_with('members.manage'))::uuid[])
  or project_id in (select private.each_project_with('members.manage'))
);
create policy "Either party and admins end a delegation" on public.delegations for delete to authenticated using (
  (select auth.uid()) in (delegator_id, delegate_id) and organization_id = any ((select public.member_organizations())::uuid[])
  or project_id is null and organization_id = any ((select public.organizations_with('members.manage'))::uuid[])
  or project_id in (select private.each_project_with('members.manage'))
);

create function private.require_can_change_override(p_override public.user_permission_overrides)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_permission(p_override.organization_id, p_override.project_id, 'overrides.manage');
  perform private.require_other(p_override.user_id);
  perform private.require_outranks_member(p_override.organization_id, p_override.project_id, p_override.user_id);
end $$;

create function private.keys_behind_deny(p_deny public.user_permission_overrides, p_window tstzmultirange)
returns text[] language sql stable set search_path = ''
return p_deny.permission_key || array(
  select distinct span.permission_key
  from unnest(private.spans_of(p_deny.organization_id, array[p_deny.user_id],
    array(select permission_key from private.permission_closure where implied_key = p_deny.permission_key))) span
  where span.effect <> 'deny' and span.during && p_window * private.time_window(statement_timestamp(), null)
    and coalesce(span.project_id = p_deny.project_id, true)
  union
  select given.permission_key
  from public.role_eligibilities e, private.role_keys(array[e.role_id]) given
  where (e.organization_id, e.user_id) = (p_deny.organization_id, p_deny.user_id) and coalesce(e.project_id = p_deny.project_id, true)
    and private.time_window(null, e.expires_at) && p_window * private.time_window(statement_timestamp(), null)
    and given.permission_key in (select permission_key from private.permission_closure where implied_key = p_deny.permission_key)
);
comment on function private.keys_behind_deny is
  'What lifting a deny gives: its key, and each key that implies it and that the member has a grant for, or could switch on.';

-- An update counts as lifting the old row and setting the new one, less the time that both cover.
create function private.guard_override()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_same boolean := (new.user_id, new.permission_key, new.effect, new.project_id)
    is not distinct from (old.user_id, old.permission_key, old.effect, old.project_id);
  v_old tstzmultirange := private.time_window(old.starts_at, old.expires_at);
  v_new tstzmultirange := private.time_window(new.starts_at, new.expires_at);
  v_lifted tstzmultirange := case when v_same then v_old - v_new else v_old end;
  v_set tstzmultirange := case when v_same then v_new - v_old else v_new end;
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));

  if tg_op <> 'INSERT' then
    perform private.require_can_change_override(old);
    if old.effect = 'deny' and old.created_by is distinct from auth.uid() then
      perform private.require_can_give(old.organization_id, old.project_id, private.keys_behind_deny(old, v_lifted), v_lifted);
    end if;
  end if;
  if tg_op = 'DELETE' then
    return old;
  end if;

  perform private.require_can_change_override(new);
  if new.effect = 'allow' then
    perform private.require_can_give(new.organization_id, new.project_id, array[new.permission_key], v_set);
  elsif private.deny_locks_out(new.permission_key) then
    perform private.protect_primary_owner(new.organization_id, new.user_id);
  end if;

  -- A deny that two people have had a hand in is neither's to lift for free.
  if not v_same then
    new.created_by := auth.uid();
  elsif not isempty(v_set) and old.created_by is distinct from auth.uid() then
    new.created_by := null;
  end if;
  return new;
end $$;

create function private.guard_delegation()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_row public.delegations := coalesce(old, new);
  v_lent tstzmultirange := private.added_time(tg_op, old.starts_at, old.expires_at, new.starts_at, new.expires_at);
begin
  perform private.begin_change(v_row.organization_id);
  if not isempty(v_lent) then
    if v_row.delegator_id is distinct from auth.uid() then
      perform private.refuse('not_delegator', 'Only the member who lends a permission can lend it for longer.');
    end if;
    perform private.require_permission(v_row.organization_id, v_row.project_id, 'delegations.create');
    perform private.require_can_give(v_row.organization_id, v_row.project_id, array[v_row.permission_key], v_lent);
  elsif auth.uid() not in (v_row.delegator_id, v_row.delegate_id) then
    perform private.require_permission(v_row.organization_id, v_row.project_id, 'members.manage');
    perform private.require_outranks_member(v_row.organization_id, v_row.project_id, v_row.delegate_id);
  end if;
  return coalesce(new, old);
end $$;

call private.guard_table('public.user_permission_overrides', 'private.guard_override');
call private.guard_table('public.delegations', 'private.guard_delegation');

call private.set_callers('{}',
  'private.require_can_change_override', 'private.keys_behind_deny', 'private.guard_override', 'private.guard_delegation');
