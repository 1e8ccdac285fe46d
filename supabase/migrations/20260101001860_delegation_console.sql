-- The console's calls about delegations.

create function private.caller_can_lend(p_organization_id uuid, p_project_id uuid)
returns text[] language sql stable security definer set search_path = ''
return array(
  select key from public.permissions
  where (p_project_id is null or scope = 'project') and private.is_delegable(key)
    and private.may_administer(p_organization_id, p_project_id, 'delegations.create')
    and (p_project_id is null or exists (select from public.projects where (organization_id, id) = (p_organization_id, p_project_id)))
    and key not in (
      select permission_key from private.giving_obstacles(p_organization_id, p_project_id, array(select key from public.permissions),
        private.time_window(statement_timestamp(), statement_timestamp() + interval '1 microsecond')))
  order by sort_order, key);

create function public.get_lendable_permissions(p_organization_id uuid, p_project_id uuid default null)
returns text[] language sql stable set search_path = ''
return private.caller_can_lend(p_organization_id, p_project_id);
comment on function public.get_lendable_permissions is 'The keys that the caller could start to lend in a scope now.';

-- The two parties know each other's names, whether or not they can see members.
create function private.caller_counterpart(p_delegation_id uuid)
returns text language sql stable security definer set search_path = '' as $$
  select private.person_label(case auth.uid() when delegator_id then delegate_id when delegate_id then delegator_id end)
  from public.delegations where id = p_delegation_id and public.is_org_member(organization_id);
$$;

create function public.list_delegations(
  p_organization_id uuid, p_search text default '', p_ended boolean default false,
  p_delegator_id uuid default null, p_delegate_id uuid default null,
  p_descending boolean default false, p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = '' as $$
  with named as (
    select d.*, project.name as project, coalesce(nullif(p.description, ''), p.key) as permission,
      coalesce(lender.full_name, lender.email, private.caller_counterpart(d.id)) as delegator,
      coalesce(borrower.full_name, borrower.email, private.caller_counterpart(d.id)) as delegate
    from public.delegations d
    join public.permissions p on p.key = d.permission_key
    left join public.projects project on project.id = d.project_id
    left join public.profiles lender on lender.id = d.delegator_id
    left join public.profiles borrower on borrower.id = d.delegate_id
    where d.organization_id = p_organization_id and (d.expires_at <= statement_timestamp()) = coalesce(p_ended, false)
      and coalesce(d.delegator_id = p_delegator_id, true) and coalesce(d.delegate_id = p_delegate_id, true)
  ), matches as (
    select * from named
    where strpos(lower(concat_ws(' ', permission, project, delegator, delegate)), lower(coalesce(p_search, ''))) > 0
  )
  select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
    select to_jsonb(m) || private.grant_summary(to_jsonb(m), project) from matches m
    order by case when p_descending then expires_at end desc, expires_at, permission, id
    limit least(p_limit, 1000) offset p_offset));
$$;
comment on function public.list_delegations is 'A page of the delegations that the caller may see, soonest end first, and the total.';

create function public.end_delegation(p_organization_id uuid, p_delegation_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.delegations where organization_id = p_organization_id and id = p_delegation_id;
  perform private.require_changed(found);
end $$;
comment on function public.end_delegation is 'Ends a delegation before its time.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_can_lend', 'private.caller_counterpart', 'public.get_lendable_permissions', 'public.list_delegations',
  'public.end_delegation');
