-- The rules of sensitivity: which records and fields are kept from whom.
--
-- Nothing here is compiled. Each statement finds the rules that its caller does not meet, and follows them
-- down to the derived records, set by set. So no move or deletion can leave a stale answer behind.

create table public.sensitive_rules (
  organization_id uuid not null references public.organizations on delete cascade,
  project_id uuid,
  record_type text not null references private.record_types,
  record_id uuid not null,
  required_permissions text[] not null default '{}',
  field_required_permissions jsonb not null default '{}',
  primary key (record_type, record_id),
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
);
comment on table public.sensitive_rules is 'Hides a record, with all that derives from it, or masks some of its fields.';
comment on column public.sensitive_rules.required_permissions is 'All are needed, in the rule''s scope, to see the record.';
comment on column public.sensitive_rules.field_required_permissions is 'From a column to the key that is needed to read it.';
create index on public.sensitive_rules (organization_id, project_id, record_type);
-- The only rules that can hide a record from someone who is cleared throughout the organization.
create index on public.sensitive_rules (organization_id)
  where not required_permissions <@ '{sensitive_data.organization.view, sensitive_data.project.view}';
call private.protect_table('public.sensitive_rules');

create function private.sensitivity_key(p_project_id uuid, p_action text)
returns text language sql immutable set search_path = ''
return case p_action
  when 'view' then case when p_project_id is null then 'sensitive_data.organization.view' else 'sensitive_data.project.view' end
  when 'mark' then case when p_project_id is null then 'sensitive_data.organization.mark' else 'sensitive_data.project.mark' end
end;

create function private.meets(p_organization_id uuid, p_user_id uuid, p_project_id uuid, p_keys text[])
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return not exists (
    select from unnest(p_keys) key where not private.holds(p_organization_id, p_user_id, p_project_id, key));
end $$;

create function private.field_keys(p_fields jsonb)
returns text[] language sql immutable set search_path = ''
return array(select distinct value from jsonb_each_text(p_fields));

-- One record at a time: for writes, routing and the dialog -------------------------------------------------

create function private.rules_over(p_records private.record_ref[])
returns setof public.sensitive_rules language sql stable set search_path = '' as $$
  select rule.* from private.with_ancestors(p_records) join public.sensitive_rules rule using (record_type, record_id)
  where cardinality(rule.required_permissions) > 0;
$$;
comment on function private.rules_over is 'The rules that can hide these records: their own, and every ancestor''s.';

create function private.is_hidden_from(p_user_id uuid, p_record private.record_ref)
returns boolean language sql stable set search_path = ''
return exists (
  select from private.rules_over(array[p_record])
  where not private.meets(organization_id, p_user_id, project_id, required_permissions)
);

create function private.readers_of(p_head private.record_head, p_rules public.sensitive_rules[])
returns setof uuid language plpgsql stable set search_path = '' as $$
declare
  v_type private.record_types := private.record_type(p_head.record_type);
begin
  return query
  select candidate.user_id
  from (
    select user_id from public.user_effective_permissions
    where permission_key = v_type.view_permission and organization_id = p_head.organization_id
      and (project_id is null or project_id = p_head.project_id)
    union
    select user_id from private.active_members where organization_id = p_head.organization_id and user_id = p_head.owner_id
  ) candidate
  where (
    private.holds(p_head.organization_id, candidate.user_id, p_head.project_id, v_type.view_permission)
    or candidate.user_id = p_head.owner_id
      and private.meets(p_head.organization_id, candidate.user_id, p_head.project_id, array_remove(array[v_type.owner_permission], null))
  ) and not exists (
    select from unnest(p_rules) rule
    where not private.meets(rule.organization_id, candidate.user_id, rule.project_id, rule.required_permissions));
end $$;
comment on function private.readers_of is 'Who passes the record type''s declared read policy, and meets these rules.';

create function private.masked_columns_of(p_head private.record_head, p_user_id uuid)
returns name[] language sql stable set search_path = ''
return array(
  select field.column_name
  from private.record_fields field
  left join public.sensitive_rules rule on (rule.record_type, rule.record_id) = (p_head.record_type, p_head.record_id)
  where field.record_type = p_head.record_type and not private.meets(p_head.organization_id, p_user_id, p_head.project_id,
    array_remove(array[field.view_permission, rule.field_required_permissions ->> field.column_name], null))
);

-- Whole sets: for policies and views, once per statement ---------------------------------------------------

create function private.caller_member_organizations()
returns uuid[] language sql stable set search_path = ''
return array(select id from private.caller_memberships());
comment on function private.caller_member_organizations is 'Where the caller is an active member, of any kind.';

create function private.caller_facts(p_keys text[])
returns table (organization_id uuid, scope_id uuid, key text, held boolean) language plpgsql stable
set search_path = '' set plan_cache_mode = force_generic_plan as $$
#variable_conflict use_column
begin
  return query
  select organization_id, coalesce(project_id, organization_id), permission_key, held_during @> statement_timestamp()
  from public.user_effective_permissions where user_id = (select auth.uid()) and permission_key = any (p_keys);
end $$;

create function private.caller_cleared_organizations()
returns uuid[] language plpgsql stable set search_path = '' as $$
begin
  return array(
    select organization_id from private.caller_facts('{sensitive_data.organization.view, sensitive_data.project.view}')
    group by organization_id having bool_and(held) and count(*) filter (where scope_id = organization_id) = 2);
end $$;
comment on function private.caller_cleared_organizations is 'Where the caller holds both view keys, in every project.';

-- The caller's facts are read once and hashed, so that no rule costs a query.
create function private.marked_records(p_type text, p_only_unmet boolean, p_column text default null)
returns private.record_ref[] language plpgsql stable set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_cleared_in uuid[] := case when p_only_unmet and p_column is null then private.caller_cleared_organizations() end;
  v_others uuid[] := array(select id from private.caller_memberships() except select unnest(v_cleared_in));
  v_types text[] := case
    when p_type is null then array(select key from private.record_types)
    when p_column is null then private.types_above(p_type)
    else array[p_type]
  end;
begin
  return array(
    with needs as materialized (
      select organization_id, coalesce(project_id, organization_id) as scope_id, record_type, record_id,
        unnest(case when p_column is null then required_permissions else array[field_required_permissions ->> p_column] end) as key
      from (
        select * from public.sensitive_rules where cardinality(v_others) > 0 and organization_id = any (v_others)
        union all
        select * from public.sensitive_rules where organization_id = any (v_cleared_in)
          and not required_permissions <@ '{sensitive_data.organization.view, sensitive_data.project.view}'
      ) rules
      where record_type = any (v_types) and (p_column is null or field_required_permissions ? p_column)
    ), facts as materialized (
      select * from private.caller_facts(array(select distinct key from needs))
    )
    select (record_type, record_id)::private.record_ref from needs
    where not (p_only_unmet and (
      (organization_id, key) in (select scope_id, key from facts where held and scope_id = organization_id)
        and (scope_id, key) not in (select scope_id, key from facts where not held)
      or (scope_id, key) in (select scope_id, key from facts where held and scope_id <> organization_id)))
  );
end $$;
comment on function private.marked_records is
  'The records whose own rule can hide a record of p_type (null: of any type) or, with p_column, masks that column.';

create function private.hidden_ids(p_type text)
returns setof uuid language plpgsql stable security definer set search_path = '' as $$
begin
  return query select unnest(private.ids_at_or_below(p_type, private.marked_records(p_type, true)));
end $$;
comment on function private.hidden_ids is 'The records of a type, in the caller''s organizations, that a rule keeps from them.';

create function private.restricted_ids(p_type text)
returns setof uuid language plpgsql stable security definer set search_path = '' as $$
begin
  return query select unnest(private.ids_at_or_below(p_type, private.marked_records(p_type, false)));
end $$;
comment on function private.restricted_ids is 'The records that a rule keeps from anyone, whether or not the caller meets it.';

create function private.hidden_records()
returns setof private.record_ref language plpgsql stable security definer set search_path = '' as $$
declare
  v_marked private.record_ref[] := private.marked_records(null, true);
begin
  if cardinality(v_marked) > 0 then
    return query select key, unnest(private.ids_at_or_below(key, v_marked)) from private.record_types;
  end if;
end $$;

create function private.masked_ids(p_type text, p_column text)
returns setof uuid language plpgsql stable security definer set search_path = '' as $$
begin
  return query select record_id from unnest(private.marked_records(p_type, true, p_column));
end $$;
comment on function private.masked_ids is 'The records in which a rule keeps that column from the caller.';

create function private.ids_with_field_rules(p_type text)
returns setof uuid language plpgsql stable security definer set search_path = '' as $$
declare
  v_organization_ids uuid[] := private.caller_member_organizations();
begin
  return query
  select record_id from public.sensitive_rules
  where organization_id = any (v_organization_ids) and record_type = p_type and field_required_permissions <> '{}';
end $$;

-- An invoker. The service belongs to no organization, and reads every rule for itself.
create function private.flagged_ids(p_type text)
returns setof uuid language plpgsql stable set search_path = '' as $$
begin
  if row_security_active('public.sensitive_rules'::regclass) then
    return query select private.restricted_ids(p_type) union all select private.ids_with_field_rules(p_type);
  else
    return query
    select unnest(private.ids_at_or_below(p_type, array(
      select (record_type, record_id)::private.record_ref from public.sensitive_rules where cardinality(required_permissions) > 0)))
    union all
    select record_id from public.sensitive_rules where record_type = p_type and field_required_permissions <> '{}';
  end if;
end $$;
comment on function private.flagged_ids is 'The records that a rule hides from anyone, or masks a field of.';

-- Public questions -----------------------------------------------------------------------------------------

create function private.clearance_of(p_user_id uuid, p_scope text, p_scope_id uuid)
returns text[] language plpgsql stable security definer set search_path = '' as $$
begin
  if p_scope = 'organization' then
    return private.permissions_at(p_scope_id, p_user_id, null, statement_timestamp());
  elsif p_scope is distinct from 'project' then
    perform private.reject('unknown_scope', 'A scope is organization or project.');
  end if;
  return private.permissions_at(
    (select organization_id from public.projects where id = p_scope_id), p_user_id, p_scope_id, statement_timestamp());
end $$;

create function private.caller_clearance(p_scope text, p_scope_id uuid)
returns text[] language sql stable security definer set search_path = ''
return private.clearance_of(auth.uid(), p_scope, p_scope_id);

create function public.get_user_clearance(p_scope text, p_scope_id uuid)
returns text[] language sql stable set search_path = ''
return private.caller_clearance(p_scope, p_scope_id);
comment on function public.get_user_clearance is 'The keys that the caller holds in an organization or a project.';

create function public.get_user_clearance_for_user(p_user_id uuid, p_scope text, p_scope_id uuid)
returns text[] language sql stable set search_path = ''
return private.clearance_of(p_user_id, p_scope, p_scope_id);
comment on function public.get_user_clearance_for_user is 'The keys that a user holds in an organization or a project.';

create function public.row_is_visible_to_caller(p_record_type text, p_record_id uuid)
returns boolean language sql stable set search_path = ''
return (private.head_of(p_record_type, p_record_id)).record_id is not null;
comment on function public.row_is_visible_to_caller is 'Whether the caller can read the record. False for a missing one too.';

-- It reads as that user, so that every policy on the table has its say, the adopter's own included.
create function public.row_is_visible_to_user(p_user_id uuid, p_record_type text, p_record_id uuid)
returns boolean language plpgsql set search_path = '' as $$
declare
  v_theirs jsonb := jsonb_build_object(
    'request.jwt.claims', jsonb_build_object('role', 'authenticated', 'sub', p_user_id)::text,
    'request.jwt.claim.sub', p_user_id, 'request.jwt.claim.role', 'authenticated', 'role', 'authenticated');
  v_ours jsonb := (select jsonb_object_agg(name, current_setting(name, true)) from jsonb_object_keys(v_theirs) name);
  v_visible boolean;
begin
  perform set_config(key, coalesce(value, ''), true) from jsonb_each_text(v_theirs);
  v_visible := public.row_is_visible_to_caller(p_record_type, p_record_id);
  perform set_config(key, coalesce(value, ''), true) from jsonb_each_text(v_ours);
  return v_visible;
end $$;
comment on function public.row_is_visible_to_user is 'Whether that user can read the record.';

call private.set_callers('{}',
  'private.meets', 'private.field_keys', 'private.rules_over', 'private.is_hidden_from', 'private.readers_of',
  'private.masked_columns_of', 'private.caller_facts', 'private.caller_cleared_organizations', 'private.marked_records');
call private.set_callers('{service_role}',
  'private.clearance_of', 'public.get_user_clearance_for_user', 'public.row_is_visible_to_user');
call private.set_callers('{authenticated, service_role}',
  'private.sensitivity_key', 'private.caller_member_organizations', 'private.hidden_ids', 'private.restricted_ids',
  'private.hidden_records', 'private.masked_ids', 'private.ids_with_field_rules', 'private.flagged_ids',
  'private.caller_clearance', 'public.get_user_clearance', 'public.row_is_visible_to_caller');
