-- Triggers for the tables of declared record types. Each takes the type's key as its first argument.
--
-- A write must neither uncover nor overwrite what is hidden, and its outcome must not depend on it.

create function private.head_in(p_type text, p_row jsonb)
returns private.record_head language sql stable set search_path = ''
return (p_type, (p_row ->> 'id')::uuid, (p_row ->> 'organization_id')::uuid,
  case (private.record_type(p_type)).scope when 'project' then (p_row ->> 'project_id')::uuid end, null, null, null)::private.record_head;

-- The parent is locked first, so that it cannot go between this check and the foreign key's, whose error differs.
create function private.require_open_parent(p_child private.record_head, p_parent private.record_ref)
returns void language plpgsql set search_path = '' as $$
declare
  v_parent private.record_head;
begin
  if p_child.organization_id = any (private.caller_member_organizations()) and not private.is_hidden_from(auth.uid(), p_parent) then
    execute format('select from %s where id = $1 for key share', (private.record_type(p_parent.record_type)).table_name)
      using p_parent.record_id;
    v_parent := private.head_of(p_parent.record_type, p_parent.record_id);
    if v_parent.organization_id = p_child.organization_id and coalesce(v_parent.project_id = p_child.project_id, true) then
      return;
    end if;
  end if;
  perform private.refuse_unknown_record();
end $$;

create function private.guard_parents()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_new jsonb := to_jsonb(new);
  v_head private.record_head := private.head_in(tg_argv[0], v_new);
  v_old_parents private.record_ref[] := private.parents_in(tg_argv[0], to_jsonb(old));
  v_new_parents private.record_ref[] := private.parents_in(tg_argv[0], v_new);
begin
  -- Elsewhere the mover might be cleared for the record's masked fields, or for what derives from it.
  if tg_op = 'UPDATE' and v_head is distinct from private.head_in(tg_argv[0], to_jsonb(old)) then
    perform private.reject('fixed_column', 'A record keeps its id, and stays in its organization and project.');
  end if;
  perform private.require_open_parent(v_head, parent) from unnest(v_new_parents) parent where parent <> all (v_old_parents);

  if tg_op = 'UPDATE' and exists (
    select from (select * from private.rules_over(v_old_parents) except select * from private.rules_over(v_new_parents)) escaped
    where not private.holds(organization_id, auth.uid(), project_id, private.sensitivity_key(project_id, 'mark'))
  ) then
    perform private.refuse('would_uncover',
      'Moving this would lift a restriction that it inherits. Only someone who may lift that restriction can move it.');
  end if;
  return new;
end $$;

-- Fires when the column, its second argument, is named in an update, whatever the value. Comparing values
-- would let a caller test guesses.
create function private.guard_field()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_head private.record_head := private.head_in(tg_argv[0], to_jsonb(new));
  v_field private.record_fields := (select f from private.record_fields f where record_type = tg_argv[0] and column_name = tg_argv[1]);
begin
  if not private.meets(v_head.organization_id, auth.uid(), v_head.project_id, array_remove(array[v_field.edit_permission], null))
    or v_field.column_name = any (private.masked_columns_of(v_head, auth.uid()))
  then
    perform private.refuse('restricted_field', format('You cannot change the restricted field “%s”.', v_field.label));
  end if;
  return new;
end $$;

-- A derived record can be hidden by its own rule, or through its other parents. Its one link to the deleted record
-- adds nothing, since the deleter sees that record.
create function private.keys_to_delete(p_type text)
returns text[] language sql stable set search_path = '' as $$
  with links as (
    select *, p_type = any (private.types_above(parent_type)) as leads_here from private.record_parents
  ), heirs as (
    select record_type, count(*) as ways from links where leads_here group by record_type
  )
  select array(
    select distinct 'sensitive_data.' || scope || '.view' from private.record_types
    where is_markable and key in (
      select record_type from heirs
      union
      select unnest(private.types_above(parent_type)) from links join heirs using (record_type) where ways > 1 or not leads_here));
$$;
comment on function private.keys_to_delete is 'The view key of each scope whose rules could hide what derives from such a record.';

-- Deleting a record takes what derives from it along. Refusing only when some of that is hidden would give it
-- away, so a record that can have derived ones is always deleted by the cleared alone.
create function private.guard_deletion()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_head private.record_head := private.head_in(tg_argv[0], to_jsonb(old));
  v_keys text[] := private.keys_to_delete(tg_argv[0]);
begin
  if exists (select from unnest(v_keys) key where not private.may_administer(v_head.organization_id, v_head.project_id, key))
    or cardinality(private.masked_columns_of(v_head, auth.uid())) > 0
    or cardinality(v_keys) > 0 and exists (
      select * from private.derived_from((v_head.record_type, v_head.record_id)) intersect select * from private.hidden_records())
  then
    perform private.refuse('needs_clearance',
      'Only someone who is cleared for sensitive records can delete this, since restricted data may depend on it.');
  end if;
  return old;
end $$;

create function private.drop_rules_of_deleted()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if tg_op = 'TRUNCATE' then
    delete from public.sensitive_rules where record_type = tg_argv[0];
  else
    delete from public.sensitive_rules where record_type = tg_argv[0] and record_id in (select id from old_rows);
  end if;
  return null;
end $$;

-- Only the service can move a record to another scope. The rule's own check fills in the new one.
create function private.move_rule_along()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  update public.sensitive_rules set organization_id = new.organization_id, project_id = null
  where record_type = tg_argv[0] and record_id = new.id;
  return null;
end $$;

create function private.restricted_columns(p_type text, p_id uuid)
returns text[] language sql stable set search_path = ''
return array(
  select column_name::text from private.record_fields where record_type = p_type and view_permission is not null
  union
  select jsonb_object_keys(field_required_permissions) from public.sensitive_rules where record_type = p_type and record_id = p_id
);
comment on function private.restricted_columns is 'The columns of a record that are masked for anyone.';

call private.set_callers('{}',
  'private.head_in', 'private.require_open_parent', 'private.guard_parents', 'private.guard_field', 'private.guard_deletion',
  'private.keys_to_delete', 'private.drop_rules_of_deleted', 'private.move_rule_along', 'private.restricted_columns');
