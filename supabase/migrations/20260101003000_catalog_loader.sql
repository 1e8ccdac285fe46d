-- Makes the catalog's tables equal to a description of them. Generated catalog migrations call this.

create procedure private.load_catalog(p_catalog jsonb)
language plpgsql set search_path = '' as $$
declare
  v_permissions public.permissions[] := array(
    select p from jsonb_populate_recordset(null::public.permissions, p_catalog -> 'permissions') p);
  v_implications public.permission_implications[] := array(
    select i from jsonb_populate_recordset(null::public.permission_implications, p_catalog -> 'implications') i);
  v_roles public.roles[] := array(select r from jsonb_populate_recordset(null::public.roles, p_catalog -> 'roles') r);
  v_menu public.menu_items[] := array(select m from jsonb_populate_recordset(null::public.menu_items, p_catalog -> 'menu') m);
  v_rename record;
begin
  perform private.lock_catalog();
  perform private.state_reason('The catalog changed.');

  for v_rename in select * from jsonb_to_recordset(p_catalog -> 'renames') renamed (section text, "from" text, "to" text) loop
    if v_rename.section = 'permissions' then
      call private.rename_permission(v_rename."from", v_rename."to");
    else
      update public.roles set key = v_rename."to" where organization_id is null and key = v_rename."from";
    end if;
  end loop;
  perform private.require_uncited(array(select key from public.permissions except select key from unnest(v_permissions)));
  delete from private.former_keys where former_key in (select key from unnest(v_permissions));

  -- What goes is taken first, so that no step on the way breaks a rule of integrity.
  update public.menu_items set parent_key = null, permission_key = null where key is not null;
  delete from public.menu_items where key not in (select key from unnest(v_menu));
  delete from public.permission_implications
  where (permission_key, implied_key) not in (select * from unnest(v_implications));
  delete from public.role_permissions named using public.roles r
  where r.id = named.role_id and r.organization_id is null and (r.key, named.permission_key) not in (
    select role ->> 'key', jsonb_array_elements_text(role -> 'permissions') from jsonb_array_elements(p_catalog -> 'roles') role);
  delete from public.role_permissions
  where organization_id is null and permission_key in (
    select key from public.permissions stored join unnest(v_permissions) wanted using (key) where stored.scope <> wanted.scope);
  update public.roles r set base_role_id = null
  from public.roles base, jsonb_array_elements(p_catalog -> 'roles') role
  where r.organization_id is null and r.key = role ->> 'key' and base.id = r.base_role_id and base.key is distinct from role ->> 'base';
  delete from public.roles where organization_id is null and key not in (select key from unnest(v_roles));
  delete from public.permissions where key not in (select key from unnest(v_permissions));

  insert into public.permissions select * from unnest(v_permissions)
  on conflict (key) do update set (scope, module, description, is_delegable, is_administrative, sort_order) = (
    excluded.scope, excluded.module, excluded.description, excluded.is_delegable, excluded.is_administrative, excluded.sort_order);
  insert into public.permission_implications select * from unnest(v_implications) on conflict do nothing;

  update public.roles set is_for_creator = false
  where is_for_creator and key not in (select key from unnest(v_roles) where is_for_creator);
  insert into public.roles (key, name, description, scope, rank, is_inheritable, is_for_creator)
  select key, name, description, scope, rank, is_inheritable, is_for_creator from unnest(v_roles)
  on conflict (organization_id, key) do update set (name, description, scope, rank, is_inheritable, is_for_creator) = (
    excluded.name, excluded.description, excluded.scope, excluded.rank, excluded.is_inheritable, excluded.is_for_creator);
  update public.roles r
  set base_role_id = (select id from public.roles where organization_id is null and key = role ->> 'base')
  from jsonb_array_elements(p_catalog -> 'roles') role
  where r.organization_id is null and r.key = role ->> 'key';
  insert into public.role_permissions (role_id, permission_key)
  select r.id, jsonb_array_elements_text(role -> 'permissions')
  from jsonb_array_elements(p_catalog -> 'roles') role join public.roles r on r.organization_id is null and r.key = role ->> 'key'
  on conflict do nothing;

  -- When another role becomes the owners' one, every primary owner gets it, so that none is locked out.
  insert into public.user_role_assignments (organization_id, user_id, role_id)
  select m.organization_id, m.user_id, r.id
  from public.organizations o
  join public.organization_members m on (m.organization_id, m.user_id) = (o.id, o.owner_id)
  join public.roles r on r.id = private.creator_role('organization')
  where not exists (select from private.permanent_owners where organization_id = o.id and user_id = o.owner_id);

  insert into public.menu_items select * from unnest(v_menu)
  on conflict (key) do update set (parent_key, scope, label, icon, path, permission_key, sort_order, is_active) = (
    excluded.parent_key, excluded.scope, excluded.label, excluded.icon, excluded.path, excluded.permission_key,
    excluded.sort_order, excluded.is_active);
  perform private.state_reason(null);
end $$;

call private.set_callers('{}', 'private.load_catalog');
