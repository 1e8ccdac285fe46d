-- Reading the audit log. It is paged by keyset and never counted, so a page costs the same however long the log is.

-- The more organizations there are, the fewer entries the planner expects the policy to pass, so it must not choose to sort.
create function public.list_audit_entries(
  p_organization_id uuid, p_project_id uuid default null, p_kind text default null,
  p_actor_id uuid default null, p_without_actor boolean default false,
  p_member_id uuid default null, p_role_id uuid default null, p_group_id uuid default null,
  p_from timestamptz default null, p_until timestamptz default null,
  p_cursor_at timestamptz default null, p_cursor_id bigint default null, p_oldest_first boolean default false,
  p_limit integer default 50)
returns jsonb language plpgsql stable set search_path = '' set enable_sort = off set jit = off as $$
declare
  v_order text := case when p_oldest_first then 'order by occurred_at, id' else 'order by occurred_at desc, id desc' end;
  -- It is planned with its values, so the tests of absent filters fold away and leave the one for an index.
  v_matching text := format('
    select id, occurred_at, actor_id, actor_role, action, kind, project_id, member_id, other_member_id,
      labels, before, after, reason
    from public.audit_log where organization_id = $1
      and ($2 is null or project_id = $2) and ($3 is null or kind = $3)
      and ($4 is null or actor_id = $4) and ($5 is not true or actor_id is null)
      and ($7 is null or role_id = $7) and ($8 is null or group_id = $8)
      and ($9 is null or occurred_at >= $9) and ($10 is null or occurred_at < $10)
      and ($11 is null or (occurred_at, id) %s ($11, $12))', case when p_oldest_first then '>' else '<' end);
  v_entries jsonb;
begin
  -- An empty page would pass for the end of an export whose reader has just lost access.
  if row_security_active('public.audit_log') and not private.caller_holds(p_organization_id, p_project_id, 'audit.view') then
    if not public.has_permission(p_organization_id, 'audit.view') then
      perform private.refuse('missing_permission', 'You need the permission to read the audit log.');
    end if;
    return '[]';
  end if;

  execute format('
    select coalesce(jsonb_agg(page %2$s), ''[]'') from (
      (%1$s and ($6 is null or member_id = $6) %2$s limit $13)
      union all
      (%1$s and other_member_id = $6 %2$s limit $13)
      %2$s limit $13
    ) page', v_matching, v_order)
  into v_entries
  using p_organization_id, p_project_id, p_kind, p_actor_id, p_without_actor, p_member_id, p_role_id, p_group_id,
    p_from, p_until, p_cursor_at, p_cursor_id, least(greatest(p_limit, 1), 1000);
  return v_entries;
end $$;
comment on function public.list_audit_entries is
  'Up to 1,000 entries in [p_from, p_until), newest first. For the next page, pass the last one''s occurred_at and id as the cursor.';

create function public.list_departed(p_organization_id uuid, p_kind text, p_search text default '')
returns jsonb language sql stable set search_path = ''
return (
  with departed as (
    select distinct on (1) coalesce(member_id, project_id) as id, labels ->> p_kind as name
    from public.audit_log
    where organization_id = p_organization_id and action in ('member.deleted', 'project.deleted') and kind = p_kind
      and strpos(lower(labels ->> p_kind), lower(p_search)) > 0
      and not exists (
        select from public.organization_members m where (m.organization_id, m.user_id) = (p_organization_id, member_id))
    order by 1, occurred_at desc
  )
  select jsonb_build_object('total', (select count(*) from departed), 'rows', coalesce(jsonb_agg(first_page), '[]'))
  from (select * from departed order by lower(name), id limit 50) first_page
);
comment on function public.list_departed is 'Former members (p_kind member) or deleted projects (project), which only the log still names.';

call private.set_callers('{authenticated, service_role}', 'public.list_audit_entries', 'public.list_departed');
