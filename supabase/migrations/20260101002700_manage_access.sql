-- The calls behind the Manage Access dialog, which speaks of switches where rules speak of keys.

create function private.markable_head(p_type text, p_id uuid)
returns private.record_head language plpgsql stable set search_path = '' as $$
declare
  v_head private.record_head := private.head_of(p_type, p_id);
begin
  if v_head.record_id is null then
    perform private.refuse_unknown_record();
  elsif not private.caller_holds(v_head.organization_id, v_head.project_id, private.sensitivity_key(v_head.project_id, 'mark')) then
    perform private.refuse('missing_permission', 'You need the permission to mark these records as sensitive.');
  end if;
  return v_head;
end $$;

create function private.rule_of(p_head private.record_head)
returns public.sensitive_rules language sql stable set search_path = ''
return coalesce(
  (select rule from public.sensitive_rules rule where (record_type, record_id) = (p_head.record_type, p_head.record_id)),
  (p_head.organization_id, p_head.project_id, p_head.record_type, p_head.record_id, '{}', '{}')::public.sensitive_rules);

-- A switch that stays on keeps its keys, which someone may have chosen through the Data API. A null leaves it as it is.
create function private.switched_rule(p_rule public.sensitive_rules, p_hidden boolean, p_fields text[])
returns public.sensitive_rules language plpgsql stable set search_path = '' as $$
begin
  if not p_hidden then
    p_rule.required_permissions := '{}';
  elsif p_hidden and cardinality(p_rule.required_permissions) = 0 then
    p_rule.required_permissions := array[private.sensitivity_key(p_rule.project_id, 'view')];
  end if;
  if p_fields is not null then
    p_rule.field_required_permissions := (
      select coalesce(jsonb_object_agg(coalesce(name, 'null'), coalesce(p_rule.field_required_permissions ->> name,
        case detail_group when 'payment' then 'sensitive_data.view_payment_details' else 'sensitive_data.view_pii' end)), '{}')
      from unnest(p_fields) name left join private.record_fields on record_type = p_rule.record_type and column_name = name);
  end if;
  return p_rule;
end $$;

-- The definer's half: what the marker may know, but cannot read for themselves.
create function private.marker_insight(p_draft public.sensitive_rules)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
declare
  v_head private.record_head := private.markable_head(p_draft.record_type, p_draft.record_id);
  v_inherited public.sensitive_rules[] := array(select private.rules_over(private.parents_in(v_head.record_type, v_head.parent_ids)));
begin
  if private.is_hidden_from(auth.uid(), (v_head.record_type, v_head.record_id)) then
    perform private.refuse_unknown_record();
  end if;
  return jsonb_build_object(
    'inherited', (select coalesce(jsonb_agg(jsonb_build_object('type', record_type, 'id', record_id)), '[]') from unnest(v_inherited)),
    'readers', (
      select coalesce(jsonb_agg(jsonb_build_object('user_id', reader, 'sees', case
        when not private.meets(v_head.organization_id, reader, v_head.project_id, p_draft.required_permissions) then 'nothing'
        when not private.meets(v_head.organization_id, reader, v_head.project_id, private.field_keys(p_draft.field_required_permissions)) then 'part'
        else 'all'
      end)), '[]')
      from private.readers_of(v_head, v_inherited) reader));
end $$;

create function private.link_to(p_type text, p_id uuid)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  v_type private.record_types := private.record_type(p_type);
  v_head private.record_head := private.head_of(p_type, p_id);
  v_path text := v_type.path;
  v_part record;
begin
  for v_part in select * from jsonb_each_text(v_head.parent_ids || jsonb_build_object('id', p_id)) loop
    v_path := replace(v_path, '{' || v_part.key || '}', coalesce(v_part.value, ''));
  end loop;
  return jsonb_build_object('noun', v_type.noun, 'scope', v_type.scope, 'title', v_head.title,
    'path', case when v_head.record_id is not null then v_path end);
end $$;

create function public.get_record_access(
  p_record_type text, p_record_id uuid, p_hidden boolean default null, p_fields text[] default null)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  v_head private.record_head := private.markable_head(p_record_type, p_record_id);
  v_rule public.sensitive_rules := private.rule_of(v_head);
  v_insight jsonb := private.marker_insight(private.switched_rule(v_rule, p_hidden, p_fields));
begin
  return private.link_to(p_record_type, p_record_id) || jsonb_build_object(
    'version', md5(v_rule::text),
    'hidden', cardinality(v_rule.required_permissions) > 0,
    'fields', (
      select coalesce(jsonb_agg(jsonb_build_object('name', column_name, 'label', label, 'group', detail_group,
        'masked', v_rule.field_required_permissions ? column_name) order by sort_order), '[]')
      from private.record_fields where record_type = p_record_type and detail_group is not null),
    'inherited', (
      select coalesce(jsonb_agg(private.link_to(type, id) order by type, id), '[]')
      from jsonb_to_recordset(v_insight -> 'inherited') ancestor (type text, id uuid)),
    'derived', (
      select coalesce(jsonb_agg(to_jsonb(counted) order by noun), '[]') from (
        select noun, plural, count(*) from private.derived_from((p_record_type, p_record_id))
        join private.record_types on key = record_type group by noun, plural
      ) counted),
    'audience', (
      select coalesce(jsonb_object_agg(sees, jsonb_build_object('total', total, 'names', coalesce(names[1:30], '{}'))), '{}') from (
        select sees, count(*) as total,
          array_agg(coalesce(full_name, email) order by full_name, email) filter (where coalesce(full_name, email) is not null) as names
        from jsonb_to_recordset(v_insight -> 'readers') reader (user_id uuid, sees text)
        left join public.profiles on id = user_id group by sees
      ) grouped));
end $$;
comment on function public.get_record_access is
  'For holders of the mark key: a record''s rule, what it inherits and passes on, and who would see it with these switches.';

create function private.lock_rule(p_type text, p_id uuid)
returns void language sql set search_path = ''
return pg_advisory_xact_lock(hashtextextended('gatehouse.rule/' || p_type || p_id, 0));

create function public.set_record_access(
  p_record_type text, p_record_id uuid, p_hidden boolean, p_fields text[] default null,
  p_rule_version text default null, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
declare
  v_rule public.sensitive_rules;
begin
  perform private.lock_rule(p_record_type, p_record_id), private.state_reason(p_reason);
  v_rule := private.rule_of(private.markable_head(p_record_type, p_record_id));
  if p_rule_version <> md5(v_rule::text) then
    perform private.refuse('stale_edit', 'Someone else has changed who sees this record. Close this, and open it again.', 'PT409');
  end if;

  v_rule := private.switched_rule(v_rule, p_hidden, p_fields);
  if cardinality(v_rule.required_permissions) = 0 and v_rule.field_required_permissions = '{}' then
    delete from public.sensitive_rules where (record_type, record_id) = (p_record_type, p_record_id);
  else
    insert into public.sensitive_rules select (v_rule).* on conflict (record_type, record_id) do update
    set (required_permissions, field_required_permissions) = (excluded.required_permissions, excluded.field_required_permissions);
  end if;
end $$;
comment on function public.set_record_access is 'Hides or shows a record, and masks exactly these fields, with the default keys.';

call private.set_callers('{authenticated}',
  'private.markable_head', 'private.rule_of', 'private.switched_rule', 'private.marker_insight', 'private.link_to',
  'private.lock_rule', 'public.get_record_access', 'public.set_record_access');
