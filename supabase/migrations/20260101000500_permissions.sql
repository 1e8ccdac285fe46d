-- The catalog's permissions, what they imply, and the menu. The rows come from access.config.ts.

create table public.permissions (
  key text primary key check (key ~ '^\S{1,200}$' and key <> 'system.platform.admin'),
  scope text not null default 'project' check (scope in ('organization', 'project')),
  module text not null default 'Other',
  description text not null default '',
  is_delegable boolean not null default true,
  is_administrative boolean not null default false,
  sort_order integer not null default 0
);
comment on table public.permissions is 'Everything that a member can be allowed to do.';
comment on column public.permissions.is_administrative is 'A primary owner cannot be denied this, or what it implies.';

create table public.permission_implications (
  permission_key text not null references public.permissions on update cascade on delete cascade,
  implied_key text not null references public.permissions on update cascade on delete cascade,
  primary key (permission_key, implied_key)
);
comment on table public.permission_implications is
  'Granting permission_key grants implied_key; denying implied_key denies permission_key.';
create index on public.permission_implications (implied_key);

create table private.permission_closure (
  permission_key text not null references public.permissions on update cascade on delete cascade,
  implied_key text not null references public.permissions on update cascade on delete cascade,
  primary key (permission_key, implied_key)
);
comment on table private.permission_closure is 'Implications followed to their end. Each key also implies itself.';
create index on private.permission_closure (implied_key, permission_key);

create table private.former_keys (
  former_key text primary key,
  permission_key text not null references public.permissions on update cascade on delete cascade
);
comment on table private.former_keys is 'What renamed permissions were called, for history, which is never rewritten.';
create index on private.former_keys (permission_key);

create table public.menu_items (
  key text primary key,
  parent_key text references public.menu_items on update cascade on delete cascade,
  scope text not null check (scope in ('organization', 'project')),
  label text not null check (private.is_valid_name(label)),
  icon text,
  path text check (path ~ '^(/[^/]+)*$'),
  permission_key text references public.permissions on update cascade,
  sort_order integer not null default 0,
  is_active boolean not null default true
);
comment on table public.menu_items is 'The sidebar. An item with no path is a heading for its children.';
comment on column public.menu_items.path is 'Below the organization''s or project''s own URL; empty for that page itself.';
create index on public.menu_items (parent_key);
create index on public.menu_items (permission_key);

call private.protect_table('public.permissions');
call private.protect_table('public.permission_implications');
call private.protect_table('private.permission_closure');
call private.protect_table('private.former_keys');
call private.protect_table('public.menu_items');

create trigger b_lock before insert or update or delete on public.permissions
  for each statement execute function private.lock_catalog_for_statement();
create trigger b_lock before insert or update or delete on public.permission_implications
  for each statement execute function private.lock_catalog_for_statement();
create trigger b_lock before insert or update or delete on public.menu_items
  for each statement execute function private.lock_catalog_for_statement();

-- As a row trigger it looks once, at a statement's first row, and so refuses before each row is audited.
create function private.limit_catalog()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if tg_level = 'ROW' and current_setting('gatehouse.counted', true) = tg_table_name then
    return null;
  end if;
  perform set_config('gatehouse.counted', case tg_level when 'ROW' then tg_table_name else '' end, true);
  if (select count(*) from public.permissions) > 20000 then
    perform private.reject('limit_reached', 'The catalog can have at most 20,000 permissions.');
  end if;
  return null;
end $$;

create trigger b_limit after insert on public.permissions for each statement execute function private.limit_catalog();
create trigger b_limit_early after insert on public.permissions for each row execute function private.limit_catalog();

create function private.check_catalog()
returns void language plpgsql set search_path = '' as $$
declare
  v_fault record;
begin
  select i.* into v_fault
  from public.permission_implications i
  join private.permission_closure back on (back.permission_key, back.implied_key) = (i.implied_key, i.permission_key);
  if found then
    perform private.reject('cycle', format('%s would imply itself, through %s.', v_fault.permission_key, v_fault.implied_key));
  end if;

  select i.* into v_fault
  from public.permission_implications i
  join public.permissions source on source.key = i.permission_key and source.scope = 'project'
  join public.permissions implied on implied.key = i.implied_key and implied.scope = 'organization';
  if found then
    perform private.reject('scope_mismatch', format('The project permission %s cannot imply the organization permission %s.',
      v_fault.permission_key, v_fault.implied_key));
  end if;
end $$;

create function private.implied_pairs()
returns table (permission_key text, implied_key text) language sql set search_path = '' as $$
  with recursive reached (permission_key, implied_key) as (
    select key, key from public.permissions
    union
    select reached.permission_key, i.implied_key
    from reached join public.permission_implications i on i.permission_key = reached.implied_key
    where exists (select from public.permissions where key = i.implied_key)
  )
  table reached;
$$;

create function private.rebuild_closure()
returns void language sql set search_path = '' as $$
  with reached as (
    select * from private.implied_pairs()
  ), dropped as (
    delete from private.permission_closure
    where (permission_key, implied_key) in (table private.permission_closure except table reached)
  )
  insert into private.permission_closure table reached except table private.permission_closure;
$$;

create function private.current_keys(p_keys text[])
returns text[] language sql stable set search_path = ''
return array(select coalesce(permission_key, key) from unnest(p_keys) key left join private.former_keys on former_key = key);

create function private.with_implied(p_keys text[])
returns text[] language sql stable strict set search_path = ''
return array(select distinct implied_key from private.permission_closure where permission_key = any (p_keys));

create function private.permission_label(p_key text)
returns text language sql stable set search_path = ''
return format('“%s”', coalesce((select nullif(description, '') from public.permissions where key = p_key), p_key));

create function private.is_delegable(p_key text)
returns boolean language sql stable set search_path = ''
return not exists (
  select from private.permission_closure c join public.permissions p on p.key = c.implied_key
  where c.permission_key = p_key and not p.is_delegable
);
comment on function private.is_delegable is 'Lending a key lends what it implies, so all of that must be delegable.';

call private.set_callers('{}',
  'private.limit_catalog', 'private.check_catalog', 'private.rebuild_closure', 'private.with_implied', 'private.permission_label',
  'private.is_delegable', 'private.implied_pairs', 'private.current_keys');
