-- Changes to an organization's access run one at a time. Otherwise two of them could each pass a guard,
-- or compile facts, without seeing the other. Reads never wait.
--
-- Triggers of one kind fire in name order, which the prefixes fix: a_ guards, b_ locks and integrity,
-- c_ consequences such as compiling.

create table private.organization_state (
  organization_id uuid primary key references public.organizations on delete cascade,
  locked_at timestamptz,
  layout_version bigint not null default 0
);
comment on column private.organization_state.layout_version is
  'Counts changes to what the shell shows besides permissions: names, projects and the menu.';
call private.protect_table('private.organization_state');

create table private.catalog_state (
  is_only_row boolean primary key default true check (is_only_row),
  changed_at timestamptz
);
comment on table private.catalog_state is 'One row, written by each catalog change, for organizations that do not exist yet.';
call private.protect_table('private.catalog_state');
insert into private.catalog_state default values;

create function private.catalog_lock_key()
returns bigint language sql immutable set search_path = ''
return hashtextextended('gatehouse.catalog', 0);

-- The lock is an update, not a "for update", so that a repeatable-read transaction with an outdated
-- snapshot fails instead of compiling from it.
create function private.lock_organization(p_organization_id uuid)
returns void language plpgsql set search_path = '' as $$
begin
  if current_setting('gatehouse.locked', true) in (p_organization_id::text, 'catalog') then
    return;
  end if;
  perform pg_advisory_xact_lock_shared(private.catalog_lock_key());
  -- While a deleted organization's rows cascade, its state is still there, and a write would fail its foreign key.
  update private.organization_state set locked_at = clock_timestamp()
  where organization_id = (select id from public.organizations where id = p_organization_id);
  perform set_config('gatehouse.locked', p_organization_id::text, true);
end $$;

create function private.lock_catalog()
returns void language plpgsql set search_path = '' as $$
begin
  if current_setting('gatehouse.locked', true) = 'catalog' then
    return;
  end if;
  -- An older snapshot would miss an organization founded since, and leave its facts behind.
  if current_setting('transaction_isolation') in ('repeatable read', 'serializable') then
    perform private.refuse('isolation_level', 'Change the catalog in a read-committed transaction.', '25000');
  end if;
  perform pg_advisory_xact_lock(private.catalog_lock_key());
  update private.catalog_state set changed_at = now() where is_only_row;
  update private.organization_state set locked_at = clock_timestamp(), layout_version = layout_version + 1
  where organization_id is not null; -- Supabase refuses an API session's update with no "where"
  perform set_config('gatehouse.locked', 'catalog', true);
end $$;
comment on function private.lock_catalog is 'The catalog feeds every organization, so changing it locks them all.';

create function private.lock_owner_of_row()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_organization_id uuid := coalesce(new.organization_id, old.organization_id);
begin
  if v_organization_id is null then
    perform private.lock_catalog();
  else
    perform private.lock_organization(v_organization_id);
  end if;
  return coalesce(new, old);
end $$;

create function private.lock_catalog_for_statement()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_catalog();
  return null;
end $$;

create function private.lock_organizations_of(p_user_id uuid)
returns void language sql set search_path = '' as $$
  select private.lock_organization(organization_id)
  from public.organization_members where user_id = p_user_id order by organization_id;
$$;

-- An update or delete locks its row before a row trigger can learn the organization, and an insert meets
-- organizations in the order of its rows. Either can deadlock. So the statement first locks every
-- organization of its caller, unless the transaction has already named the one that it works on.
create function private.lock_before_rows()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if coalesce(current_setting('gatehouse.locked', true), '') = '' then
    perform private.lock_organizations_of(auth.uid());
  end if;
  return null;
end $$;

create procedure private.serialize_changes(p_table regclass)
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger a_lock before insert or update or delete on %s
    for each statement execute function private.lock_before_rows()', p_table);
  execute format('create trigger b_lock before insert or update or delete on %s
    for each row execute function private.lock_owner_of_row()', p_table);
end $$;

call private.serialize_changes('public.projects');
call private.serialize_changes('public.organization_members');
create trigger a_lock before update or delete on public.organizations
  for each statement execute function private.lock_before_rows();

create function private.lock_before_account_goes()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_organizations_of(old.id);
  return old;
end $$;

create trigger b_lock before delete on public.profiles
  for each row execute function private.lock_before_account_goes();

create function private.count_organization_change()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  insert into private.organization_state as state (organization_id) values (new.id)
  on conflict (organization_id) do update set layout_version = state.layout_version + 1;
  return null;
end $$;

create trigger b_count_change after insert or update on public.organizations
  for each row execute function private.count_organization_change();

-- A new organization has no row that a catalog change could have written, so an outdated snapshot has to
-- fail on the catalog's own.
create function private.lock_new_organization()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_organization(new.id);
  perform from private.catalog_state for share;
  return null;
end $$;

create trigger b_lock after insert on public.organizations
  for each row execute function private.lock_new_organization();

-- Statement triggers see their rows as old_rows and new_rows, and Postgres wants one trigger per command.
create procedure private.after_each_statement(p_table regclass, p_name text, p_call text)
language plpgsql set search_path = '' as $$
begin
  execute format('create trigger %I after insert on %s referencing new table as new_rows
    for each statement execute function %s', p_name || '_insert', p_table, p_call);
  execute format('create trigger %I after update on %s referencing old table as old_rows new table as new_rows
    for each statement execute function %s', p_name || '_update', p_table, p_call);
  execute format('create trigger %I after delete on %s referencing old table as old_rows
    for each statement execute function %s', p_name || '_delete', p_table, p_call);
end $$;

create function private.changed_rows(p_operation text)
returns text language sql immutable set search_path = ''
return case p_operation
  when 'INSERT' then 'new_rows'
  when 'DELETE' then 'old_rows'
  else '(table old_rows union all table new_rows)'
end;
comment on function private.changed_rows is 'SQL for all rows, old and new, that a statement trigger can see.';

create function private.count_layout_change()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('update private.organization_state set layout_version = layout_version + 1
    where organization_id in (select organization_id from %s changed)', private.changed_rows(tg_op));
  return null;
end $$;

call private.after_each_statement('public.projects', 'c_count', 'private.count_layout_change()');

call private.set_callers('{}',
  'private.catalog_lock_key', 'private.lock_organization', 'private.lock_catalog', 'private.lock_owner_of_row',
  'private.lock_catalog_for_statement', 'private.lock_organizations_of', 'private.lock_before_rows',
  'private.serialize_changes', 'private.lock_before_account_goes', 'private.count_organization_change',
  'private.lock_new_organization', 'private.after_each_statement', 'private.changed_rows', 'private.count_layout_change');
