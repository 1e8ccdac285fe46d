-- The rules of access, as pure functions from the source tables to facts.
--
-- Every source yields spans: "this member is granted, lent or denied this key, here, during these times".
-- Resolving them gives one organization-wide fact per member and key, and a project's own fact only where
-- that project differs. So facts grow with what was assigned, not with members × projects.

create table public.user_effective_permissions (
  organization_id uuid not null,
  user_id uuid not null,
  project_id uuid,
  permission_key text not null references public.permissions on update cascade on delete cascade,
  held_during tstzmultirange not null,
  own_during tstzmultirange not null,
  compiled_at timestamptz not null default statement_timestamp(),
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade,
  constraint user_effective_permissions_once unique nulls not distinct (user_id, permission_key, organization_id, project_id)
);
comment on table public.user_effective_permissions is
  'Compiled facts, written by the compiler alone. A project''s fact, even an empty one, overrules the organization-wide fact.';
comment on column public.user_effective_permissions.held_during is 'When the member holds the permission.';
comment on column public.user_effective_permissions.own_during is 'The part of held_during that needs no delegation.';
create index on public.user_effective_permissions (organization_id, user_id, project_id);
create index on public.user_effective_permissions (organization_id, project_id);
create index on public.user_effective_permissions (permission_key, organization_id);
call private.protect_table('public.user_effective_permissions');

create type private.span as (
  user_id uuid,
  project_id uuid,
  permission_key text,
  effect text, -- grant, loan or deny
  during tstzmultirange,
  except_projects uuid[] -- where an organization-wide span does not reach
);

create type private.fact as (
  user_id uuid,
  project_id uuid,
  permission_key text,
  held_during tstzmultirange,
  own_during tstzmultirange
);

-- In all that follows, a null p_keys means every key.

create function private.own_spans(p_organization_id uuid, p_user_ids uuid[], p_keys text[])
returns private.span[] language plpgsql stable set search_path = '' as $$
begin
  return array(
    with assignments as materialized (
      select user_id, project_id, role_id, tstzmultirange(tstzrange(starts_at, expires_at)) as during
      from private.member_assignments
      where organization_id = p_organization_id and user_id = any (p_user_ids)
    ), overrides as materialized (
      select user_id, project_id, permission_key, effect, tstzmultirange(tstzrange(starts_at, expires_at)) as during
      from public.user_permission_overrides
      where organization_id = p_organization_id and user_id = any (p_user_ids)
    ), spans (user_id, project_id, permission_key, effect, during) as (
      select a.user_id, a.project_id, granted.permission_key, 'grant', a.during
      from assignments a
      join private.role_keys(array(select distinct role_id from assignments)) granted using (role_id)
      union all
      select o.user_id, o.project_id, c.implied_key, 'grant', o.during
      from overrides o join private.permission_closure c on c.permission_key = o.permission_key
      where o.effect = 'allow'
      union all
      select o.user_id, o.project_id, c.permission_key, 'deny', o.during
      from overrides o join private.permission_closure c on c.implied_key = o.permission_key
      where o.effect = 'deny'
    )
    select (user_id, project_id, permission_key, effect, during, null)::private.span
    from spans where p_keys is null or permission_key = any (p_keys)
  );
end $$;
comment on function private.own_spans is 'Spans from roles and overrides. A grant reaches down the implications, a deny up.';

-- The planner cannot see how long the array is, and a nested loop over it would be quadratic.
create function private.resolve_spans(p_spans private.span[])
returns setof private.fact language plpgsql immutable
set search_path = '' set enable_nestloop = off set jit = off as $$
begin
  return query
  with spans as (
    select * from unnest(p_spans)
  ), covering as (
    select user_id, project_id, permission_key, effect, during from spans
    union all
    select user_id, place.project_id, permission_key, wide.effect, wide.during
    from (select distinct user_id, project_id, permission_key from spans where project_id is not null) place
    join spans wide using (user_id, permission_key)
    where wide.project_id is null and place.project_id <> all (coalesce(wide.except_projects, '{}'))
  ), summed as (
    select user_id, project_id, permission_key,
      coalesce(range_agg(during) filter (where effect <> 'deny'), '{}') as given,
      coalesce(range_agg(during) filter (where effect = 'grant'), '{}') as granted,
      coalesce(range_agg(during) filter (where effect = 'deny'), '{}') as denied
    from covering group by user_id, project_id, permission_key
  ), facts as (
    select user_id, project_id, permission_key, given - denied as held_during, granted - denied as own_during
    from summed
  )
  select fact.*
  from facts fact
  left join facts wide on fact.project_id is not null and wide.project_id is null
    and (wide.user_id, wide.permission_key) = (fact.user_id, fact.permission_key)
  where (fact.held_during, fact.own_during) <> (coalesce(wide.held_during, '{}'), coalesce(wide.own_during, '{}'));
end $$;

create function private.loan_spans(p_organization_id uuid, p_user_ids uuid[], p_keys text[])
returns private.span[] language plpgsql stable set search_path = '' as $$
declare
  v_loans public.delegations[] := array(
    select d from public.delegations d
    join private.active_staff lender on (lender.organization_id, lender.user_id) = (d.organization_id, d.delegator_id)
    where d.organization_id = p_organization_id and d.delegate_id = any (p_user_ids)
      and private.is_delegable(d.permission_key)
  );
begin
  if cardinality(v_loans) = 0 then
    return '{}';
  end if;
  return array(
    with loans as (
      select * from unnest(v_loans)
    ), lenders as materialized (
      select * from private.resolve_spans(private.own_spans(p_organization_id,
        array(select distinct delegator_id from loans), array(select distinct permission_key from loans)))
    ), backed as (
      -- Each of the lender's facts that bears on the loan, and the projects that have a fact of their own.
      select loan.delegate_id, loan.permission_key, loan.project_id as lent_in, held.project_id as held_in,
        held.own_during * private.time_window(loan.starts_at, loan.expires_at) as during,
        array_agg(held.project_id) filter (where held.project_id is not null) over (partition by loan.id) as own_facts_in
      from loans loan
      join lenders held on (held.user_id, held.permission_key) = (loan.delegator_id, loan.permission_key)
      where loan.project_id is null or held.project_id is null or held.project_id = loan.project_id
    )
    select (delegate_id, coalesce(lent_in, held_in), c.implied_key, 'loan', during,
      case when held_in is null then own_facts_in end)::private.span
    from backed join private.permission_closure c using (permission_key)
    where (lent_in is null or held_in is not null or own_facts_in is null)
      and (p_keys is null or c.implied_key = any (p_keys))
  );
end $$;
comment on function private.loan_spans is 'Spans from delegations, cut to where and when each delegator holds the key unaided.';

create function private.spans_of(p_organization_id uuid, p_user_ids uuid[], p_keys text[] default null)
returns private.span[] language sql stable set search_path = ''
return private.own_spans(p_organization_id, p_user_ids, p_keys) || private.loan_spans(p_organization_id, p_user_ids, p_keys);
comment on function private.spans_of is 'All spans of these members, whether or not they are active staff.';

create function private.fact_differences(p_organization_id uuid, p_user_ids uuid[], p_keys text[] default null)
returns table (stale_row tid, fact private.fact) language plpgsql stable set search_path = '' as $$
declare
  v_staff uuid[] := array(
    select user_id from private.active_staff where organization_id = p_organization_id and user_id = any (p_user_ids));
begin
  return query
  select max(stored_at), (user_id, project_id, permission_key, held_during, own_during)::private.fact
  from (
    select ctid as stored_at, user_id, project_id, permission_key, held_during, own_during
    from public.user_effective_permissions
    where organization_id = p_organization_id and user_id = any (p_user_ids)
      and (p_keys is null or permission_key = any (p_keys))
    union all
    select null, * from private.resolve_spans(private.spans_of(p_organization_id, v_staff, p_keys))
  ) both_sides
  group by user_id, project_id, permission_key, held_during, own_during
  having count(*) = 1;
end $$;
comment on function private.fact_differences is
  'Stored facts that a recomputation lacks (with their row), and recomputed ones that are not stored.';

call private.set_callers('{}',
  'private.own_spans', 'private.resolve_spans', 'private.loan_spans', 'private.spans_of', 'private.fact_differences');
