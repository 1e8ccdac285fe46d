-- The example: a film-production workspace. Its migrations use nothing that your own cannot.
-- This one holds what all of its tables share.

-- Its argument is the table's record type, if it has masked fields: an edit of only those leaves no trace,
-- since a changed updated_by would tell of it. Further arguments name columns that only follow another row's.
create function private.stamp_editor()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_unseen text[] := '{created_by, updated_by}'::text[] || private.restricted_columns(tg_argv[0], new.id) || tg_argv[1:]
    -- Generated columns are still null in "new".
    || array(select attname::text from pg_attribute where attrelid = tg_relid and attgenerated <> '');
begin
  if to_jsonb(new) - v_unseen <> to_jsonb(old) - v_unseen then
    new.updated_by := (select id from public.profiles where id = (select auth.uid()));
  end if;
  return new;
end $$;

-- Adds the usual columns, keys and privileges. Users can set p_fixed once, and p_editable at any time.
-- A table with masked fields names its record type, and gets an index in the order of its view.
create procedure private.make_business_table(
  p_table regclass, p_fixed text default null, p_editable text default null, p_record_type text default null)
language plpgsql set search_path = '' as $$
declare
  v_in_project boolean := exists (select from pg_attribute where attrelid = p_table and attname = 'project_id');
  v_scope_columns text := case when v_in_project then 'organization_id, project_id' else 'organization_id' end;
begin
  execute format($sql$
    alter table %1$s
      add created_by uuid default auth.uid() references public.profiles on delete set null,
      add updated_by uuid default auth.uid() references public.profiles on delete set null,
      add custom_fields jsonb not null default '{}'
        check (jsonb_typeof(custom_fields) = 'object' and char_length(custom_fields::text) <= 10000),
      add created_at timestamptz not null default now(),
      add foreign key (organization_id) references public.organizations on delete cascade,
      add unique (%2$s, id);
    create index on %1$s (created_by);
    create index on %1$s (updated_by);
    create trigger b_stamp before update on %1$s for each row execute function private.stamp_editor(%3$L);
  $sql$, p_table, v_scope_columns, coalesce(p_record_type, ''));

  if p_record_type is not null then
    execute format('create index on %s (%s, created_at, id)', p_table, v_scope_columns);
  end if;
  if v_in_project then
    execute format($sql$
      alter table %1$s add foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade;
      create index on %1$s (project_id);
      create trigger read_only_when_archived after insert or update or delete on %1$s
        for each row when (row_security_active(%1$L::regclass)) execute function private.refuse_if_archived();
    $sql$, p_table);
  end if;

  call private.protect_table(p_table);
  execute format('grant select on %1$s to authenticated; grant select, insert, update, delete on %1$s to service_role', p_table);
  if p_editable is not null then
    execute format('grant insert (%s), update (%s, custom_fields), delete on %s to authenticated',
      concat_ws(', ', v_scope_columns, p_fixed, p_editable, 'custom_fields'), p_editable, p_table);
  end if;
end $$;

-- The pattern "one permission reads, another writes", for a project's table that is not a record type.
create procedure private.gate_project_table(p_table regclass, p_view_permission text, p_edit_permission text)
language plpgsql set search_path = '' as $$
begin
  execute format('create policy %I on %s for select to authenticated using (%s)',
    format('Holders of %s read', p_view_permission), p_table, private.held_in_scope('project', p_view_permission));
  call private.let_holders_write(p_table, p_edit_permission, private.held_in_scope('project', p_edit_permission));
end $$;

-- Every finance key implies finance.access. These policies keep it so: none that is added later can open the
-- table to someone who is denied the module, or let a portal member do more than read the rows that name them.
create procedure private.restrict_to_finance(p_table regclass, p_portal_column name default null)
language plpgsql set search_path = '' as $$
declare
  v_name text := 'Only within the Finance module';
  v_held text := private.held_in_scope('project', 'finance.access');
begin
  call private.restrict_every_command(p_table, v_name, v_held);
  if p_portal_column is not null then
    execute format($sql$
      alter policy %I on %s using (%s or %I = (select auth.uid())
        and organization_id = any (array(select id from private.caller_memberships() where kind <> 'staff')))
    $sql$, v_name || ' (select)', p_table, v_held, p_portal_column);
  end if;
end $$;

create function private.is_amount(p_amount numeric)
returns boolean language sql immutable set search_path = ''
return p_amount between 0 and 999999999999.99;

-- Its arguments are a column and the kind of member that it must name.
create function private.require_member_kind()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := to_jsonb(new) ->> tg_argv[0];
begin
  if v_user_id is not null and not exists (
    select from public.organization_members where organization_id = new.organization_id and user_id = v_user_id and kind = tg_argv[1]
  ) then
    perform private.reject('wrong_member', format('Choose a %s member of this organization.', tg_argv[1]));
  end if;
  return null;
end $$;

call private.set_callers('{authenticated, service_role}', 'private.is_amount');
call private.set_callers('{}',
  'private.stamp_editor', 'private.make_business_table', 'private.gate_project_table', 'private.restrict_to_finance',
  'private.require_member_kind');
