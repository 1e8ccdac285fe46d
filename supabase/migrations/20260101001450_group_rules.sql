-- Who may read and change groups. A change to a group is judged as the assignments that it amounts to, so a
-- group allows nothing that assigning its roles one by one would not.

grant select, delete, insert (id, organization_id, name, description), update (name, description) on public.groups to authenticated;
grant select, delete, insert (organization_id, group_id, user_id) on public.group_members to authenticated;
grant select, delete,
  insert (id, organization_id, group_id, role_id, project_id, starts_at, expires_at, reason),
  update (starts_at, expires_at, reason)
  on public.group_role_assignments to authenticated;
grant select, insert, update, delete on public.groups, public.group_members, public.group_role_assignments to service_role;

-- A definer, because the policies of group_members and group_role_assignments would otherwise read each other.
create function private.caller_groups()
returns uuid[] language plpgsql stable security definer set search_path = '' as $$
begin
  return array(
    select group_id from public.group_members join private.active_staff using (organization_id, user_id)
    where user_id = (select auth.uid()));
end $$;

-- As with members, a project shows only its own team: assigning a group, or previewing that, names everyone in it.
create policy "Staff read their own groups, and others with members.view" on public.groups for select to authenticated using (
  organization_id = any ((select public.organizations_with('members.view'))::uuid[])
  or id = any ((select private.caller_groups())::uuid[])
  or id in (select group_id from private.caller_teams())
);
call private.let_holders_write('public.groups', 'members.manage', private.held_in_scope('organization', 'members.manage'));

create policy "Staff read their groups' roles, and others' with members.view" on public.group_role_assignments
for select to authenticated using (
  project_id is null and organization_id = any ((select public.organizations_with('members.view'))::uuid[])
  or project_id in (select private.each_project_with('members.view'))
  or group_id = any ((select private.caller_groups())::uuid[])
);
call private.let_holders_write('public.group_role_assignments', 'members.manage');

create policy "Staff read their own places, and others' with members.view" on public.group_members
for select to authenticated using (
  organization_id = any ((select public.organizations_with('members.view'))::uuid[])
  or user_id = (select auth.uid()) and organization_id = any ((select public.member_organizations())::uuid[])
  or group_id in (select group_id from private.caller_teams())
);
create policy "Holders of members.manage add to groups" on public.group_members for insert to authenticated
  with check (organization_id = any ((select public.organizations_with('members.manage'))::uuid[]));
create policy "Holders of members.manage take from groups" on public.group_members for delete to authenticated
  using (organization_id = any ((select public.organizations_with('members.manage'))::uuid[]));

-- Whoever outranks this member outranks the whole group.
create function private.highest_in_group(p_organization_id uuid, p_group_id uuid, p_project_id uuid)
returns uuid language sql stable set search_path = '' as $$
  select user_id from public.group_members m left join (
    select user_id, rank from private.current_assignments
    where organization_id = p_organization_id and (project_id is null or project_id = p_project_id)
  ) held using (user_id)
  where m.organization_id = p_organization_id and m.group_id = p_group_id
  order by rank nulls last limit 1;
$$;

create function private.require_can_change_group_assignment(p_assignment public.group_role_assignments)
returns void language sql stable set search_path = ''
return private.require_can_change_assignment(p_assignment.organization_id, p_assignment.project_id, p_assignment.role_id,
  private.highest_in_group(p_assignment.organization_id, p_assignment.group_id, p_assignment.project_id));

create function private.guard_group_assignment()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_row public.group_role_assignments := coalesce(old, new);
  v_given tstzmultirange := private.added_time(tg_op, old.starts_at, old.expires_at, new.starts_at, new.expires_at);
begin
  perform private.begin_change(v_row.organization_id);
  if not isempty(v_given) and exists (
    select from public.group_members where (organization_id, group_id, user_id) = (v_row.organization_id, v_row.group_id, auth.uid())
  ) then
    perform private.refuse('not_yourself', 'You are in this group, so this would change your own access. Ask another admin.');
  end if;
  perform private.require_can_change_group_assignment(v_row);
  perform private.require_can_give_role(v_row.organization_id, v_row.project_id, v_row.role_id, v_given);
  return coalesce(new, old);
end $$;

create function private.guard_group_member()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_row public.group_members := coalesce(old, new);
  v_held public.group_role_assignments;
begin
  perform private.begin_change(v_row.organization_id);
  perform private.require_permission(v_row.organization_id, null, 'members.manage');
  if tg_op = 'INSERT' then
    perform private.require_other(new.user_id);
  end if;
  perform private.require_outranks_member(v_row.organization_id, null, v_row.user_id);

  for v_held in
    select * from public.group_role_assignments
    where (organization_id, group_id) = (v_row.organization_id, v_row.group_id) and coalesce(expires_at > statement_timestamp(), true)
  loop
    perform private.require_can_change_assignment(v_held.organization_id, v_held.project_id, v_held.role_id, v_row.user_id);
    if tg_op = 'INSERT' then
      perform private.require_can_give_role(v_held.organization_id, v_held.project_id, v_held.role_id,
        private.time_window(v_held.starts_at, v_held.expires_at));
    end if;
  end loop;
  return v_row;
end $$;

-- A cascade passes the guards, so deleting a group is judged here for all that goes with it.
create function private.guard_group()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_row public.groups := coalesce(old, new);
begin
  perform private.begin_change(v_row.organization_id);
  perform private.require_permission(v_row.organization_id, null, 'members.manage');
  if tg_op = 'DELETE' then
    perform private.require_outranks_member(old.organization_id, null, highest)
    from private.highest_in_group(old.organization_id, old.id, null) highest where highest is not null;
    perform private.require_can_change_group_assignment(a)
    from public.group_role_assignments a where (a.organization_id, a.group_id) = (old.organization_id, old.id);
  end if;
  return coalesce(new, old);
end $$;

call private.guard_table('public.groups', 'private.guard_group');
call private.guard_table('public.group_members', 'private.guard_group_member');
call private.guard_table('public.group_role_assignments', 'private.guard_group_assignment');

call private.set_callers('{authenticated}', 'private.caller_groups');
call private.set_callers('{}',
  'private.highest_in_group', 'private.require_can_change_group_assignment', 'private.guard_group_assignment',
  'private.guard_group_member', 'private.guard_group');
