-- Separation of duties: pairs of permissions that nobody may hold in the same scope at the same time.
--
-- Violations are read from the facts, and the compiler compares them before and after it writes. So every path to a
-- permission meets the same check, under the organization's lock.

create table public.duty_conflicts (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null references public.organizations on delete cascade,
  permission_key text not null references public.permissions on update cascade on delete cascade,
  conflicting_key text not null references public.permissions on update cascade on delete cascade check (conflicting_key <> permission_key),
  reason text check (char_length(reason) <= 1000),
  created_at timestamptz not null default now(),
  unique (organization_id, id)
);
comment on table public.duty_conflicts is 'Two permissions that nobody in the organization may hold together.';
create unique index on public.duty_conflicts (organization_id, least(permission_key, conflicting_key), greatest(permission_key, conflicting_key));
create index on public.duty_conflicts (permission_key);
create index on public.duty_conflicts (conflicting_key);

create table public.duty_exceptions (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  conflict_id uuid not null,
  user_id uuid not null,
  project_id uuid,
  expires_at timestamptz not null check (isfinite(expires_at)),
  reason text not null check (reason ~ '\S' and char_length(reason) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  approved_by uuid references public.profiles on delete set null,
  approved_at timestamptz,
  foreign key (organization_id, conflict_id) references public.duty_conflicts (organization_id, id) on delete cascade,
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
);
comment on table public.duty_exceptions is 'Lets one member hold a conflicting pair until a date, once a second admin has approved.';
create index on public.duty_exceptions (organization_id, conflict_id);
create index on public.duty_exceptions (organization_id, user_id);
create index on public.duty_exceptions (organization_id, project_id);
create index on public.duty_exceptions (created_by);
create index on public.duty_exceptions (approved_by);

call private.protect_table('public.duty_conflicts');
call private.protect_table('public.duty_exceptions');
call private.serialize_changes('public.duty_conflicts');
call private.serialize_changes('public.duty_exceptions');
create trigger b_limit after insert on public.duty_conflicts referencing new table as new_rows
  for each statement execute function private.limit_per_organization(200, 'conflicting pairs');

create type private.violation as (conflict_id uuid, user_id uuid, project_id uuid, during tstzmultirange);

-- As with facts, a project has a line of its own, even an empty one, only where it differs from the organization-wide one.
create function private.violations_of(p_organization_id uuid, p_user_ids uuid[])
returns private.violation[] language plpgsql stable set search_path = '' set plan_cache_mode = force_custom_plan set jit = off as $$
begin
  return array(
    with scopes as (
      select c.id as conflict_id, user_id, project_id,
        range_agg(held_during) filter (where f.permission_key = c.permission_key) as one,
        range_agg(held_during) filter (where f.permission_key = c.conflicting_key) as other
      from public.duty_conflicts c
      join public.user_effective_permissions f
        on f.organization_id = p_organization_id and f.permission_key in (c.permission_key, c.conflicting_key)
      where c.organization_id = p_organization_id and (p_user_ids is null or user_id = any (p_user_ids))
      group by 1, 2, 3
    ), overlapping as (
      select conflict_id, user_id, project_id, private.time_window(statement_timestamp(), null)
        * coalesce(one, range_agg(one) filter (where project_id is null) over same, '{}')
        * coalesce(other, range_agg(other) filter (where project_id is null) over same, '{}') as during
      from scopes window same as (partition by conflict_id, user_id)
    )
    select (conflict_id, user_id, project_id, during)::private.violation from (
      select *, range_agg(during) filter (where project_id is null) over (partition by conflict_id, user_id) as wide from overlapping
    ) compared where during <> case when project_id is null or wide is null then '{}' else wide end
  );
end $$;
comment on function private.violations_of is 'When, from now on, these members hold both keys of a pair. Null stands for all members.';

create function private.excepted_time(p_violation private.violation)
returns tstzmultirange language sql stable set search_path = '' as $$
  select coalesce(range_agg(tstzrange(null, expires_at)), '{}') from public.duty_exceptions
  where (conflict_id, user_id) = (p_violation.conflict_id, p_violation.user_id) and approved_at is not null
    and (project_id is null or project_id = p_violation.project_id);
$$;

create function private.violations_before_change(p_organization_id uuid, p_user_ids uuid[])
returns private.violation[] language plpgsql stable set search_path = '' as $$
begin
  if not exists (select from public.duty_conflicts where organization_id = p_organization_id)
    or current_setting('gatehouse.duties_deferred', true) = 'on' or private.caller_is_trusted()
  then
    return null;
  end if;
  return private.violations_of(p_organization_id, p_user_ids);
end $$;
comment on function private.violations_before_change is 'Null when this change is not to be checked.';

-- What was so before blocks nothing. Only a time or a scope that the change adds counts.
create function private.require_no_new_violation(p_organization_id uuid, p_user_ids uuid[], p_before private.violation[])
returns void language plpgsql strict stable set search_path = '' set enable_nestloop = off set jit = off as $$
declare
  v_new record;
begin
  with sides as (
    select conflict_id, user_id, project_id,
      range_agg(during) filter (where not is_after) as before, range_agg(during) filter (where is_after) as after
    from (
      select *, false as is_after from unnest(p_before)
      union all
      select *, true from unnest(private.violations_of(p_organization_id, nullif(p_user_ids, '{}')))
    ) both_sides group by 1, 2, 3
  ), added as (
    select conflict_id, user_id, project_id,
      coalesce(after, range_agg(after) filter (where project_id is null) over same, '{}')
        - coalesce(before, range_agg(before) filter (where project_id is null) over same, '{}') as during
    from sides window same as (partition by conflict_id, user_id)
  )
  select *, private.excepted_time((conflict_id, user_id, project_id, during)) as excepted into v_new from added
  where case when isempty(during) then false else not private.excepted_time((conflict_id, user_id, project_id, during)) @> during end
  order by project_id nulls first, user_id, conflict_id limit 1;

  if found then
    perform private.refuse('duty_conflict', format('%s would hold both %s and %s %s%s. %s',
      private.person_label(v_new.user_id), private.permission_label(permission_key), private.permission_label(conflicting_key),
      coalesce((select 'in ' || name from public.projects where id = v_new.project_id and private.may_see_project(p_organization_id, id)),
        private.scope_label(v_new.project_id)),
      case when v_new.excepted && v_new.during then ', for longer than their exception lasts' end,
      'This organization keeps those duties apart, unless two admins agree on an exception.'))
    from public.duty_conflicts where id = v_new.conflict_id;
  end if;
end $$;
comment on function private.require_no_new_violation is 'An empty p_user_ids stands for all members.';

-- For a change of several statements, such as swapping one of a pair for the other, which is judged by its end alone.
create function private.defer_duty_check(p_organization_id uuid)
returns private.violation[] language plpgsql security definer set search_path = '' as $$
declare
  v_before private.violation[] := case when public.is_org_member(p_organization_id) then private.violations_before_change(p_organization_id, null) end;
begin
  perform set_config('gatehouse.duties_deferred', 'on', true) where v_before is not null;
  return v_before;
end $$;

create function private.finish_duty_check(p_organization_id uuid, p_before private.violation[])
returns void language plpgsql strict security definer set search_path = '' as $$
begin
  perform set_config('gatehouse.duties_deferred', '', true);
  perform private.require_no_new_violation(p_organization_id, '{}', p_before) where public.is_org_member(p_organization_id);
end $$;

call private.set_callers('{authenticated, service_role}', 'private.defer_duty_check', 'private.finish_duty_check');
call private.set_callers('{}',
  'private.violations_of', 'private.excepted_time', 'private.violations_before_change', 'private.require_no_new_violation');
