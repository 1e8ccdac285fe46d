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
  where not private.meets(p_organization_id, auth.uid(), project_id, keys)
);

-- The entry keeps what reading its record needs now, since the record and its rules may be gone later.
create function private.record_event(
  p_head private.record_head, p_action text, p_before jsonb, p_after jsonb, p_reason text, p_also_needs text[] default '{}')
returns void language sql set search_path = '' as $$
  insert into public.audit_log
    (organization_id, project_id, action, labels, before, after, reason, record_type, record_id, requirements)
  select p_head.organization_id, p_head.project_id, p_action,
    jsonb_strip_nulls(jsonb_build_object('actor', private.person_label(auth.uid()), 'record', p_head.title,
      'project', (select name from public.projects where id = p_head.project_id))),
    p_before, p_after, p_reason, p_head.record_type, p_head.record_id,
    private.requirements_of(array(select private.rules_over(array[(p_head.record_type, p_head.record_id)::private.record_ref])))
      || jsonb_build_object('project_id', p_head.project_id,
        'keys', (private.record_type(p_head.record_type)).view_permission || p_also_needs);
$$;
comment on function private.record_event is 'Writes an audit entry about a record, for those who could read the record.';

create function private.hidden_entries()
returns setof bigint language plpgsql stable security definer set search_path = '' as $$
declare
  v_organization_ids uuid[] := private.caller_organizations_with('audit.view', true);
  v_type private.record_types;
begin
  return query
  with alike as materialized (
    select organization_id, requirements, array_agg(id) as ids from public.audit_log
    where organization_id = any (v_organization_ids) and record_id is not null group by 1, 2
  )
  select unnest(ids) from alike where not private.meets_requirements(organization_id, requirements);

  -- A record that is gone may have been hidden last, so its older entries are for the cleared.
  for v_type in select * from private.record_types loop
    return query execute format('
      select id from public.audit_log entry
      where organization_id = any ($1) and record_id is not null and record_type = $2 and (
        record_id in (select private.hidden_ids($2))
        or not exists (select from %s where id = entry.record_id)
          and not private.holds(organization_id, (select auth.uid()), project_id, private.sensitivity_key(project_id, ''view'')))',
      v_type.table_name) using v_organization_ids, v_type.key;
  end loop;
end $$;

create policy "An entry about a record is as hidden as the record" on public.audit_log as restrictive for select to authenticated
  using (record_id is null or id not in (select private.hidden_entries()));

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
  if new is not distinct from old or not exists (select from public.organizations where id = v_rule.organization_id) then
    return null;
  elsif v_head.record_id is null then
    v_head := private.head_in(v_rule.record_type, to_jsonb(v_rule) || jsonb_build_object('id', v_rule.record_id));
  else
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

call private.set_callers('{authenticated, service_role}', 'private.hidden_entries', 'private.caller_rule_changes');
call private.set_callers('{}',
  'private.requirements_of', 'private.meets_requirements', 'private.record_event', 'private.count_rule_change',
  'private.note_rule_change');
