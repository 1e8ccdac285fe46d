-- One call that makes a table's records sensitive. docs/sensitivity.md describes its arguments.

create function private.declaration_fault(p_type private.record_types)
returns text language sql stable set search_path = '' as $$
  with columns as (
    select attname, attnum, atttypid from pg_attribute where attrelid = p_type.table_name::regclass and attnum > 0 and not attisdropped
  ), wanted (name, is_uuid) as (
    values ('id'::name, true), ('organization_id', true), (p_type.scope || '_id', true), (p_type.owner_column, true), (p_type.title_column, false)
    union all select column_name, true from private.record_parents where record_type = p_type.key
    union all select column_name, false from private.record_fields where record_type = p_type.key
  )
  select format('it has no %scolumn %s', case when is_uuid then 'uuid ' end, name) from wanted
  where name is not null and not exists (select from columns where attname = name and (atttypid = 'uuid'::regtype or not is_uuid))
  union all
  select format('%s cannot be masked, because the engine reads it', name) from wanted group by name having count(*) > 1
    and name in (select column_name from private.record_fields where record_type = p_type.key)
  union all
  select 'a table with maskable fields must be outside the schema public, where the Data API would show them'
  where p_type.table_name like 'public.%' and exists (select from private.record_fields where record_type = p_type.key)
  union all
  select format('%s needs a foreign key to its parent that neither sets null nor sets a default, which would uncover the record', column_name)
  from private.record_parents join private.record_types parent on parent.key = parent_type join columns on attname = column_name
  where record_type = p_type.key and not exists (
    select from pg_constraint where conrelid = p_type.table_name::regclass and confrelid = parent.table_name::regclass
      and attnum = any (conkey) and confdeltype not in ('n', 'd'))
  union all
  select 'users must not choose its id, since a clash would show that a hidden record exists'
  from columns where attname = 'id' and has_column_privilege('authenticated', p_type.table_name::regclass, attnum, 'insert')
  limit 1;
$$;

create procedure private.add_record_policies(p_type private.record_types, p_edit_permission text)
language plpgsql set search_path = '' as $$
declare
  v_edits text := private.held_in_scope(p_type.scope, p_edit_permission);
begin
  execute format('create policy "Holders of its view key read it" on %s for select to authenticated using (%s)',
    p_type.table_name, private.held_in_scope(p_type.scope, p_type.view_permission));
  if p_type.owner_column is not null then
    execute format('create policy "The member that it names reads it" on %s for select to authenticated using (%s)',
      p_type.table_name, concat_ws(' and ', format('%I = (select auth.uid())', p_type.owner_column),
        case when p_type.owner_permission is not null then private.held_in_scope(p_type.scope, p_type.owner_permission) end));
  end if;
  if p_edit_permission is not null then
    call private.let_holders_write(p_type.table_name, p_edit_permission, v_edits);
  end if;

  -- Only rules of the caller's own organizations are looked up, so no other's rows may get this far.
  call private.restrict_every_command(p_type.table_name, 'What is hidden stays out of reach', format(
    'organization_id = any ((select private.caller_member_organizations())::uuid[]) and id not in (select private.hidden_ids(%L))',
    p_type.key));
end $$;

create procedure private.add_record_triggers(p_type private.record_types)
language plpgsql set search_path = '' as $$
declare
  v_bound text := format('row_security_active(%L::regclass)', p_type.table_name);
  v_scope_columns text := 'organization_id' || case p_type.scope when 'project' then ', project_id' else '' end;
  v_field private.record_fields;
begin
  execute format('create trigger a_guard_parents before insert or update of %s on %s
      for each row when (%s) execute function private.guard_parents(%L)',
    concat_ws(', ', 'id', v_scope_columns,
      (select string_agg(quote_ident(column_name), ', ') from private.record_parents where record_type = p_type.key)),
    p_type.table_name, v_bound, p_type.key);
  execute format('create trigger a_guard_deletion before delete on %s
    for each row when (%s) execute function private.guard_deletion(%L)', p_type.table_name, v_bound, p_type.key);

  for v_field in select * from private.record_fields where record_type = p_type.key loop
    execute format('create trigger %I before update of %I on %s for each row when (%s) execute function private.guard_field(%L, %2$L)',
      'a_guard_update_' || v_field.column_name, v_field.column_name, p_type.table_name, v_bound, p_type.key);
    continue when coalesce(v_field.edit_permission, v_field.view_permission) is null;
    execute format('create trigger %I before insert on %3$s for each row when (new.%2$I is not null and %4$s)
        execute function private.guard_field(%5$L, %2$L)',
      'a_guard_insert_' || v_field.column_name, v_field.column_name, p_type.table_name, v_bound, p_type.key);
  end loop;

  execute format('create trigger b_keep_id before update of id on %s
    for each row execute function private.keep_columns(id)', p_type.table_name);
  execute format('create trigger c_move_rule after update of %s on %s
    for each row execute function private.move_rule_along(%L)', v_scope_columns, p_type.table_name, p_type.key);
  execute format('create trigger c_keep_requirements before delete on %s
    for each row execute function private.keep_record_requirements(%L)', p_type.table_name, p_type.key);
  execute format('create trigger c_drop_rules after delete on %s referencing old table as old_rows
    execute function private.drop_rules_of_deleted(%L)', p_type.table_name, p_type.key);
  execute format('create trigger c_drop_all_rules after truncate on %s
    execute function private.drop_rules_of_deleted(%L)', p_type.table_name, p_type.key);
end $$;

create procedure private.declare_record_type(
  p_key text, p_table regclass, p_scope text, p_view_permission text,
  p_edit_permission text default null, p_parents jsonb default '{}', p_fields jsonb default '[]',
  p_owner_column name default null, p_owner_permission text default null,
  p_title_column name default 'name', p_path text default null,
  p_noun text default null, p_plural text default null, p_markable boolean default true)
language plpgsql set search_path = '' as $$
declare
  v_name text := (select relname from pg_class where oid = p_table);
  v_type private.record_types;
  v_fault text;
begin
  insert into private.record_types values (
    p_key, p_table::text, format('public.%I', 'v_' || v_name), p_scope,
    coalesce(p_noun, replace(p_key, '_', ' ')), coalesce(p_plural, replace(v_name, '_', ' ')),
    p_title_column, p_path, p_view_permission, p_owner_column, p_owner_permission, p_markable)
  returning * into v_type;
  insert into private.record_parents select p_key, key, (private.record_type(value)).key from jsonb_each_text(p_parents);
  insert into private.record_fields
  select p_key, field ->> 'column', coalesce(field ->> 'label', field ->> 'column'), field ->> 'group', field ->> 'view', field ->> 'edit', n
  from jsonb_array_elements(p_fields) with ordinality fields (field, n);

  v_fault := coalesce(private.declaration_fault(v_type), (
    select format('the field %s needs a group or a view key', column_name) from private.record_fields
    where record_type = p_key and detail_group is null and view_permission is null limit 1));
  if v_fault is not null then
    perform private.reject('bad_declaration', format('%s cannot be the record type %s: %s.', p_table, p_key, v_fault));
  end if;

  execute format('alter table %s enable row level security', p_table);
  call private.add_record_policies(v_type, p_edit_permission);
  call private.add_record_triggers(v_type);
  call private.refresh_record_view(p_key);
end $$;
comment on procedure private.declare_record_type is 'Gives a table its policies, guards and masking view. Call it after the grants.';

call private.set_callers('{}',
  'private.declaration_fault', 'private.add_record_policies', 'private.add_record_triggers', 'private.declare_record_type');
