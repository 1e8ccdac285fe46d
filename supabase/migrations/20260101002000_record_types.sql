-- The tables whose records can be sensitive, and how their records derive from one another.
-- private.declare_record_type, further on, fills these.

create table private.record_types (
  key text primary key check (key ~ '^[a-z][a-z0-9_]*$'),
  table_name text not null unique,
  view_name text not null unique,
  scope text not null check (scope in ('organization', 'project')),
  noun text not null,
  plural text not null,
  title_column name not null,
  path text,
  view_permission text not null,
  owner_column name,
  owner_permission text,
  is_markable boolean not null
);

create table private.record_parents (
  record_type text not null references private.record_types on delete cascade,
  column_name name not null,
  parent_type text not null references private.record_types,
  primary key (record_type, column_name)
);
create index on private.record_parents (parent_type);

create table private.record_fields (
  record_type text not null references private.record_types on delete cascade,
  column_name name not null,
  label text not null,
  detail_group text check (detail_group in ('personal', 'payment')),
  view_permission text,
  edit_permission text,
  sort_order integer not null,
  primary key (record_type, column_name)
);
comment on column private.record_fields.detail_group is 'Set when a rule can restrict the field.';
comment on column private.record_fields.view_permission is 'Set when the field always needs a key of its own.';

call private.protect_table('private.record_types');
call private.protect_table('private.record_parents');
call private.protect_table('private.record_fields');
grant select on private.record_types, private.record_parents, private.record_fields to authenticated, service_role;
create policy "Anyone signed in reads record types" on private.record_types for select to authenticated using (true);
create policy "Anyone signed in reads record parents" on private.record_parents for select to authenticated using (true);
create policy "Anyone signed in reads record fields" on private.record_fields for select to authenticated using (true);

create type private.record_ref as (record_type text, record_id uuid);

create type private.record_head as (
  record_type text,
  record_id uuid,
  organization_id uuid,
  project_id uuid,
  title text,
  owner_id uuid,
  parent_ids jsonb -- by column
);

-- These run as their caller. Called by a user they see what that user may; called by a definer, everything.

create function private.record_type(p_key text)
returns private.record_types language plpgsql stable set search_path = '' as $$
declare
  v_type private.record_types;
begin
  select * into v_type from private.record_types where key = p_key;
  if not found then
    perform private.reject('unknown_record_type', format('%s is not a declared record type.', p_key));
  end if;
  return v_type;
end $$;

create function private.head_of(p_type text, p_id uuid)
returns private.record_head language plpgsql stable set search_path = '' as $$
declare
  v_type private.record_types := private.record_type(p_type);
  v_head private.record_head;
begin
  execute format('select $1, id, organization_id, %s, %I::text, %s, jsonb_build_object(%s) from %s where id = $2',
    case v_type.scope when 'project' then 'project_id' else 'null::uuid' end,
    v_type.title_column,
    coalesce(quote_ident(v_type.owner_column), 'null::uuid'),
    (select string_agg(format('%1$L, %1$I', column_name), ', ') from private.record_parents where record_type = p_type),
    v_type.table_name)
  into v_head using p_type, p_id;
  return v_head;
end $$;
comment on function private.head_of is 'What the engine knows of one record. All null where there is none.';

create function private.parents_in(p_type text, p_row jsonb)
returns private.record_ref[] language sql stable set search_path = ''
return array(
  select (parent_type, (p_row ->> column_name)::uuid)::private.record_ref
  from private.record_parents where record_type = p_type and p_row ->> column_name is not null
);

create function private.with_ancestors(p_records private.record_ref[])
returns setof private.record_ref language sql stable set search_path = '' as $$
  with recursive line (record_type, record_id) as (
    select * from unnest(p_records)
    union
    select parent.* from line,
      unnest(private.parents_in(line.record_type, (private.head_of(line.record_type, line.record_id)).parent_ids)) parent
  )
  table line;
$$;

create function private.types_above(p_type text)
returns text[] language plpgsql stable set search_path = '' as $$
begin
  return array(
    with recursive above (key) as (
      select p_type union select parent_type from above join private.record_parents on record_type = above.key
    )
    table above
  );
end $$;
comment on function private.types_above is 'The type, and every type that it can derive from.';

-- One query per link between two types, however many records there are.
create function private.ids_at_or_below(p_type text, p_records private.record_ref[])
returns uuid[] language plpgsql stable set search_path = '' as $$
declare
  v_ids uuid[] := array(select record_id from unnest(p_records) where record_type = p_type);
  v_table text := (private.record_type(p_type)).table_name;
  v_own_links text;
  v_link private.record_parents;
  v_found uuid[];
begin
  if cardinality(p_records) = 0 then
    return '{}';
  end if;
  for v_link in select * from private.record_parents where record_type = p_type loop
    if v_link.parent_type = p_type then
      v_own_links := concat_ws(', ', v_own_links, format('child.%I', v_link.column_name));
    else
      v_found := private.ids_at_or_below(v_link.parent_type, p_records);
      continue when cardinality(v_found) = 0;
      execute format('select array(select id from %s where %I = any ($1))', v_table, v_link.column_name)
        into v_found using v_found;
      v_ids := v_ids || v_found;
    end if;
  end loop;

  if v_own_links is not null then
    execute format('with recursive tree (id) as (
        select unnest($1) union select child.id from tree join %s child on tree.id in (%s)
      ) select array(table tree)', v_table, v_own_links) into v_ids using v_ids;
  end if;
  return v_ids;
end $$;
comment on function private.ids_at_or_below is 'The records of one type that are among these, or derive from one of them.';

create function private.derived_from(p_record private.record_ref)
returns setof private.record_ref language sql stable set search_path = '' as $$
  select distinct key, id
  from private.record_types, unnest(private.ids_at_or_below(key, array[p_record])) id
  where p_record.record_type = any (private.types_above(key)) and id <> p_record.record_id;
$$;

call private.set_callers('{authenticated, service_role}',
  'private.record_type', 'private.head_of', 'private.parents_in', 'private.types_above', 'private.ids_at_or_below',
  'private.derived_from');
call private.set_callers('{}', 'private.with_ancestors');
