-- Audit entries about records, which are as hidden as their records, and the signal that tells an open tab
-- of a changed rule.

create function private.requirements_of(p_rules public.sensitive_rules[])
returns jsonb language sql immutable set search_path = ''
return (
  select coalesce(jsonb_agg(distinct jsonb_build_object('project_id', project_id, 'keys', required_permissions)), '[]')
  from unnest(p_rules)
);

create function private.meets_requirements(p_organization_id uuid, p_requirements jsonb)
returns boolean language sql stable set search_path = ''
return not exists (
  select from jsonb_to_recordset(p_requirements) requirement (project_id uuid, keys text[])
  where not private.meets(p_organization_id, auth.uid(), project_id, private.current_keys(keys))
);

create function private.rule_labels(p_record_type text, p_rules jsonb)
returns jsonb language sql stable set search_path = ''
return (
  select jsonb_object_agg(value, label) from (
    select key #>> '{}', private.permission_description(key #>> '{}') from jsonb_path_query(p_rules, '$[*].required_permissions[*]') key
    union all
    select column_name, label from private.record_fields where record_type = p_record_type
      and (p_rules -> 0 -> 'field_required_permissions' ? column_name or p_rules -> 1 -> 'field_required_permissions' ? column_name)
  ) named (value, label)
);
comment on function private.rule_labels is 'The names of the permissions and fields in a rule, before and after.';

-- The entry keeps what reading its record needs now, since the record and its rules may be gone later.
create function private.record_event(
  p_head private.record_head, p_action text, p_before jsonb, p_after jsonb, p_reason text, p_also_needs text[] default '{}')
returns void language sql set search_path = '' as $$
  insert into public.audit_log
    (organization_id, project_id, action, labels, before, after, reason, record_type, record_id, requirements)
  select p_head.organization_id, p_head.project_id, p_action,
    jsonb_strip_nulls(jsonb_build_object('actor', private.person_label(auth.uid()), 'record', p_head.title,
      'noun', (private.record_type(p_head.record_type)).noun,
      'project', private.label_of('project', p_head.organization_id, p_head.project_id),
      'values', private.rule_labels(p_head.record_type, jsonb_build_array(p_before, p_after)))),
    p_before, p_after, p_reason, p_head.record_type, p_head.record_id,
    private.requirements_of(array(select private.rules_over(array[(p_head.record_type, p_head.record_id)::private.record_ref])))
      || jsonb_build_object('project_id', p_head.project_id,
        'keys', (private.record_type(p_head.record_type)).view_permission || p_also_needs);
$$;
comment on function private.record_event is 'Writes an audit entry about a record, for those who could read the record.';

-- A record's rules go with it, which must not uncover the entries that were written before it was marked.
create table private.final_requirements (
  organization_id uuid not null references public.organizations on delete cascade,
  record_type text not null,
  record_id uuid not null,
  requirements jsonb not null,
  primary key (record_type, record_id)
);
comment on table private.final_requirements is 'What it took to see a hidden record at the time that it was deleted.';
create index on private.final_requirements (organization_id);
call private.protect_table('private.final_requirements');

-- In a cascade the ancestors are gone already, and have left their own requirements here.
create function private.keep_requirements(p_organization_id uuid, p_record private.record_ref)
returns void language plpgsql set search_path = '' as $$
begin
  with line as (
    select * from private.with_ancestors(array[p_record])
  ), needed (requirement) as (
    select jsonb_array_elements(private.requirements_of(array[rule]))
    from line join public.sensitive_rules rule using (record_type, record_id) where cardinality(required_permissions) > 0
    union
    select jsonb_array_elements(requirements) from line join private.final_requirements using (record_type, record_id)
  )
  insert into private.final_requirements
  select p_organization_id, p_record.record_type, p_record.record_id, jsonb_agg(requirement) from needed having count(*) > 0
  on conflict (record_type, record_id) do update set requirements = excluded.requirements;
end $$;

-- Whether any entry is about the record, or a child still points at it. Most rows of a large cascade have neither.
create function private.may_have_history(p_organization_id uuid, p_record private.record_ref)
returns boolean language plpgsql stable set search_path = '' as $$
declare
  v_link record;
  v_found boolean := exists (
    select from public.audit_log
    where (organization_id, record_type, record_id) = (p_organization_id, p_record.record_type, p_record.record_id));
begin
  for v_link in
    select table_name, column_name from private.record_parents join private.record_types on key = record_type
    where parent_type = p_record.record_type
  loop
    exit when v_found;
    execute format('select exists (select from %s where %I = $1)', v_link.table_name, v_link.column_name)
      into v_found using p_record.record_id;
  end loop;
  return v_found;
end $$;

create function private.scope_exists(p_organization_id uuid, p_project_id uuid)
returns boolean language sql stable set search_path = ''
return exists (select from public.organizations where id = p_organization_id)
  and (p_project_id is null or exists (select from public.projects where id = p_project_id));
comment on function private.scope_exists is 'False while the rows of a deleted organization or project cascade.';

create function private.keep_record_requirements()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_head private.record_head := private.head_in(tg_argv[0], to_jsonb(old));
begin
  if private.scope_exists(v_head.organization_id, v_head.project_id)
    and private.may_have_history(v_head.organization_id, (v_head.record_type, v_head.record_id))
  then
    perform private.keep_requirements(v_head.organization_id, (v_head.record_type, v_head.record_id));
  end if;
  return old;
end $$;

-- A project's rules may cascade before its records do, so this looks first, and only at records with a history.
create function private.keep_project_requirements()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.keep_requirements(old.organization_id, (record_type, record_id)) from (
    select distinct record_type, record_id from public.audit_log
    where project_id = old.id and record_type in (select key from private.record_types) and private.scope_exists(old.organization_id, null)
  ) with_history;
  return old;
end $$;

create trigger c_keep_requirements before delete on public.projects
  for each row execute function private.keep_project_requirements();

-- An entry cites keys by the names that they had then.
create function private.caller_cited_holdings()
returns jsonb language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select jsonb_object_agg(concat_ws(' ', organization_id, project_id, name), held_during @> statement_timestamp())
    from public.user_effective_permissions fact, lateral (
      select former_key from private.former_keys where permission_key = fact.permission_key
      union all
      select fact.permission_key where fact.permission_key not in (select former_key from private.former_keys)
    ) names (name)
    where user_id = (select auth.uid()) and organization_id = any ((select private.caller_organizations_with('audit.view', true))::uuid[])
  );
end $$;
comment on function private.caller_cited_holdings is
  'Where the caller reads the log: from "organization project key" or "organization key" to whether they hold it now.';

-- It starts from what is hidden, and not from the log, which only grows.
create function private.hidden_entries()
returns setof bigint language plpgsql stable security definer set search_path = '' set plan_cache_mode = force_generic_plan as $$
declare
  v_organization_ids uuid[] := private.caller_organizations_with('audit.view', true);
  v_uncleared_in uuid[] := array(select unnest(v_organization_ids) except select unnest(private.caller_cleared_organizations()));
  v_type private.record_types;
begin
  return query
  with alike as materialized (
    select organization_id, requirements, array_agg((record_type, record_id)::private.record_ref) as records
    from private.final_requirements where organization_id = any (v_organization_ids) group by 1, 2
  ), hidden as materialized (
    select (unnest(records)).* from alike where not private.meets_requirements(organization_id, requirements)
    union all
    select * from private.hidden_records()
  )
  select unnest(array(
    select id from public.audit_log entry where entry.record_id = hidden.record_id and entry.record_type = hidden.record_type))
  from hidden;

  -- A truncated table leaves no final requirements, so the entries of any record that is gone are for the cleared.
  for v_type in
    select * from private.record_types where cardinality(v_uncleared_in) > 0 and exists (
      select from public.audit_log where organization_id = any (v_uncleared_in) and record_id is not null and record_type = key)
  loop
    return query execute format('
      with gone as materialized (
        select id, organization_id, project_id from public.audit_log entry
        where organization_id = any ($1) and record_id is not null and record_type = $2
          and not exists (select from %s where id = entry.record_id)
      )
      select id from gone
      where not private.holds(organization_id, (select auth.uid()), project_id, private.sensitivity_key(project_id, ''view''))',
      v_type.table_name) using v_uncleared_in, v_type.key;
  end loop;
end $$;
comment on function private.hidden_entries is 'The entries about records that are hidden from the caller now, or were when they were deleted.';

-- What an entry needed when it was written is in its own row, so a page pays only for the entries that it looks at.
create policy "An entry about a record is as hidden as the record" on public.audit_log as restrictive for select to authenticated using (
  record_id is null or id not in (select private.hidden_entries()) and not exists (
    select from (select project_id, unnest(keys) from jsonb_to_recordset(requirements) needs (project_id uuid, keys text[])) need (project_id, key),
      (select (select private.caller_cited_holdings()) offset 0) caller (holdings)
    where coalesce(holdings -> concat_ws(' ', organization_id, need.project_id, key), holdings -> concat_ws(' ', organization_id, key), 'false') = 'false')
);

-- How often rules have changed, by what it takes to notice: a change matters to those who could see the record
-- before or after it. A plain counter would tell everyone of changes to what they cannot see.
create table private.rule_changes (
  organization_id uuid not null references public.organizations on delete cascade,
  project_id uuid,
  record_type text not null,
  inherited jsonb not null,
  needed_before text[] not null,
  needed_after text[] not null,
  changes bigint not null default 1,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
);
create index on private.rule_changes (organization_id, project_id);
call private.protect_table('private.rule_changes');

-- Where the counter is locked, a second row stands in for it, so that two writers never wait on each other.
create function private.count_rule_change(p_head private.record_head, p_before text[], p_after text[])
returns void language plpgsql set search_path = '' as $$
declare
  v_inherited jsonb := private.requirements_of(array(
    select private.rules_over(private.parents_in(p_head.record_type, p_head.parent_ids))));
begin
  update private.rule_changes set changes = changes + 1 where ctid = (
    select ctid from private.rule_changes
    where organization_id = p_head.organization_id and project_id is not distinct from p_head.project_id
      and (record_type, inherited, needed_before, needed_after) = (p_head.record_type, v_inherited, p_before, p_after)
    limit 1 for update skip locked);
  if not found then
    insert into private.rule_changes values (p_head.organization_id, p_head.project_id, p_head.record_type, v_inherited, p_before, p_after);
  end if;
end $$;

create function private.note_rule_change()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_rule public.sensitive_rules := coalesce(new, old);
  v_head private.record_head := private.head_of(v_rule.record_type, v_rule.record_id);
  v_before text[] := coalesce(old.required_permissions, '{}');
begin
  if new is not distinct from old or not private.scope_exists(v_rule.organization_id, null) then
    return null;
  elsif v_head.record_id is null then
    v_head := private.head_in(v_rule.record_type, to_jsonb(v_rule) || jsonb_build_object('id', v_rule.record_id));
  elsif private.scope_exists(v_rule.organization_id, v_rule.project_id) then
    perform private.count_rule_change(v_head, v_before, coalesce(new.required_permissions, '{}'));
  end if;
  perform private.record_event(v_head, private.action_name('sensitive_rule', tg_op), to_jsonb(old), to_jsonb(new),
    nullif(current_setting('gatehouse.reason', true), ''), private.sensitivity_key(v_rule.project_id, 'view') || v_before);
  return null;
end $$;

create trigger c_note after insert or update or delete on public.sensitive_rules
  for each row execute function private.note_rule_change();

create function private.caller_rule_changes(p_organization_id uuid, p_project_id uuid)
returns numeric language plpgsql stable security definer set search_path = '' as $$
begin
  return (
    select coalesce(sum(changes), 0) from private.rule_changes change
    where organization_id = p_organization_id and (project_id is null or project_id = p_project_id)
      and exists (
        select from private.record_types seen
        where change.record_type = any (private.types_above(seen.key)) and (
          private.holds(p_organization_id, auth.uid(), p_project_id, seen.view_permission)
          or private.holds(p_organization_id, auth.uid(), p_project_id, seen.owner_permission)))
      and private.meets_requirements(p_organization_id, inherited)
      and (private.meets(p_organization_id, auth.uid(), project_id, needed_before)
        or private.meets(p_organization_id, auth.uid(), project_id, needed_after))
  );
end $$;

call private.set_callers('{authenticated, service_role}', 'private.hidden_entries', 'private.caller_cited_holdings', 'private.caller_rule_changes');
call private.set_callers('{}',
  'private.requirements_of', 'private.meets_requirements', 'private.record_event', 'private.keep_requirements',
  'private.may_have_history', 'private.scope_exists', 'private.keep_record_requirements', 'private.keep_project_requirements',
  'private.rule_labels', 'private.count_rule_change', 'private.note_rule_change');
