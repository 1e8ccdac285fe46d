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
call private.let_holders_write('public.menu_overrides', 'settings.manage',
  $$organization_id = any ((select public.organizations_with('settings.manage'))::uuid[])$$);

create function private.guard_menu_override()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.begin_change(coalesce(old.organization_id, new.organization_id));
  perform private.require_permission(coalesce(old.organization_id, new.organization_id), null, 'settings.manage');
  return coalesce(new, old);
end $$;

call private.guard_table('public.menu_overrides', 'private.guard_menu_override');
call private.set_callers('{}', 'private.guard_menu_override');
