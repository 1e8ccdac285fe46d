-- The view of a record type: its table's columns, with masked ones as null, and two more.
--
--   masked_fields  the columns that are masked for this caller, so that "restricted" and "empty" differ
--   is_restricted  whether any rule, its own or an ancestor's, applies to the record

create function private.mask_condition(p_type private.record_types, p_field private.record_fields)
returns text language sql stable set search_path = ''
return format('(select row_security_active(%L::regclass)) and (%s)', p_type.table_name, concat_ws(' or ',
  'not ' || case when p_field.view_permission is not null then private.held_in_scope(p_type.scope, p_field.view_permission) end,
  case when p_field.detail_group is not null
    then format('id in (select private.masked_ids(%L, %L))', p_type.key, p_field.column_name) end));

-- An invoker, so that the table's privileges, policies and guards all apply. An update names only the
-- columns that changed, so a masked field that comes back as null is left alone.
create function private.write_through_view()
returns trigger language plpgsql set search_path = '' as $$
declare
  v_table regclass := (private.record_type(tg_argv[0])).table_name;
  v_new jsonb := to_jsonb(new);
  v_old jsonb := to_jsonb(old);
  v_columns text;
  v_id uuid;
  v_stored record;
begin
  select string_agg(quote_ident(attname), ', ') into v_columns from pg_attribute
  where attrelid = v_table and attnum > 0 and not attisdropped and attgenerated = '' and attidentity = ''
    and case tg_op
      when 'INSERT' then v_new ? attname and has_column_privilege(v_table, attnum, 'insert')
      else v_new -> attname is distinct from v_old -> attname
    end;

  if tg_op = 'INSERT' then
    execute format('insert into %s (%s) select %2$s from (select ($1).*) given returning id', v_table, v_columns) into v_id using new;
  elsif tg_op = 'DELETE' then
    execute format('delete from %s where id = $1 returning id', v_table) into v_id using old.id;
    return case when v_id is not null then old end;
  elsif v_columns is null then
    execute format('select id from %s where id = $1 for no key update', v_table) into v_id using old.id;
  else
    execute format('update %s set (%s) = (select %2$s from (select ($1).*) given) where id = $2 returning id', v_table, v_columns)
      into v_id using new, old.id;
  end if;

  for v_stored in execute format('select * from %s where id = $1', tg_relid::regclass) using v_id loop
    return v_stored;
  end loop;
  return null;
end $$;

-- A table outside the Data API is written through its view, which gets the table's defaults and privileges.
create procedure private.make_view_writable(p_type private.record_types)
language plpgsql set search_path = '' as $$
declare
  v_statement text;
begin
  for v_statement in
    select format('alter view %s alter %I set default %s', p_type.view_name, attname, pg_get_expr(adbin, adrelid))
    from pg_attrdef join pg_attribute on (attrelid, attnum) = (adrelid, adnum)
    where adrelid = p_type.table_name::regclass and attgenerated = ''
    union all
    select format('grant %s (%I) on %s to authenticated', command, attname, p_type.view_name)
    from pg_attribute, unnest('{insert, update}'::text[]) command
    where attrelid = p_type.table_name::regclass and attnum > 0 and not attisdropped
      and has_column_privilege('authenticated', attrelid, attnum, command)
    union all
    select format('grant delete on %s to authenticated', p_type.view_name)
    where has_table_privilege('authenticated', p_type.table_name, 'delete')
  loop
    execute v_statement;
  end loop;
  execute format('grant insert, update, delete on %s to service_role', p_type.view_name);
  execute format('create or replace trigger write_through instead of insert or update or delete on %s
    for each row execute function private.write_through_view(%L)', p_type.view_name, p_type.key);
end $$;

-- The two extra columns come first, so that the view can be replaced in place when its table gains a column.
-- A view with masks has an order, because an update moves a row in its table, which would tell of a masked edit.
-- It starts with the scope, so that one index both finds and orders the rows, and goes on with created_at where there
-- is one, so that they are read page by page and not all over the table.
create procedure private.refresh_record_view(p_key text)
language plpgsql set search_path = '' as $$
declare
  v_type private.record_types := private.record_type(p_key);
  v_columns text;
  v_masked text;
  v_order text;
begin
  select
    string_agg(case when field is null then quote_ident(attname) else format('(case when %s then null else %I end)::%s as %2$I',
      private.mask_condition(v_type, field), attname, format_type(atttypid, atttypmod)) end, ', ' order by attnum),
    string_agg(format('case when %s then %L end', private.mask_condition(v_type, field), attname), ', ' order by attnum)
      filter (where field.column_name is not null),
    concat_ws(', ', v_type.scope || '_id', min(attname::text) filter (where attname = 'created_at' and field.column_name is null), 'id')
  into v_columns, v_masked, v_order
  from pg_attribute left join private.record_fields field on field.record_type = p_key and field.column_name = attname
  where attrelid = v_type.table_name::regclass and attnum > 0 and not attisdropped;

  execute format('create or replace view %s with (security_invoker) as select
      array_remove(array[%s]::text[], null) as masked_fields,
      id in (select private.flagged_ids(%L)) as is_restricted,
      %s
    from %s %s', v_type.view_name, v_masked, p_key, v_columns, v_type.table_name,
    case when v_masked is not null then 'order by ' || v_order end);
  execute format('comment on view %s is %L', v_type.view_name, format('The %s that the caller may see.', v_type.plural));
  execute format('revoke all on %s from public, anon, authenticated, service_role', v_type.view_name);
  execute format('grant select on %s to authenticated, service_role', v_type.view_name);
  if v_type.table_name not like 'public.%' then
    call private.make_view_writable(v_type);
  end if;
end $$;
comment on procedure private.refresh_record_view is 'Call it after adding a column to a declared table, or changing its grants.';

call private.set_callers('{}',
  'private.mask_condition', 'private.write_through_view', 'private.make_view_writable',
  'private.refresh_record_view');
