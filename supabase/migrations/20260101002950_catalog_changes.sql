-- What follows a permission that is renamed, and what stands in the way of one that is removed.

create view private.definitions with (security_invoker) as
with own_schemas as (
  select oid, nspname from pg_catalog.pg_namespace where nspname !~ '^(pg_|information_schema$)'
)
select 'policy' as kind, format('policy %I on %I.%I', polname, nspname, relname) as place,
  concat_ws(' ', pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)) as text
from pg_catalog.pg_policy join pg_catalog.pg_class c on c.oid = polrelid join own_schemas n on n.oid = relnamespace
union all
select 'function', format('function %I.%I', nspname, proname), coalesce(pg_get_function_sqlbody(p.oid), prosrc)
from pg_catalog.pg_proc p join own_schemas n on n.oid = pronamespace
union all
select 'view', format('view %I.%I', nspname, relname), pg_get_viewdef(c.oid)
from pg_catalog.pg_class c join own_schemas n on n.oid = relnamespace where relkind in ('v', 'm')
union all
select 'declaration', 'record type ' || record_type, quote_literal(cited) from (
  select key, unnest(array[view_permission, owner_permission]) from private.record_types
  union
  select record_type, unnest(array[view_permission, edit_permission]) from private.record_fields
) declared (record_type, cited) where cited is not null
union all
select 'declaration', 'digest section ' || title, quote_literal(permission_key) from private.digest_sections;
comment on view private.definitions is 'Everything in the schema that can name a permission, with its text.';
revoke all on private.definitions from public, anon, authenticated, service_role;

-- A key is cited as a literal of its own, or inside an array's.
create function private.citations_of(p_keys text[])
returns table (permission_key text, place text) language sql stable set search_path = '' as $$
  select distinct word, place from private.definitions, regexp_split_to_table(text, '\s*[''"{},]\s*') word
  where word = any (p_keys) and cardinality(p_keys) > 0;
$$;

create function private.require_uncited(p_keys text[])
returns void language plpgsql stable set search_path = '' as $$
declare
  v_cited record;
begin
  select permission_key, string_agg(place, '; ' order by place) as places into v_cited
  from private.citations_of(p_keys) group by permission_key order by permission_key limit 1;
  if found then
    perform private.reject('permission_in_use',
      format('%s is still cited by: %s. Change those in an earlier migration.', v_cited.permission_key, v_cited.places));
  end if;
end $$;

-- Roles, overrides, delegations, the menu and the facts follow by their foreign keys.
create function private.follow_renamed_permission()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  delete from private.former_keys where former_key in (old.key, new.key);
  insert into private.former_keys values (old.key, new.key);
  update private.past_facts set permission_key = new.key where permission_key = old.key;
  update public.sensitive_rules set
    required_permissions = array_replace(required_permissions, old.key, new.key),
    field_required_permissions = (
      select coalesce(jsonb_object_agg(field, case needed when old.key then new.key else needed end), '{}')
      from jsonb_each_text(field_required_permissions) fields (field, needed))
  where old.key = any (required_permissions || private.field_keys(field_required_permissions));
  return null;
end $$;

create trigger b_follow_rename after update of key on public.permissions
  for each row when (old.key <> new.key) execute function private.follow_renamed_permission();

create procedure private.rename_in_policies(p_old text, p_new text)
language plpgsql set search_path = '' as $$
declare
  v_policy record;
begin
  for v_policy in
    select polname, polrelid::regclass as on_table, replace(polname, p_old, p_new) as new_name,
      replace(pg_get_expr(polqual, polrelid), quote_literal(p_old), quote_literal(p_new)) as reads,
      replace(pg_get_expr(polwithcheck, polrelid), quote_literal(p_old), quote_literal(p_new)) as writes
    from pg_catalog.pg_policy
    where strpos(concat(pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)), quote_literal(p_old)) > 0
  loop
    execute format('alter policy %I on %s %s %s', v_policy.polname, v_policy.on_table,
      'using (' || v_policy.reads || ')', 'with check (' || v_policy.writes || ')');
    if v_policy.new_name <> v_policy.polname and octet_length(v_policy.new_name) < 63 then
      execute format('alter policy %I on %s rename to %I', v_policy.polname, v_policy.on_table, v_policy.new_name);
    end if;
  end loop;
end $$;

create procedure private.rename_permission(p_old text, p_new text)
language plpgsql set search_path = '' as $$
declare
  v_masked_type text;
begin
  if (select count(*) from public.permissions where key in (p_old, p_new)) = 2 then
    perform private.reject('key_taken', format('%s cannot be renamed to %s, which exists already.', p_old, p_new));
  end if;
  update public.permissions set key = p_new where key = p_old;

  update private.digest_sections set permission_key = p_new where permission_key = p_old;
  update private.record_types set view_permission = p_new where view_permission = p_old;
  update private.record_types set owner_permission = p_new where owner_permission = p_old;
  update private.record_fields set edit_permission = p_new where edit_permission = p_old;
  for v_masked_type in update private.record_fields set view_permission = p_new where view_permission = p_old returning record_type loop
    call private.refresh_record_view(v_masked_type);
  end loop;
  call private.rename_in_policies(p_old, p_new);
  perform private.require_uncited(array[p_old]);
end $$;
comment on procedure private.rename_permission is
  'Renames a key in every tenant''s data, and in policies and declarations. A function or view that cites it is refused, not rewritten.';

call private.set_callers('{}',
  'private.citations_of', 'private.require_uncited', 'private.follow_renamed_permission', 'private.rename_in_policies',
  'private.rename_permission');
