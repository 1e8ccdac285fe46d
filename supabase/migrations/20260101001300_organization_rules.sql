-- Who may read and change organizations and projects, and who owns them.

grant select, delete, insert (id, slug, name, owner_id), update (slug, name, owner_id, time_zone) on public.organizations to authenticated;
grant select, delete, insert (id, organization_id, slug, name), update (slug, name, archived_at) on public.projects to authenticated;
grant select, insert, update, delete on public.organizations, public.projects to service_role;

-- "insert … returning" reads its row before any trigger has made the creator an owner, so each read
-- policy also shows a row to the statement that creates it.

create policy "Staff read their organizations" on public.organizations for select to authenticated using (
  id = any ((select public.member_organizations())::uuid[])
  or owner_id = (select auth.uid()) and created_at = statement_timestamp()
);
create policy "Anyone founds an organization of their own" on public.organizations for insert to authenticated
  with check (owner_id = (select auth.uid()));
create policy "Holders of settings.manage edit their organization" on public.organizations for update to authenticated
  using (id = any ((select public.organizations_with('settings.manage'))::uuid[]));
create policy "The primary owner deletes their organization" on public.organizations for delete to authenticated
  using (owner_id = (select auth.uid()) and id = any ((select public.organizations_with('settings.manage'))::uuid[]));

create policy "Holders of projects.view read the project" on public.projects for select to authenticated using (
  organization_id = any ((select public.member_organizations())::uuid[]) and (
    id in (select private.each_project_with('projects.view')) or created_by = (select auth.uid()) and created_at = statement_timestamp())
);
create policy "Holders of projects.create add projects" on public.projects for insert to authenticated
  with check (organization_id = any ((select public.organizations_with('projects.create'))::uuid[]));
create policy "Holders of projects.edit edit the project" on public.projects for update to authenticated
  using (id = any ((select public.projects_with('projects.edit'))::uuid[]));
create policy "Holders of projects.delete delete the project" on public.projects for delete to authenticated
  using (id = any ((select public.projects_with('projects.delete'))::uuid[]));

create view private.permanent_owners with (security_invoker) as
select id as assignment_id, organization_id, user_id from private.current_assignments
where is_owner and expires_at is null and group_id is null;
revoke all on private.permanent_owners from public, anon, authenticated, service_role;

create function private.creator_role(p_scope text)
returns uuid language sql stable set search_path = ''
return (select id from public.roles where is_for_creator and scope = p_scope);

create function private.is_denied_administration(p_organization_id uuid, p_user_id uuid)
returns boolean language sql stable set search_path = ''
return exists (
  select from public.user_permission_overrides
  where organization_id = p_organization_id and user_id = p_user_id and effect = 'deny'
    and coalesce(expires_at > statement_timestamp(), true) and private.deny_locks_out(permission_key)
);

create function private.require_fit_to_own(p_organization_id uuid, p_user_id uuid)
returns void language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from private.active_staff where organization_id = p_organization_id and user_id = p_user_id) then
    perform private.refuse('unfit_owner', 'Ownership can pass only to an active staff member.');
  end if;
  if private.is_denied_administration(p_organization_id, p_user_id) then
    perform private.refuse('unfit_owner', 'That member is denied an administration permission. Lift the deny first.');
  end if;
  if not exists (select from private.permanent_owners where organization_id = p_organization_id and user_id = p_user_id) then
    perform private.require_can_give_role(p_organization_id, null, private.creator_role('organization'), '{(,)}');
  end if;
end $$;

create function private.guard_organization()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'INSERT' then
    perform private.require_unused_id(new.id);
    return new;
  end if;

  perform private.begin_change(old.id);
  perform private.require_permission(old.id, null, 'settings.manage');
  if tg_op = 'DELETE' or new.owner_id is distinct from old.owner_id then
    if old.owner_id is distinct from auth.uid() then
      perform private.refuse('primary_owner_only', 'Only the primary owner can transfer or delete the organization.');
    end if;
    if tg_op = 'UPDATE' then
      perform private.require_fit_to_own(old.id, new.owner_id);
    end if;
  end if;
  return coalesce(new, old);
end $$;

create function private.guard_project()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));
  if tg_op = 'INSERT' then
    perform private.require_permission(new.organization_id, null, 'projects.create');
    perform private.require_unused_id(new.id);
  else
    perform private.require_permission(old.organization_id, old.id,
      case tg_op when 'UPDATE' then 'projects.edit' else 'projects.delete' end);
  end if;
  return coalesce(new, old);
end $$;

call private.guard_table('public.organizations', 'private.guard_organization');
call private.guard_table('public.projects', 'private.guard_project');

-- When the primary owner's account is deleted, the permanent owner who has been a member longest takes over.
create function private.find_successor()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  new.owner_id := (
    select m.user_id
    from private.permanent_owners
    join public.organization_members m using (organization_id, user_id)
    join public.profiles on profiles.id = m.user_id
    where m.organization_id = old.id and m.status = 'active' and m.kind = 'staff'
      and not private.is_denied_administration(old.id, m.user_id)
    order by m.created_at, m.user_id limit 1
  );
  return new;
end $$;

create trigger b_succession before update of owner_id on public.organizations
  for each row when (new.owner_id is null) execute function private.find_successor();

create function private.install_primary_owner()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if new.owner_id is not distinct from old.owner_id then
    return null;
  end if;
  insert into public.organization_members (organization_id, user_id) values (new.id, new.owner_id) on conflict do nothing;
  insert into public.user_role_assignments (organization_id, user_id, role_id)
  select new.id, new.owner_id, private.creator_role('organization')
  where not exists (select from private.permanent_owners where organization_id = new.id and user_id = new.owner_id);
  return null;
end $$;

create trigger c_install_owner after insert or update of owner_id on public.organizations
  for each row when (new.owner_id is not null) execute function private.install_primary_owner();

create function private.install_project_owners()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  insert into public.user_role_assignments (organization_id, user_id, role_id, project_id)
  select project.organization_id, project.created_by, private.creator_role('project'), project.id
  from new_rows project
  join private.active_staff staff on (staff.organization_id, staff.user_id) = (project.organization_id, project.created_by);
  return null;
end $$;

create trigger c_install_owner after insert on public.projects referencing new table as new_rows
  for each statement execute function private.install_project_owners();

create function public.create_organization(p_name text, p_slug text)
returns uuid language plpgsql set search_path = '' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  insert into public.organizations (id, name, slug) values (v_id, p_name, p_slug);
  return v_id;
end $$;
comment on function public.create_organization is 'Founds an organization, with the caller as its primary owner.';

call private.set_callers('{authenticated}', 'public.create_organization');
call private.set_callers('{}',
  'private.creator_role', 'private.require_fit_to_own', 'private.guard_organization', 'private.guard_project',
  'private.is_denied_administration', 'private.find_successor', 'private.install_primary_owner', 'private.install_project_owners');
