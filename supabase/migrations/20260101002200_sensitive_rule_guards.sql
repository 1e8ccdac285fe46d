-- Who may read and write rules, and what makes one valid.

grant select, insert, update, delete on public.sensitive_rules to authenticated, service_role;

create function private.caller_scopes_with(p_action text)
returns setof uuid language sql stable set search_path = '' as $$
  select unnest(public.organizations_with('sensitive_data.organization.' || p_action) || public.projects_with('sensitive_data.project.' || p_action));
$$;
comment on function private.caller_scopes_with is 'The organizations and projects in which the caller may view or mark.';

create policy "The cleared read the rules of records that they see" on public.sensitive_rules for select to authenticated
  using (coalesce(project_id, organization_id) in (select private.caller_scopes_with('view')));
create policy "Holders of the mark key add rules" on public.sensitive_rules for insert to authenticated
  with check (coalesce(project_id, organization_id) in (select private.caller_scopes_with('mark')));
create policy "Holders of the mark key change rules" on public.sensitive_rules for update to authenticated
  using (coalesce(project_id, organization_id) in (select private.caller_scopes_with('mark')));
create policy "Holders of the mark key remove rules" on public.sensitive_rules for delete to authenticated
  using (coalesce(project_id, organization_id) in (select private.caller_scopes_with('mark')));

create procedure private.restrict_every_command(p_table regclass, p_name text, p_condition text)
language plpgsql set search_path = '' as $$
declare
  v_command text;
begin
  foreach v_command in array '{select, insert, update, delete}'::text[] loop
    execute format('create policy %I on %s as restrictive for %s to authenticated %s (%s)',
      format('%s (%s)', p_name, v_command), p_table, v_command,
      case v_command when 'insert' then 'with check' else 'using' end, p_condition);
  end loop;
end $$;
comment on procedure private.restrict_every_command is 'A condition that no other policy on the table can get around.';

call private.restrict_every_command('public.sensitive_rules', 'A hidden record''s rule is hidden',
  '(record_type, record_id) not in (select * from private.hidden_records())');

create function private.refuse_unknown_record()
returns void language sql set search_path = ''
return private.refuse('unknown_record', 'There is no such record, or you cannot see it.');
comment on function private.refuse_unknown_record is 'The one answer for a record that is hidden and for one that is missing.';

-- An invoker, so that the table's own policies decide what "can see" means. It runs before all other triggers.
create function private.require_visible_record()
returns trigger language plpgsql set search_path = '' as $$
declare
  v_rule public.sensitive_rules := coalesce(old, new);
begin
  if not public.row_is_visible_to_caller(v_rule.record_type, v_rule.record_id) then
    perform private.refuse_unknown_record();
  end if;
  return coalesce(new, old);
end $$;

create trigger a_find_record before insert or update or delete on public.sensitive_rules
  for each row when (row_security_active('public.sensitive_rules'::regclass)) execute function private.require_visible_record();

create function private.require_valid_rule(p_rule public.sensitive_rules)
returns void language plpgsql stable set search_path = '' as $$
declare
  v_fault text;
begin
  if not (private.record_type(p_rule.record_type)).is_markable then
    perform private.reject('not_markable', 'Records of this kind only follow the record that they belong to.');
  end if;
  if array_ndims(p_rule.required_permissions) > 1 then
    perform private.reject('unknown_permission', 'required_permissions must be a flat list of keys.');
  end if;
  if jsonb_typeof(p_rule.field_required_permissions) <> 'object' then
    perform private.reject('unknown_field', 'field_required_permissions must map column names to keys.');
  end if;
  select name into v_fault from jsonb_object_keys(p_rule.field_required_permissions) name
  where not exists (
    select from private.record_fields where record_type = p_rule.record_type and column_name = name and detail_group is not null);
  if found then
    perform private.reject('unknown_field', format('%s is not a restrictable field of %s.', v_fault, p_rule.record_type));
  end if;
  select wanted into v_fault from unnest(p_rule.required_permissions || private.field_keys(p_rule.field_required_permissions)) wanted
  where not exists (select from public.permissions where key = wanted);
  if found then
    perform private.reject('unknown_permission', format('%s is not a permission.', coalesce(v_fault, 'null')));
  end if;
end $$;

create function private.require_meets_rule(p_head private.record_head, p_rule public.sensitive_rules)
returns void language plpgsql stable set search_path = '' as $$
begin
  if not private.meets(p_head.organization_id, auth.uid(), p_head.project_id,
    p_rule.required_permissions || private.field_keys(p_rule.field_required_permissions))
  then
    perform private.refuse('rule_not_met', 'You can write or lift only a rule that you meet yourself.');
  end if;
end $$;

create function private.guard_rule()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_rule public.sensitive_rules := coalesce(old, new);
  v_head private.record_head := private.head_of(v_rule.record_type, v_rule.record_id);
  v_mark text := private.sensitivity_key(v_head.project_id, 'mark');
begin
  if not private.holds(v_head.organization_id, auth.uid(), v_head.project_id, v_mark) then
    perform private.refuse('missing_permission', format('You need the permission %s.', private.permission_label(v_mark)));
  end if;
  if tg_op <> 'INSERT' then
    perform private.require_meets_rule(v_head, old);
  end if;
  if tg_op <> 'DELETE' then
    perform private.require_valid_rule(new);
    perform private.require_meets_rule(v_head, new);
  end if;
  return coalesce(new, old);
end $$;

call private.guard_table('public.sensitive_rules', 'private.guard_rule');

create trigger a_fix_record before update on public.sensitive_rules
  for each row execute function private.keep_columns('record_type', 'record_id');

-- A rule has its record's scope. The row lock stands in for a foreign key: a concurrent deletion or move
-- either waits and then finds the rule, or has already happened.
create function private.check_rule()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_head private.record_head;
begin
  perform private.require_valid_rule(new);
  execute format('select from %s where id = $1 for share', (private.record_type(new.record_type)).table_name) using new.record_id;
  v_head := private.head_of(new.record_type, new.record_id);
  if v_head.record_id is null then
    perform private.refuse_unknown_record();
  end if;
  new.organization_id := coalesce(new.organization_id, v_head.organization_id);
  new.project_id := coalesce(new.project_id, v_head.project_id);
  if (new.organization_id, new.project_id) is distinct from (v_head.organization_id, v_head.project_id) then
    perform private.reject('scope_mismatch', 'A rule belongs to the organization and project of its record.');
  end if;
  return new;
end $$;

create trigger b_check before insert or update on public.sensitive_rules
  for each row execute function private.check_rule();

-- A rule that cites a missing key would hide its record from everyone, for good.
create function private.keep_cited_permissions()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_key text;
begin
  select gone.key into v_key from old_rows gone
  where not exists (select from public.permissions where key = gone.key) and gone.key in (
    select unnest(required_permissions || private.field_keys(field_required_permissions)) from public.sensitive_rules);
  if found then
    perform private.reject('permission_in_use', format('A sensitive record''s rule needs %s. Change the rule first.', v_key));
  end if;
  return null;
end $$;

create trigger b_keep_cited_update after update on public.permissions referencing old table as old_rows
  execute function private.keep_cited_permissions();
create trigger b_keep_cited_delete after delete on public.permissions referencing old table as old_rows
  execute function private.keep_cited_permissions();

call private.set_callers('{authenticated, service_role}', 'private.caller_scopes_with', 'private.refuse_unknown_record');
call private.set_callers('{}',
  'private.restrict_every_command', 'private.require_visible_record', 'private.require_valid_rule',
  'private.require_meets_rule', 'private.guard_rule', 'private.check_rule', 'private.keep_cited_permissions');
