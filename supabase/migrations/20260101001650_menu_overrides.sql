-- An organization's own order, names and hidden items in the menu. It has no say in what a page needs.

create table public.menu_overrides (
  organization_id uuid not null references public.organizations on delete cascade,
  item_key text not null references public.menu_items on update cascade on delete cascade,
  label text check (private.is_valid_name(label)),
  sort_order integer,
  is_hidden boolean not null default false,
  primary key (organization_id, item_key)
);
comment on table public.menu_overrides is 'Renames, moves or hides a menu item for one organization. A null keeps the catalog''s value.';
create index on public.menu_overrides (item_key);

call private.protect_table('public.menu_overrides');
call private.serialize_changes('public.menu_overrides');
call private.audit_changes('public.menu_overrides', 'menu_override');
call private.after_each_statement('public.menu_overrides', 'c_count', 'private.count_layout_change()');

grant select, insert, delete, update (label, sort_order, is_hidden) on public.menu_overrides to authenticated;
grant select, insert, update, delete on public.menu_overrides to service_role;

create policy "Staff read their organization's menu" on public.menu_overrides for select to authenticated
  using (organization_id = any ((select public.member_organizations())::uuid[]));
call private.let_holders_write('public.menu_overrides', 'settings.manage', private.held_in_scope('organization', 'settings.manage'));

create function private.guard_menu_override()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));
  perform private.require_permission(coalesce(old.organization_id, new.organization_id), null, 'settings.manage');
  return coalesce(new, old);
end $$;

call private.guard_table('public.menu_overrides', 'private.guard_menu_override');

create function public.get_menu_layout(p_organization_id uuid)
returns jsonb language sql stable set search_path = ''
return (
  select jsonb_build_object(
    'version', md5(coalesce(string_agg(own::text, '' order by key), '')),
    'items', coalesce(jsonb_agg(jsonb_build_object(
      'key', key, 'parent_key', parent_key, 'scope', item.scope, 'icon', icon, 'path', path,
      'needs', (select coalesce(nullif(p.description, ''), p.key) from public.permissions p where p.key = item.permission_key),
      'default_label', item.label, 'label', own.label, 'is_hidden', own.is_hidden is true
    ) order by coalesce(own.sort_order, item.sort_order), key), '[]'),
    'default_order', coalesce(jsonb_agg(key order by item.sort_order, key), '[]'))
  from public.menu_items item
  left join public.menu_overrides own on own.organization_id = p_organization_id and own.item_key = item.key
  where is_active having public.is_org_member(p_organization_id) or not row_security_active('public.menu_overrides')
);
comment on function public.get_menu_layout is 'The whole menu as the organization has it, hidden items too. Null for an outsider.';

-- Siblings that are out of the catalog's order all get a place, so that a catalog that numbers its items anew
-- cannot shuffle them.
create function public.save_menu(p_organization_id uuid, p_items jsonb, p_version text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, null);
  if row_security_active('public.menu_overrides') and not public.has_permission(p_organization_id, 'settings.manage') then
    perform private.refuse('missing_permission', 'You need the permission to change settings.');
  end if;
  if p_version <> public.get_menu_layout(p_organization_id) ->> 'version' then
    perform private.refuse('stale_edit', 'Someone else has changed the menu since you began. Discard your changes to see theirs.', 'PT409');
  end if;
  if jsonb_typeof(p_items) is distinct from 'array' or jsonb_array_length(p_items) <> (
    select count(*) from public.menu_items where key in (select entry ->> 'key' from jsonb_array_elements(p_items) entry))
  then
    perform private.reject('unknown_item', 'An item is not in the menu, or is named twice. Reload the page.');
  end if;

  with given as (
    select key, scope, parent_key, nullif(nullif(btrim(entry ->> 'label'), ''), label) as label,
      coalesce((entry ->> 'is_hidden')::boolean, false) as is_hidden,
      row_number() over (partition by scope, parent_key order by position) as place,
      row_number() over (partition by scope, parent_key order by sort_order, key) as default_place
    from jsonb_array_elements(p_items) with ordinality listed (entry, position) join public.menu_items on key = entry ->> 'key'
  ), wanted as (
    select * from (
      select key, label, is_hidden,
        case when bool_or(place <> default_place) over (partition by scope, parent_key) then place::integer end as sort_order
      from given
    ) placed where label is not null or is_hidden or sort_order is not null
  ), dropped as (
    delete from public.menu_overrides where organization_id = p_organization_id and item_key not in (select key from wanted)
  )
  insert into public.menu_overrides as stored (organization_id, item_key, label, sort_order, is_hidden)
  select p_organization_id, key, label, sort_order, is_hidden from wanted order by sort_order desc, key
  on conflict (organization_id, item_key) do update
  set (label, sort_order, is_hidden) = (excluded.label, excluded.sort_order, excluded.is_hidden)
  where (stored.label, stored.sort_order, stored.is_hidden) is distinct from (excluded.label, excluded.sort_order, excluded.is_hidden);
end $$;
comment on function public.save_menu is
  'Makes the menu p_items, [{ key, label, is_hidden }] in order. An item that is left out follows the catalog, so [] resets it.';

call private.set_callers('{authenticated, service_role}', 'public.get_menu_layout', 'public.save_menu');
call private.set_callers('{}', 'private.guard_menu_override');
