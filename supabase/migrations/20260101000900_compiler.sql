-- Keeps the stored facts equal to a recomputation, inside the transaction that changes a source.

create function private.compile_members(
  p_organization_id uuid, p_user_ids uuid[], p_keys text[] default null, p_checks_duties boolean default true)
returns void language plpgsql set search_path = '' as $$
declare
  v_batch uuid[];
  v_stale tid[];
  v_missing private.fact[];
  v_violations private.violation[];
begin
  perform private.lock_organization(p_organization_id);
  -- Batches bound the memory that spans take.
  for v_batch in
    select array_agg(user_id) from (
      select user_id, row_number() over () / 2000 as batch from (
        select unnest(p_user_ids)
        union
        select delegate_id from public.delegations
        where organization_id = p_organization_id and delegator_id = any (p_user_ids)
      ) affected (user_id)
    ) numbered group by batch
  loop
    select array_agg(stale_row) filter (where stale_row is not null), array_agg(fact) filter (where stale_row is null)
    into v_stale, v_missing
    from private.fact_differences(p_organization_id, v_batch, p_keys);
    continue when v_stale is null and v_missing is null;

    v_violations := case when p_checks_duties then private.violations_before_change(p_organization_id, v_batch) end;
    delete from public.user_effective_permissions where ctid = any (v_stale);
    insert into public.user_effective_permissions (organization_id, compiled_at, user_id, project_id, permission_key, held_during, own_during)
    select p_organization_id, (select private.change_time(p_organization_id)), * from unnest(v_missing);
    perform private.require_no_new_violation(p_organization_id, v_batch, v_violations);
  end loop;
end $$;

create function private.compile_organization(p_organization_id uuid)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_organization(p_organization_id);
  perform private.compile_members(p_organization_id,
    array(select user_id from public.organization_members where organization_id = p_organization_id), p_checks_duties => false);
end $$;

create function private.compile_member(p_organization_id uuid, p_user_id uuid)
returns void language sql security definer set search_path = ''
return private.compile_members(p_organization_id, array[p_user_id]);

create function private.compile_holders(p_role_ids uuid[], p_keys text[])
returns void language sql set search_path = '' as $$
  select private.compile_members(organization_id, array_agg(distinct user_id), p_keys)
  from private.member_assignments
  where role_id = any ((select private.with_heirs(p_role_ids))::uuid[])
  group by organization_id order by organization_id;
$$;

create function private.compile_changed_members()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('select private.compile_members(organization_id, array_agg(distinct %I))
    from %s changed group by organization_id order by organization_id', tg_argv[0], private.changed_rows(tg_op));
  return null;
end $$;
comment on function private.compile_changed_members is 'Trigger. Its argument is the column that names the member.';

create function private.compile_changed_groups()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('select private.compile_members(organization_id, array_agg(distinct user_id))
    from public.group_members where (organization_id, group_id) in (select organization_id, group_id from %s changed)
    group by organization_id order by organization_id', private.changed_rows(tg_op));
  return null;
end $$;

create function private.compile_changed_role_permissions()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  execute format('select private.compile_holders(array_agg(distinct role_id), private.with_implied(array_agg(distinct permission_key)))
    from %s changed having count(*) > 0', private.changed_rows(tg_op));
  return null;
end $$;

create function private.compile_changed_bases()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.compile_holders(array_agg(id), null)
  from new_rows join old_rows using (id)
  where new_rows.base_role_id is distinct from old_rows.base_role_id
  having count(*) > 0;
  return null;
end $$;

create function private.compile_changed_organization()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.compile_organization(new.id);
  return null;
end $$;

create function private.compile_everything()
returns void language plpgsql set search_path = '' as $$
begin
  perform private.lock_catalog();
  perform private.rebuild_closure();
  perform private.check_catalog();
  perform private.compile_organization(id) from public.organizations order by id;
end $$;

create function private.compile_changed_catalog()
returns trigger language plpgsql security definer set search_path = '' as $$
declare
  v_matters boolean := true;
begin
  if tg_op = 'INSERT' and tg_table_name = 'permissions' then
    -- Nobody holds a new key yet.
    insert into private.permission_closure select key, key from new_rows on conflict do nothing;
    perform private.check_catalog();
    return null;
  elsif tg_op = 'UPDATE' and tg_table_name = 'permissions' then
    v_matters := exists (select key, scope, is_delegable from new_rows except select key, scope, is_delegable from old_rows);
  elsif tg_op <> 'TRUNCATE' then
    execute format('select exists (select from %s changed)', private.changed_rows(tg_op)) into v_matters;
  end if;
  if v_matters then
    perform private.compile_everything();
  end if;
  return null;
end $$;

call private.after_each_statement('public.organization_members', 'c_compile', 'private.compile_changed_members(user_id)');
call private.after_each_statement('public.user_role_assignments', 'c_compile', 'private.compile_changed_members(user_id)');
call private.after_each_statement('public.group_members', 'c_compile', 'private.compile_changed_members(user_id)');
call private.after_each_statement('public.group_role_assignments', 'c_compile', 'private.compile_changed_groups()');
call private.after_each_statement('public.user_permission_overrides', 'c_compile', 'private.compile_changed_members(user_id)');
call private.after_each_statement('public.delegations', 'c_compile', 'private.compile_changed_members(delegate_id)');
call private.after_each_statement('public.role_permissions', 'c_compile', 'private.compile_changed_role_permissions()');
call private.after_each_statement('public.permissions', 'c_compile', 'private.compile_changed_catalog()');
call private.after_each_statement('public.permission_implications', 'c_compile', 'private.compile_changed_catalog()');
create trigger c_compile_update after update on public.roles referencing old table as old_rows new table as new_rows
  for each statement execute function private.compile_changed_bases();
create trigger c_compile_suspension after update of suspended_at on public.organizations
  for each row when ((old.suspended_at is null) <> (new.suspended_at is null)) execute function private.compile_changed_organization();

-- A truncate names no rows. Truncating any other source cascades to one of these.
create trigger c_compile_truncate after truncate on public.user_role_assignments
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.group_members
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.group_role_assignments
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.user_permission_overrides
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.delegations
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.role_permissions
  execute function private.compile_changed_catalog();
create trigger c_compile_truncate after truncate on public.permission_implications
  execute function private.compile_changed_catalog();

create function public.compile_user_permissions(p_organization_id uuid, p_user_id uuid)
returns void language sql set search_path = ''
return private.compile_member(p_organization_id, p_user_id);
comment on function public.compile_user_permissions is 'Recomputes one member''s facts. For repairs: triggers do it otherwise.';

create function public.compile_org_permissions(p_organization_id uuid)
returns void language sql set search_path = ''
return private.compile_organization(p_organization_id);
comment on function public.compile_org_permissions is 'Recomputes an organization''s facts. For repairs: triggers do it otherwise.';

call private.set_callers('{service_role}',
  'public.compile_user_permissions', 'public.compile_org_permissions', 'private.compile_member', 'private.compile_organization');
call private.set_callers('{}',
  'private.compile_members', 'private.compile_holders', 'private.compile_changed_members', 'private.compile_changed_groups',
  'private.compile_changed_role_permissions', 'private.compile_changed_bases', 'private.compile_everything',
  'private.compile_changed_catalog', 'private.compile_changed_organization');
