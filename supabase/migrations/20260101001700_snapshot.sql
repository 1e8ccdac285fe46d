-- What the app shell needs to know about the caller, in one call. Each answer is one jsonb value, so the
-- Data API's limit on rows never cuts it.

create function private.menu_for(p_organization_id uuid, p_organization_keys text[], p_project_keys text[])
returns table (key text, parent_key text, scope text, label text, icon text, path text, permission_key text,
  sort_order integer, can_access boolean)
language plpgsql stable set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  with recursive items as (
    select key, parent_key, scope, coalesce(own.label, item.label) as label, icon, path, permission_key,
      coalesce(own.sort_order, item.sort_order) as sort_order,
      permission_key is null or coalesce(permission_key = any (
        case scope when 'project' then p_project_keys else p_organization_keys end), false) as permitted
    from public.menu_items item
    left join public.menu_overrides own on own.organization_id = p_organization_id and own.item_key = item.key
    where is_active and own.is_hidden is not true and (scope = 'organization' or p_project_keys is not null)
  ), tree as (
    select items.*, permitted as open, array[key] as trail from items where parent_key is null
    union all
    select items.*, tree.open and items.permitted, tree.trail || items.key from items join tree on items.parent_key = tree.key
  )
  select key, parent_key, scope, label, icon, path, permission_key, sort_order,
    open and (path is not null or exists (
      select from tree below where below.open and below.path is not null and tree.key = any (below.trail)))
  from tree order by sort_order, key;
end $$;
comment on function private.menu_for is 'An item is open when it and all above it are permitted; a heading also needs an open page below.';

create function private.from_now_on(p_during tstzmultirange)
returns tstzmultirange language sql stable set search_path = ''
return case
  when p_during @> statement_timestamp() then p_during + tstzmultirange(tstzrange(null, statement_timestamp()))
  else p_during - tstzmultirange(tstzrange(null, statement_timestamp()))
end;
comment on function private.from_now_on is 'The same times with their past forgotten: a value that stays equal until their next edge.';

-- A digest of what the caller holds from now on. So it also changes when a window opens, closes or is moved,
-- and does not change with the past, or with somebody else's access.
create function private.caller_access_version(p_organization_id uuid)
returns text language plpgsql stable security definer set search_path = '' as $$
declare
  v_user_id uuid := auth.uid();
begin
  return (
    -- Most windows have no edge, and need no call.
    with facts as materialized (
      select permission_key, project_id, case held_during when '{(,)}' then held_during else private.from_now_on(held_during) end as ahead
      from public.user_effective_permissions where organization_id = p_organization_id and user_id = v_user_id
    ), assignments as materialized (
      select role_id, project_id, case when coalesce(starts_at, expires_at) is null then '{(,)}'
        else private.from_now_on(private.time_window(starts_at, expires_at)) end as ahead
      from private.member_assignments where organization_id = p_organization_id and user_id = v_user_id
    )
    select md5(concat_ws('/', v_user_id, m.kind, state.layout_version,
      (select sum(hashtextextended(permission_key, uuid_hash_extended(coalesce(project_id, p_organization_id), hash_multirange(ahead))))
        from (
          select *, range_agg(ahead) filter (where project_id is null) over (partition by permission_key collate "C") as wide from facts
        ) compared
        where ahead <> case when project_id is null or wide is null then '{}' else wide end),
      (select sum(hashtextextended(concat(r.key, r.name, r.rank), uuid_hash_extended(coalesce(project_id, p_organization_id), hash_multirange(ahead))))
        from assignments join public.roles r on r.id = role_id where not isempty(ahead)),
      (select sum(uuid_hash_extended(organization_id, 0))
        from private.active_members where user_id = v_user_id)))
    from private.active_members m join private.organization_state state using (organization_id)
    where m.organization_id = p_organization_id and m.user_id = v_user_id
  );
end $$;

create function private.next_change(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns timestamptz language plpgsql stable set search_path = '' as $$
begin
  return (
    select min(edge) from (
      select unnest(held_during) from public.user_effective_permissions
      where organization_id = p_organization_id and user_id = p_user_id and (project_id is null or project_id = p_project_id)
      union all
      select tstzrange(starts_at, expires_at) from private.member_assignments
      where organization_id = p_organization_id and user_id = p_user_id and (project_id is null or project_id = p_project_id)
    ) windows (during), lateral (values (lower(during)), (upper(during))) edges (edge)
    where edge > statement_timestamp() and isfinite(edge)
  );
end $$;

create function private.access_of(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  v_organization_keys text[] := private.permissions_at(p_organization_id, p_user_id, null, statement_timestamp());
  v_project_keys text[];
begin
  if p_project_id is not null then
    v_project_keys := private.permissions_at(p_organization_id, p_user_id, p_project_id, statement_timestamp());
  end if;
  return jsonb_build_object(
    'permissions', coalesce(v_project_keys, v_organization_keys),
    'roles', private.roles_of(p_organization_id, p_user_id, p_project_id),
    'menu', case when exists (select from private.active_staff where organization_id = p_organization_id and user_id = p_user_id) then (
      select coalesce(jsonb_agg(item order by sort_order, key), '[]')
      from private.menu_for(p_organization_id, v_organization_keys, v_project_keys) item where can_access
    ) else '[]' end);
end $$;

create function private.caller_snapshot(p_organization_id uuid, p_project_id uuid)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
declare
  v_user_id uuid := auth.uid();
  v_version text := private.caller_access_version(p_organization_id);
begin
  if v_version is null or p_project_id is not null
    and not exists (select from public.projects where id = p_project_id and organization_id = p_organization_id)
  then
    return null;
  end if;
  return private.access_of(p_organization_id, v_user_id, p_project_id)
    || jsonb_build_object('version', v_version, 'valid_until', private.next_change(p_organization_id, v_user_id, p_project_id));
end $$;

create function private.caller_views_as(p_organization_id uuid, p_user_id uuid, p_project_id uuid)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
declare
  v_access jsonb;
begin
  perform private.require_sees_member(p_organization_id, p_user_id, p_project_id);
  v_access := private.access_of(p_organization_id, p_user_id, p_project_id);
  return case when private.may_see_access(p_organization_id, p_user_id, null) then v_access
    else jsonb_set(v_access, '{menu}', jsonb_path_query_array(v_access, '$.menu[*] ? (@.scope == "project")')) end;
end $$;

create function private.caller_project_menu(p_project_id uuid)
returns table (key text, parent_key text, scope text, label text, icon text, path text, permission_key text,
  sort_order integer, can_access boolean)
language sql stable security definer set search_path = '' as $$
  select item.*
  from public.projects project,
    private.menu_for(project.organization_id,
      private.permissions_at(project.organization_id, auth.uid(), null, statement_timestamp()),
      private.permissions_at(project.organization_id, auth.uid(), project.id, statement_timestamp())) item
  where project.id = p_project_id and public.is_org_member(project.organization_id);
$$;

-- Portal members cannot read organizations, but need the name of their own.
create function private.caller_memberships()
returns table (id uuid, slug text, name text, kind text) language plpgsql stable security definer set search_path = '' as $$
#variable_conflict use_column
begin
  return query
  select o.id, o.slug, o.name, m.kind
  from private.active_members m join public.organizations o on o.id = m.organization_id
  where m.user_id = (select auth.uid());
end $$;

create function private.caller_access_contacts(p_organization_id uuid, p_project_id uuid, p_permissions text[])
returns jsonb language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('name', full_name, 'email', email)), '[]') from (
    select person.full_name, person.email
    from public.profiles person
    where public.is_org_member(p_organization_id) and person.id <> auth.uid()
      and (p_project_id is null or public.has_project_permission(p_project_id, 'projects.view'))
      and person.id in (
        select user_id from public.user_effective_permissions
        where permission_key = 'members.manage' and organization_id = p_organization_id
          and (project_id is null or project_id = p_project_id))
      -- What an admin holds only by delegation is not theirs to give.
      and (select bool_and(private.holds_unaided(p_organization_id, person.id, p_project_id, key))
        from unnest(array_append(p_permissions, 'members.manage')) key)
      and private.rank_of(p_organization_id, person.id, p_project_id)
        < greatest(private.rank_of(p_organization_id, auth.uid(), p_project_id), 2)
    order by private.rank_of(p_organization_id, person.id, p_project_id) desc, person.full_name limit 3
  ) nearest;
$$;

create function public.get_permission_snapshot(p_organization_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = ''
return private.caller_snapshot(p_organization_id, p_project_id);
comment on function public.get_permission_snapshot is
  'The caller''s permissions, roles, open menu items, version and valid_until in a scope. Null for an outsider.';

create function public.get_member_view(p_organization_id uuid, p_user_id uuid, p_project_id uuid default null)
returns jsonb language sql stable set search_path = ''
return private.caller_views_as(p_organization_id, p_user_id, p_project_id);
comment on function public.get_member_view is
  'The permissions, roles and menu of another member''s snapshot, for a holder of members.access.view. It reads no data as them.';

create function public.get_access_version(p_organization_id uuid)
returns text language sql stable set search_path = ''
return private.caller_access_version(p_organization_id);
comment on function public.get_access_version is 'The snapshot''s version alone, for polling. Null for an outsider.';

create function public.get_user_project_menu(p_project_id uuid)
returns table (key text, parent_key text, scope text, label text, icon text, path text, permission_key text,
  sort_order integer, can_access boolean)
language sql stable set search_path = '' as $$
  select * from private.caller_project_menu(p_project_id) order by sort_order, key;
$$;
comment on function public.get_user_project_menu is 'Every active menu item, with whether the caller may open it in that project.';

create function public.get_my_organizations()
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return (select coalesce(jsonb_agg(m order by lower(m.name), m.slug), '[]') from private.caller_memberships() m);
end $$;
comment on function public.get_my_organizations is 'Where the caller is an active member, of any kind.';

create function public.get_access_contacts(p_organization_id uuid, p_permissions text[], p_project_id uuid default null)
returns jsonb language sql stable set search_path = ''
return private.caller_access_contacts(p_organization_id, p_project_id, p_permissions);
comment on function public.get_access_contacts is 'Up to three admins who could give the caller these permissions, nearest in rank first.';

call private.set_callers('{}', 'private.menu_for', 'private.from_now_on', 'private.next_change', 'private.access_of');
call private.set_callers('{authenticated, service_role}',
  'private.caller_access_version', 'private.caller_snapshot', 'private.caller_project_menu', 'private.caller_memberships',
  'private.caller_access_contacts', 'public.get_permission_snapshot', 'public.get_access_version',
  'public.get_user_project_menu', 'public.get_my_organizations', 'public.get_access_contacts',
  'private.caller_views_as', 'public.get_member_view');
