-- Who may read the catalog, and who may change roles.

grant select on public.permissions, public.permission_implications, public.menu_items to authenticated;
grant select, delete,
  insert (id, organization_id, key, name, description, scope, rank, base_role_id),
  update (key, name, description, scope, rank, base_role_id)
  on public.roles to authenticated;
grant select, delete, insert (role_id, permission_key), update (role_id, permission_key) on public.role_permissions to authenticated;
grant select, insert, update, delete
  on public.permissions, public.permission_implications, public.menu_items, public.roles, public.role_permissions to service_role;

create function private.caller_reads_catalog()
returns boolean language plpgsql stable security definer set search_path = '' as $$
begin
  return (select coalesce(bool_or(kind = 'staff'), true) from public.organization_members where user_id = (select auth.uid()));
end $$;
comment on function private.caller_reads_catalog is 'True for all but those who are portal members and nothing else.';

create policy "All but portal members read permissions" on public.permissions for select to authenticated
  using ((select private.caller_reads_catalog()));
create policy "All but portal members read implications" on public.permission_implications for select to authenticated
  using ((select private.caller_reads_catalog()));
create policy "All but portal members read the menu" on public.menu_items for select to authenticated
  using ((select private.caller_reads_catalog()));

create policy "Staff read system roles and their organization's" on public.roles for select to authenticated using (
  organization_id is null and (select private.caller_reads_catalog())
  or organization_id = any ((select public.member_organizations())::uuid[])
);
create policy "Holders of roles.manage add roles" on public.roles for insert to authenticated
  with check (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));
create policy "Holders of roles.manage change roles" on public.roles for update to authenticated
  using (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));
create policy "Holders of roles.manage delete roles" on public.roles for delete to authenticated
  using (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));

create policy "Staff read what their roles hold" on public.role_permissions for select to authenticated using (
  organization_id is null and (select private.caller_reads_catalog())
  or organization_id = any ((select public.member_organizations())::uuid[])
);
create policy "Holders of roles.manage add to roles" on public.role_permissions for insert to authenticated
  with check (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));
create policy "Holders of roles.manage change what roles hold" on public.role_permissions for update to authenticated
  using (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));
create policy "Holders of roles.manage take from roles" on public.role_permissions for delete to authenticated
  using (organization_id = any ((select public.organizations_with('roles.manage'))::uuid[]));

create function private.require_can_edit_role(p_role public.roles)
returns void language plpgsql set search_path = '' as $$
begin
  if p_role.organization_id is null then
    perform private.refuse('system_role', 'System roles cannot be changed. Clone the role and edit the copy.');
  end if;
  perform private.begin_change(p_role.organization_id);
  perform private.require_permission(p_role.organization_id, null, 'roles.manage');
  if not private.outranks(p_role.organization_id, null, p_role.rank) then
    perform private.refuse('role_rank', 'You can edit only roles that rank below your own, and they must stay there.');
  end if;
end $$;

create function private.require_can_delete_role(p_role public.roles)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_heirs text := (select string_agg(name, ', ' order by name) from public.roles where base_role_id = p_role.id);
begin
  if v_heirs is not null then
    perform private.reject('role_is_base', format('%s is the base role of %s. Change that first.', p_role.name, v_heirs));
  end if;
  perform private.require_can_change_assignment(organization_id, project_id, role_id, user_id)
  from (
    select organization_id, project_id, role_id, user_id from public.user_role_assignments
    union all
    select organization_id, project_id, role_id, user_id from public.role_eligibilities
  ) given where role_id = p_role.id;
  perform private.require_can_change_group_assignment(a) from public.group_role_assignments a where role_id = p_role.id;
end $$;

create function private.guard_role()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_base public.roles;
begin
  if tg_op <> 'INSERT' then
    perform private.require_can_edit_role(old);
  end if;
  if tg_op = 'DELETE' then
    perform private.require_can_delete_role(old);
    return old;
  end if;

  perform private.require_can_edit_role(new);
  if new.base_role_id is not null and new.base_role_id is distinct from old.base_role_id then
    v_base := private.role_in(new.organization_id, new.base_role_id);
    if not v_base.is_inheritable then
      perform private.refuse('not_inheritable', format('%s cannot be a base role.', v_base.name));
    end if;
    perform private.require_can_give_role(new.organization_id, null, v_base.id, '{(,)}');
  end if;
  return new;
end $$;

create function private.require_can_edit_role_by_id(p_role_id uuid)
returns void language plpgsql set search_path = '' as $$
declare
  v_organization_id uuid := (
    select organization_id from public.roles where id = p_role_id and public.is_org_member(organization_id));
begin
  -- The role is read again under the lock, because its rank may have changed during the wait.
  if v_organization_id is not null then
    perform private.lock_organization(v_organization_id);
  elsif not exists (select from public.roles where id = p_role_id and organization_id is null) then
    perform private.refuse('unknown_role', 'There is no such role in your organizations.');
  end if;
  perform private.require_can_edit_role(private.role_in(v_organization_id, p_role_id));
end $$;

create function private.guard_role_permission()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if tg_op <> 'INSERT' then
    perform private.require_can_edit_role_by_id(old.role_id);
  end if;
  if tg_op <> 'DELETE' then
    perform private.require_can_edit_role_by_id(new.role_id);
  end if;
  return coalesce(new, old);
end $$;

-- Once per statement, since a role may get thousands of keys. It fires before the compiler does, so it still
-- sees what the caller held beforehand.
create function private.guard_added_permissions()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_can_give(organization_id, null, array_agg(permission_key), '{(,)}')
  from new_rows group by organization_id;
  return null;
end $$;

call private.guard_table('public.roles', 'private.guard_role');
call private.guard_table('public.role_permissions', 'private.guard_role_permission');
create trigger a_guard_insert after insert on public.role_permissions referencing new table as new_rows
  when (row_security_active('public.role_permissions'::regclass)) execute function private.guard_added_permissions();
create trigger a_guard_update after update on public.role_permissions referencing new table as new_rows
  when (row_security_active('public.role_permissions'::regclass)) execute function private.guard_added_permissions();

call private.set_callers('{authenticated}', 'private.caller_reads_catalog');
call private.set_callers('{}',
  'private.require_can_edit_role', 'private.require_can_delete_role', 'private.guard_role',
  'private.require_can_edit_role_by_id', 'private.guard_role_permission', 'private.guard_added_permissions');
