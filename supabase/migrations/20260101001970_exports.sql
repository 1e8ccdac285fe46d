-- What the exports read, as far as the caller may see it. An export lists the members once, and then asks about
-- a batch at a time. Each answer is one value, so no limit on rows can cut it.

create function public.list_member_ids(p_organization_id uuid)
returns jsonb language sql stable set search_path = '' set jit = off as $$
  select coalesce(jsonb_agg(user_id order by (select email from public.profiles where id = user_id), user_id), '[]')
  from public.organization_members where organization_id = (select id from public.organizations where id = p_organization_id);
$$;
comment on function public.list_member_ids is 'The ids of all members that the caller may see, by address. None for a portal member.';

create function public.export_members(p_organization_id uuid, p_user_ids uuid[])
returns jsonb language sql stable set search_path = '' set jit = off as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'email', person.email, 'name', person.full_name, 'status', m.status, 'kind', m.kind,
    'assignments', array(
      select jsonb_build_object(
        'role_id', a.role_id, 'project_id', a.project_id, 'expires_at', private.unless_never(a.expires_at),
        'starts_at', case when a.starts_at > statement_timestamp() then a.starts_at end,
        'group', (select name from public.groups where id = a.group_id))
      from private.member_assignments a
      where (a.organization_id, a.user_id) = (m.organization_id, m.user_id)
        and coalesce(a.expires_at > statement_timestamp(), true) and private.unless_never(a.starts_at) is not distinct from a.starts_at
        and (a.project_id is null or exists (select from public.projects where id = a.project_id))
      order by (select rank from public.roles where id = a.role_id), a.role_id, a.project_id nulls first, a.starts_at, a.id)
  ) order by wanted.number), '[]')
  from unnest(p_user_ids) with ordinality wanted (user_id, number)
  join public.organization_members m on (m.organization_id, m.user_id) = (p_organization_id, wanted.user_id)
  join public.profiles person on person.id = m.user_id;
$$;
comment on function public.export_members is 'These members with their present and future roles, their groups'' included.';

create function public.export_permissions(p_organization_id uuid, p_user_ids uuid[])
returns jsonb language sql stable set search_path = '' set jit = off as $$
  select coalesce(jsonb_agg(jsonb_build_object(
    'email', person.email, 'name', person.full_name,
    'facts', array(
      select jsonb_build_object(
        'permission_key', f.permission_key, 'project_id', f.project_id, 'is_held', f.held_during @> statement_timestamp(),
        'until', (select private.unless_never(upper(span)) from unnest(f.held_during) span where span @> statement_timestamp()))
      from public.user_effective_permissions f
      where (f.organization_id, f.user_id) = (m.organization_id, m.user_id)
        and (f.project_id is null or exists (select from public.projects where id = f.project_id))
      order by f.permission_key, f.project_id nulls first)
  ) order by wanted.number), '[]')
  from unnest(p_user_ids) with ordinality wanted (user_id, number)
  join public.organization_members m on (m.organization_id, m.user_id) = (p_organization_id, wanted.user_id)
  join public.profiles person on person.id = m.user_id;
$$;
comment on function public.export_permissions is
  'These members'' facts at this instant. A project''s fact overrules the organization-wide one.';

call private.set_callers('{authenticated, service_role}', 'public.list_member_ids', 'public.export_members', 'public.export_permissions');
