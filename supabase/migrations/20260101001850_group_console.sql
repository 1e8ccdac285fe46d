-- The console's calls about groups. Invokers, like those about members.

create function private.group_summary(p_group public.groups)
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'id', p_group.id, 'name', p_group.name, 'description', p_group.description,
    'members', (select count(*) from public.group_members where (organization_id, group_id) = (p_group.organization_id, p_group.id)),
    'assignments', (
      select coalesce(jsonb_agg(private.grant_summary(to_jsonb(a), project.name) || jsonb_build_object('role_id', r.id, 'role', r.name)
        order by r.rank, r.name, project.name nulls first, a.starts_at), '[]')
      from public.group_role_assignments a
      join public.roles r on r.id = a.role_id
      left join public.projects project on project.id = a.project_id
      where (a.organization_id, a.group_id) = (p_group.organization_id, p_group.id) and (a.project_id is null or project.id is not null)));
$$;

create function public.list_groups(
  p_organization_id uuid, p_search text default '', p_descending boolean default false,
  p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = '' as $$
  with matches as (
    select g, lower(name) as sort_value from public.groups g
    where organization_id = p_organization_id and strpos(lower(name || ' ' || description), lower(coalesce(p_search, ''))) > 0
  )
  select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
    select private.group_summary(g) from (
      select g from matches order by case when p_descending then sort_value end desc, sort_value
      limit least(p_limit, 1000) offset p_offset) page));
$$;
comment on function public.list_groups is 'A page of the groups that the caller may see, with their sizes and roles, and the total.';

create function public.get_group(p_organization_id uuid, p_group_id uuid)
returns jsonb language sql stable set search_path = ''
return (select private.group_summary(g) from public.groups g where organization_id = p_organization_id and id = p_group_id);
comment on function public.get_group is 'A group with its size and roles. list_members gives its members.';

create function public.add_group_members(p_organization_id uuid, p_group_id uuid, p_user_ids uuid[], p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  perform private.require_changed(coalesce(cardinality(p_user_ids), 0) > 0);
  insert into public.group_members (organization_id, group_id, user_id)
  select p_organization_id, p_group_id, unnest(p_user_ids)
  except select organization_id, group_id, user_id from public.group_members
  where (organization_id, group_id) = (p_organization_id, p_group_id);
  if not found then
    perform private.refuse('duplicate', 'They are in this group already.', '23505');
  end if;
end $$;
comment on function public.add_group_members is 'Adds those of these members who are not in the group yet, all or nothing.';

create function public.remove_group_member(p_organization_id uuid, p_group_id uuid, p_user_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.group_members where (organization_id, group_id, user_id) = (p_organization_id, p_group_id, p_user_id);
  perform private.require_changed(found);
end $$;
comment on function public.remove_group_member is 'Takes a member out of a group.';

create function public.delete_group(p_organization_id uuid, p_group_id uuid, p_reason text default null)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.begin_request(p_organization_id, p_reason);
  delete from public.groups where organization_id = p_organization_id and id = p_group_id;
  perform private.require_changed(found);
end $$;
comment on function public.delete_group is 'Deletes a group. Its members lose what they held through it.';

call private.set_callers('{authenticated, service_role}',
  'private.group_summary', 'public.list_groups', 'public.get_group', 'public.add_group_members', 'public.remove_group_member',
  'public.delete_group');
