-- Those who run the installation. They see which organizations exist and how large they are, and can suspend one.
--
-- Their permission is no row of the catalog, so no role, override or delegation can hold it, and it opens no policy.

create table private.platform_operators (
  user_id uuid primary key references public.profiles on delete cascade,
  permission_key text not null default 'system.platform.admin' check (permission_key = 'system.platform.admin'),
  created_at timestamptz not null default now()
);
comment on table private.platform_operators is 'Written by `gatehouse operator`, or by the database owner in SQL.';
call private.protect_table('private.platform_operators');
call private.audit_changes('private.platform_operators', 'operator');

create function private.caller_is_operator()
returns boolean language plpgsql stable security definer set search_path = '' as $$
begin
  return exists (select from private.platform_operators where user_id = (select auth.uid()));
end $$;

create function private.require_operator()
returns void language plpgsql stable set search_path = '' as $$
begin
  if not (private.caller_is_operator() or private.caller_is_trusted()) then
    perform private.refuse('not_operator', 'Only an operator of this installation can do this.');
  end if;
end $$;

create function private.operator_lists_organizations(
  p_search text, p_suspended boolean, p_sort text, p_descending boolean, p_limit integer, p_offset integer)
returns jsonb language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_operator();
  return (
    with matches as (
      select id, slug, name, created_at, suspended_at, case p_sort
          when 'members' then (select count(*) from public.organization_members where organization_id = o.id)
          when 'projects' then (select count(*) from public.projects where organization_id = o.id)
          when 'created' then extract(epoch from created_at)
        end as size
      from public.organizations o
      where strpos(lower(name || ' ' || slug), lower(coalesce(p_search, ''))) > 0 and coalesce((suspended_at is not null) = p_suspended, true)
    )
    select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
      select to_jsonb(page) - 'size' || jsonb_build_object(
        'members', (select count(*) from public.organization_members where organization_id = page.id),
        'projects', (select count(*) from public.projects where organization_id = page.id))
      from (
        select * from matches
        order by case when p_descending then -size else size end, case when p_descending then lower(name) end desc, lower(name), slug
        limit least(p_limit, 1000) offset p_offset) page))
  );
end $$;

create function private.operator_suspends(p_organization_id uuid, p_suspended boolean, p_reason text)
returns void language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_operator();
  if coalesce(p_reason, '') !~ '\S' then
    perform private.reject('reason_required', 'Say why. The organization''s audit log keeps it.');
  end if;
  perform private.state_reason(p_reason);
  perform private.lock_organization(p_organization_id);
  update public.organizations set suspended_at = case when p_suspended then statement_timestamp() end
  where id = p_organization_id and (suspended_at is not null) <> p_suspended;
  perform private.require_changed(found);
end $$;

create function private.caller_suspended_organizations()
returns jsonb language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(jsonb_build_object('slug', slug, 'name', name) order by lower(name)), '[]')
  from public.organization_members m join public.organizations o on o.id = m.organization_id
  where m.user_id = (select auth.uid()) and m.status = 'active' and o.suspended_at is not null;
$$;

create function public.is_platform_admin()
returns boolean language sql stable set search_path = ''
return private.caller_is_operator();
comment on function public.is_platform_admin is 'Whether the caller holds system.platform.admin.';

create function public.list_organizations(
  p_search text default '', p_suspended boolean default null, p_sort text default 'name', p_descending boolean default false,
  p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = ''
return private.operator_lists_organizations(p_search, p_suspended, p_sort, p_descending, p_limit, p_offset);
comment on function public.list_organizations is 'For operators: a page of all organizations, with their sizes, and the total.';

-- Every member's facts go or come back, which in a large organization takes longer than a request may.
create function public.set_organization_suspended(p_organization_id uuid, p_suspended boolean, p_reason text)
returns void language sql set search_path = '' set statement_timeout = '5min'
return private.operator_suspends(p_organization_id, p_suspended, p_reason);
comment on function public.set_organization_suspended is 'For operators: shuts every member out of an organization, or lets them back in.';

create function public.get_my_suspended_organizations()
returns jsonb language sql stable set search_path = ''
return private.caller_suspended_organizations();
comment on function public.get_my_suspended_organizations is 'The names of the caller''s organizations that an operator has suspended.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_is_operator', 'private.operator_lists_organizations', 'private.operator_suspends',
  'private.caller_suspended_organizations', 'public.is_platform_admin', 'public.list_organizations',
  'public.set_organization_suspended', 'public.get_my_suspended_organizations');
call private.set_callers('{}', 'private.require_operator');
