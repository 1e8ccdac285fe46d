-- Who may read and change members, their profiles and their role assignments.

grant select, update (full_name) on public.profiles to authenticated;
grant select, delete, insert (organization_id, user_id, status, kind), update (status, kind)
  on public.organization_members to authenticated;
grant select, delete,
  insert (id, organization_id, user_id, role_id, project_id, starts_at, expires_at, reason),
  update (user_id, role_id, project_id, starts_at, expires_at, reason)
  on public.user_role_assignments to authenticated;
grant select, insert, update, delete on public.profiles, public.organization_members, public.user_role_assignments to service_role;

create policy "People read their own profile, and those of members they see" on public.profiles for select to authenticated using (
  id = (select auth.uid()) or exists (
    select from public.organization_members
    where user_id = profiles.id and organization_id = any ((select public.member_organizations())::uuid[]))
);
create policy "People edit their own profile" on public.profiles for update to authenticated
  using (id = (select auth.uid()));

-- An organization in which the caller sees everyone is left out, since listing its teams would be work for nothing.
create function private.caller_teams()
returns table (organization_id uuid, user_id uuid, group_id uuid) language plpgsql stable security definer set search_path = '' as $$
declare
  v_organization_ids uuid[] := array(
    select unnest(public.organizations_with('members.view', true)) except select unnest(public.organizations_with('members.view')));
  v_project_ids uuid[] := case when cardinality(v_organization_ids) > 0 then public.projects_with('members.view') end;
begin
  return query
  select a.organization_id, a.user_id, null::uuid from public.user_role_assignments a
  where a.organization_id = any (v_organization_ids) and a.project_id = any (v_project_ids)
  union all
  select a.organization_id, m.user_id, a.group_id
  from public.group_role_assignments a left join public.group_members m on (m.organization_id, m.group_id) = (a.organization_id, a.group_id)
  where a.organization_id = any (v_organization_ids) and a.project_id = any (v_project_ids);
end $$;
comment on function private.caller_teams is 'The members and groups that have a role in a project where the caller holds members.view.';

create policy "Members read themselves, and colleagues with members.view" on public.organization_members
for select to authenticated using (
  organization_id = any ((select public.organizations_with('members.view'))::uuid[])
  or user_id = (select auth.uid()) and status = 'active'
  or (organization_id, user_id) in (select organization_id, user_id from private.caller_teams())
);
create policy "Holders of members.manage add members" on public.organization_members for insert to authenticated
  with check (organization_id = any ((select public.organizations_with('members.manage'))::uuid[]));
create policy "Holders of members.manage change members" on public.organization_members for update to authenticated
  using (organization_id = any ((select public.organizations_with('members.manage'))::uuid[]));
create policy "Holders of members.manage remove members, and anyone leaves" on public.organization_members
for delete to authenticated using (
  organization_id = any ((select public.organizations_with('members.manage'))::uuid[])
  or user_id = (select auth.uid()) and status = 'active'
);

create function private.held_in_scope(p_scope text, p_permission text)
returns text language sql immutable set search_path = ''
return format('%s_id = any ((select public.%ss_with(%L))::uuid[])', p_scope, p_scope, p_permission);
comment on function private.held_in_scope is 'SQL for "the caller holds this key in the row''s organization", or project.';

-- The same for a table whose project_id may be null.
create function private.held_in_row_scope(p_permission text)
returns text language sql immutable set search_path = ''
return format(
  '(project_id is null and organization_id = any ((select public.organizations_with(%1$L))::uuid[])
    or project_id in (select private.each_project_with(%1$L)))', p_permission);

create procedure private.let_members_read(p_table regclass, p_permission text, p_own_rows text)
language plpgsql set search_path = '' as $$
begin
  execute format('create policy %I on %s for select to authenticated using (
      organization_id = any ((select public.member_organizations())::uuid[]) and ((select auth.uid()) in (%s) or %s))',
    format('Staff read their own, and others'' with %s', p_permission), p_table, p_own_rows,
    private.held_in_row_scope(p_permission));
end $$;

create procedure private.let_holders_write(p_table regclass, p_permission text, p_held text default null)
language plpgsql set search_path = '' as $$
declare
  v_who text := format('Holders of %s ', left(p_permission, 44));
  v_held text := coalesce(p_held, private.held_in_row_scope(p_permission));
begin
  execute format('create policy %I on %s for insert to authenticated with check (%s)', v_who || 'add', p_table, v_held);
  execute format('create policy %I on %s for update to authenticated using (%s)', v_who || 'change', p_table, v_held);
  execute format('create policy %I on %s for delete to authenticated using (%s)', v_who || 'remove', p_table, v_held);
end $$;

call private.let_members_read('public.user_role_assignments', 'members.view', 'user_id');
call private.let_holders_write('public.user_role_assignments', 'members.manage');

-- Restoring a member, or making them staff, gives them at once all that their grants say.
create function private.require_can_revive(p_organization_id uuid, p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_can_give(p_organization_id, project_id, array_agg(permission_key), held_during)
  from private.resolve_spans(private.spans_of(p_organization_id, array[p_user_id]))
  group by project_id, held_during;
  perform private.require_can_give_role(p_organization_id, project_id, role_id, private.time_window(null, expires_at))
  from public.role_eligibilities where (organization_id, user_id) = (p_organization_id, p_user_id);
end $$;

create function private.guard_member()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_member public.organization_members := coalesce(old, new);
begin
  if tg_op = 'DELETE' and old.user_id = auth.uid() then
    perform private.lock_organization(old.organization_id);
    perform private.protect_primary_owner(old.organization_id, old.user_id);
    return old;
  end if;

  perform private.begin_change(v_member.organization_id);
  perform private.require_permission(v_member.organization_id, null, 'members.manage');
  if tg_op = 'INSERT' then
    return new;
  end if;

  perform private.protect_primary_owner(old.organization_id, old.user_id);
  perform private.require_other(old.user_id);
  perform private.require_outranks_member(old.organization_id, null, old.user_id);
  if (new.status, new.kind) = ('active', 'staff') and (old.status, old.kind) <> ('active', 'staff') then
    perform private.require_can_revive(old.organization_id, old.user_id);
  end if;
  return coalesce(new, old);
end $$;

create function private.require_can_change_assignment(p_organization_id uuid, p_project_id uuid, p_role_id uuid, p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  perform private.require_permission(p_organization_id, p_project_id, 'members.manage');
  perform private.require_outranks_member(p_organization_id, p_project_id, p_user_id);
  perform private.require_role_within_rank(p_organization_id, p_project_id, p_role_id);
end $$;

-- An update counts as taking the old row away and giving the new one, less the time that both cover.
create function private.guard_assignment()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_same boolean := (new.user_id, new.role_id, new.project_id) is not distinct from (old.user_id, old.role_id, old.project_id);
  v_given tstzmultirange := private.time_window(new.starts_at, new.expires_at)
    - case when v_same then private.time_window(old.starts_at, old.expires_at) else '{}' end;
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));

  if tg_op <> 'INSERT' then
    perform private.require_can_change_assignment(old.organization_id, old.project_id, old.role_id, old.user_id);
    if array[old.id] = array(
      select assignment_id from private.permanent_owners where organization_id = old.organization_id and user_id = old.user_id)
      and not (v_same and private.time_window(new.starts_at, new.expires_at) @> private.time_window(statement_timestamp(), null))
    then
      perform private.protect_primary_owner(old.organization_id, old.user_id);
    end if;
  end if;

  if tg_op <> 'DELETE' and not (v_same and isempty(v_given)) then
    perform private.require_other(new.user_id);
    perform private.require_can_change_assignment(new.organization_id, new.project_id, new.role_id, new.user_id);
    perform private.require_can_give_role(new.organization_id, new.project_id, new.role_id, v_given);
  end if;
  return coalesce(new, old);
end $$;

call private.guard_table('public.organization_members', 'private.guard_member');
call private.guard_table('public.user_role_assignments', 'private.guard_assignment');

call private.set_callers('{authenticated}', 'private.caller_teams');
call private.set_callers('{}',
  'private.held_in_scope', 'private.held_in_row_scope', 'private.let_members_read', 'private.let_holders_write',
  'private.require_can_revive', 'private.guard_member', 'private.require_can_change_assignment', 'private.guard_assignment');
