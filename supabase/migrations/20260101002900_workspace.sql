-- The app shell's one call for a page view, and the cheap one that tells it when to make another.

create function private.workspace_version(p_access_version text, p_organization_id uuid, p_project_id uuid)
returns text language plpgsql stable set search_path = '' as $$
begin
  return md5(p_access_version || concat_ws('/', private.caller_rule_changes(p_organization_id, p_project_id),
    (select sum(uuid_hash_extended(id, 0)) from private.open_requests where organization_id = p_organization_id),
    (select count(*) from private.caller_waiting_reviews(p_organization_id))));
end $$;

create function public.get_workspace_version(p_organization_id uuid, p_project_id uuid default null)
returns text language sql stable set search_path = ''
return private.workspace_version(public.get_access_version(p_organization_id), p_organization_id, p_project_id);
comment on function public.get_workspace_version is
  'Changes with the caller''s access, with what waits for them, and when a record that they could or can see is marked. Null for an outsider.';

create function public.get_workspace(p_organization_slug text, p_project_slug text default null)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  v_organizations jsonb := public.get_my_organizations();
  v_organization jsonb := (
    select value from jsonb_array_elements(v_organizations) where value ->> 'slug' = p_organization_slug);
  v_organization_id uuid := v_organization ->> 'id';
  v_snapshot jsonb;
  v_project jsonb := (
    select jsonb_build_object('id', id, 'slug', slug, 'name', name, 'archived', archived_at is not null)
    from public.projects where organization_id = v_organization_id and slug = p_project_slug);
begin
  if v_organization is null or p_project_slug is not null and v_project is null and v_organization ->> 'kind' = 'staff' then
    return null;
  end if;
  v_snapshot := public.get_permission_snapshot(v_organization_id, (v_project ->> 'id')::uuid);
  return v_snapshot || jsonb_build_object(
    'version', private.workspace_version(v_snapshot ->> 'version', v_organization_id, (v_project ->> 'id')::uuid),
    'user', (select jsonb_build_object('id', id, 'name', full_name, 'email', email) from public.profiles where id = (select auth.uid())),
    'is_operator', public.is_platform_admin(),
    'waiting', jsonb_build_object(
      'requests', (select count(*) from private.caller_waiting_requests(v_organization_id)),
      'reviews', (select count(*) from private.caller_waiting_reviews(v_organization_id))),
    'organization', v_organization,
    'organizations', v_organizations,
    'project', v_project,
    'projects', (
      select coalesce(jsonb_agg(first_page), '[]') from (
        select id, slug, name from public.projects
        where organization_id = v_organization_id and archived_at is null order by lower(name), slug limit 50
      ) first_page));
end $$;
comment on function public.get_workspace is
  'The snapshot for a URL''s slugs, with the names and switcher entries that the shell shows. Null where the caller has no place.';

call private.set_callers('{authenticated, service_role}',
  'private.workspace_version', 'public.get_workspace_version', 'public.get_workspace');
