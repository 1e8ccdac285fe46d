-- Other ways to gate the same table. Each has a database role of its own, so that all sides read the very same pages.
-- The limit needs none: service_role passes row-level security.

create role bench_per_row;
create role bench_joined;
create schema bench;
grant usage on schema bench to bench_per_row, bench_joined;
grant select on public.bench_invoices to bench_per_row, bench_joined;

-- One look-up in the compiled facts, with its plan kept.
create function bench.has_permission(p_user_id uuid, p_organization_id uuid, p_project_id uuid, p_permission text)
returns boolean language plpgsql stable security definer as $$
begin
  return coalesce((
    select held_during @> statement_timestamp() from public.user_effective_permissions
    where user_id = p_user_id and permission_key = p_permission and organization_id = p_organization_id
      and (project_id is null or project_id = p_project_id)
    order by project_id nulls last limit 1), false);
end $$;

create policy "A helper per row" on public.bench_invoices for select to bench_per_row
  using (bench.has_permission((select auth.uid()), organization_id, project_id, 'transactions.view'));

-- Roles joined once per statement, in a definer with its plan kept. It knows groups, windows, implications and
-- overrides, and is spared base roles and delegations, which the data does not use.
create function bench.projects_with(p_permission text)
returns uuid[] language plpgsql stable security definer as $$
declare
  v_user_id uuid := auth.uid();
begin
  return array(
    with given as (
      select m.organization_id, a.project_id, 'allow' as effect, a.starts_at, a.expires_at
      from private.active_staff m
      join private.member_assignments a using (organization_id, user_id)
      where m.user_id = v_user_id and a.role_id in (
        select role_id from public.role_permissions join private.permission_closure using (permission_key)
        where implied_key = p_permission)
      union all
      select organization_id, project_id, effect, starts_at, expires_at
      from private.active_staff join public.user_permission_overrides o using (organization_id, user_id)
      where user_id = v_user_id and exists (
        select from private.permission_closure c where (c.permission_key, c.implied_key) in (
          (case effect when 'allow' then o.permission_key else p_permission end,
           case effect when 'allow' then p_permission else o.permission_key end)))
    ), current as (
      select * from given where tstzrange(starts_at, expires_at) @> statement_timestamp()
    ), reached as (
      select project_id, effect from current where project_id is not null
      union all
      select p.id, effect from current join public.projects p using (organization_id) where project_id is null
    )
    select project_id from reached group by project_id having bool_and(effect = 'allow')
  );
end $$;

create policy "Roles joined at read time" on public.bench_invoices for select to bench_joined
  using (project_id = any ((select bench.projects_with('transactions.view'))::uuid[]));

-- The audit log's shape of policy, which docs/performance.md advises for lists that span projects.
create role bench_spanning;
grant bench_spanning to authenticator;
grant select on public.bench_invoices to bench_spanning;
grant execute on function public.projects_with, public.organizations_with, private.caller_projects_with, private.caller_organizations_with
  to bench_spanning;
create policy "The organization first" on public.bench_invoices for select to bench_spanning using (
  organization_id = any ((select public.organizations_with('transactions.view', true))::uuid[])
  and project_id in (select unnest(public.projects_with('transactions.view')))
);

create function public.bench_nothing() returns boolean language sql stable return true;
