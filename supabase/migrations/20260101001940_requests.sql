-- Asking for a role or a permission. Approving makes an ordinary grant, as the approver and under the ordinary guards.

create table public.access_requests (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  user_id uuid not null default auth.uid(),
  role_id uuid references public.roles on delete cascade,
  permission_key text references public.permissions on update cascade on delete cascade,
  project_id uuid,
  minutes integer not null check (minutes between 1 and 527040),
  reason text not null check (reason ~ '\S' and char_length(reason) <= 1000),
  status text not null default 'pending' check (status in ('pending', 'approved', 'refused', 'withdrawn')),
  created_at timestamptz not null default statement_timestamp(),
  lapses_at timestamptz not null default statement_timestamp() + interval '14 days',
  decided_by uuid references public.profiles on delete set null,
  decided_at timestamptz,
  note text check (char_length(note) <= 1000),
  granted_until timestamptz,
  check (num_nonnulls(role_id, permission_key) = 1),
  foreign key (organization_id, user_id) references public.organization_members on delete cascade,
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
);
comment on table public.access_requests is 'A member asks for a role or a permission, in a scope, for some minutes from its approval.';
comment on column public.access_requests.lapses_at is 'After this, a pending request cannot be decided. No job marks it.';
create index on public.access_requests (organization_id, lapses_at) where status = 'pending';
create index on public.access_requests (organization_id, user_id);
create index on public.access_requests (organization_id, project_id);
create index on public.access_requests (role_id);
create index on public.access_requests (permission_key);
create index on public.access_requests (decided_by);

call private.protect_table('public.access_requests');
call private.serialize_changes('public.access_requests');
call private.audit_changes('public.access_requests', 'request', '{decided_by}');
create trigger b_role_scope before insert on public.access_requests
  for each row when (new.role_id is not null) execute function private.check_assignment();
create trigger b_scope before insert on public.access_requests
  for each row execute function private.check_permission_scope();

grant select, insert (id, organization_id, role_id, permission_key, project_id, minutes, reason) on public.access_requests to authenticated;
grant select, insert, update, delete on public.access_requests to service_role;
call private.let_members_read('public.access_requests', 'members.access.view', 'user_id');
create policy "Staff ask for themselves" on public.access_requests for insert to authenticated with check (
  user_id = (select auth.uid()) and organization_id = any ((select public.member_organizations())::uuid[])
);

create view private.open_requests with (security_invoker) as
select * from public.access_requests where status = 'pending' and lapses_at > statement_timestamp();
revoke all on private.open_requests from public, anon, authenticated, service_role;
grant select on private.open_requests to authenticated, service_role;

create function private.guard_request()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  perform private.begin_change(new.organization_id);
  if new.project_id is not null and not private.may_see_project(new.organization_id, new.project_id) then
    perform private.reject('unknown_project', 'There is no such project in this organization.');
  elsif exists (
    select from private.open_requests where (organization_id, user_id) = (new.organization_id, new.user_id)
      and (role_id, permission_key, project_id) is not distinct from (new.role_id, new.permission_key, new.project_id))
  then
    perform private.refuse('duplicate', 'You have asked for this already, and it is still waiting.', '23505');
  elsif (select count(*) from private.open_requests where (organization_id, user_id) = (new.organization_id, new.user_id)) >= 20 then
    perform private.reject('limit_reached', 'You can have at most 20 requests waiting.');
  end if;
  return new;
end $$;

call private.guard_table('public.access_requests', 'private.guard_request');

-- The guards' own questions, asked without making the grant. It is enough to be able to give it now, for any time.
create function private.could_grant(p_request public.access_requests)
returns boolean language plpgsql stable set search_path = '' as $$
declare
  v_organization_id uuid := p_request.organization_id;
  v_project_id uuid := p_request.project_id;
begin
  if p_request.user_id = auth.uid()
    or not private.may_administer(v_organization_id, v_project_id, case when p_request.role_id is null then 'overrides.manage' else 'members.manage' end)
  then
    return false;
  end if;
  return private.outranks(v_organization_id, v_project_id, private.rank_of(v_organization_id, p_request.user_id, v_project_id))
    and coalesce((select rank from public.roles where id = p_request.role_id) >= private.rank_of(v_organization_id, auth.uid(), v_project_id), true)
    and not exists (select from private.giving_obstacles(v_organization_id, v_project_id,
      array_remove(array(select permission_key from private.role_keys(array[p_request.role_id])) || p_request.permission_key, null),
      private.time_window(statement_timestamp(), statement_timestamp() + interval '1 minute')));
end $$;

create function private.caller_waiting_requests(p_organization_id uuid)
returns setof public.access_requests language plpgsql stable security definer set search_path = '' as $$
begin
  if p_organization_id = any (private.caller_organizations_with('members.access.view', true)) then
    return query
    select * from public.access_requests request
    where organization_id = p_organization_id and status = 'pending' and lapses_at > statement_timestamp()
      and exists (select from private.active_staff where (organization_id, user_id) = (request.organization_id, request.user_id))
      and private.could_grant(request);
  end if;
end $$;
comment on function private.caller_waiting_requests is 'The open requests that the caller could grant.';

create function private.caller_settles_request(p_organization_id uuid, p_request_id uuid, p_status text, p_minutes integer, p_note text)
returns public.access_requests language plpgsql security definer set search_path = '' as $$
declare
  v_request public.access_requests;
begin
  perform private.begin_change(p_organization_id);
  perform private.state_reason(p_note);
  select * into v_request from public.access_requests
  where (organization_id, id) = (p_organization_id, p_request_id) and private.may_see_access(organization_id, user_id, project_id);
  perform private.require_changed(found and (p_status <> 'withdrawn' or v_request.user_id = auth.uid()));

  if v_request.status <> 'pending' then
    perform private.refuse('already_decided', format('This request has been %s already.', v_request.status), 'PT409');
  elsif v_request.lapses_at <= statement_timestamp() then
    perform private.refuse('lapsed', 'This request has lapsed. It has to be made again.', 'PT409');
  elsif p_status <> 'withdrawn' and v_request.user_id = auth.uid() then
    perform private.refuse('not_yourself', 'Nobody decides their own request.');
  elsif p_status <> 'withdrawn' and not private.could_grant(v_request) then
    perform private.refuse('cannot_give', 'Only someone who could grant this can decide it.');
  elsif p_status = 'refused' and coalesce(p_note, '') !~ '\S' then
    perform private.reject('reason_required', 'Say why, for the member who asked.');
  elsif p_minutes not between 1 and v_request.minutes then
    perform private.reject('too_long', 'You can approve for the time that was asked for, or less.');
  end if;

  update public.access_requests set status = p_status, decided_by = auth.uid(), decided_at = statement_timestamp(), note = p_note,
    granted_until = case p_status when 'approved' then statement_timestamp() + make_interval(mins => coalesce(p_minutes, minutes)) end
  where id = p_request_id returning * into v_request;
  return v_request;
end $$;

create function public.approve_request(p_organization_id uuid, p_request_id uuid, p_minutes integer default null, p_note text default null)
returns void language plpgsql set search_path = '' as $$
declare
  v_request public.access_requests := private.caller_settles_request(p_organization_id, p_request_id, 'approved', p_minutes, p_note);
  -- Only the note is the approver's to publish: an assignment's reason shows to everyone who sees members.
  v_reason text := left(concat_ws(' ', 'Requested and approved.', p_note), 1000);
begin
  if v_request.role_id is not null then
    insert into public.user_role_assignments (organization_id, user_id, role_id, project_id, expires_at, reason)
    values (p_organization_id, v_request.user_id, v_request.role_id, v_request.project_id, v_request.granted_until, v_reason);
  else
    insert into public.user_permission_overrides (organization_id, user_id, permission_key, effect, project_id, expires_at, reason)
    values (p_organization_id, v_request.user_id, v_request.permission_key, 'allow', v_request.project_id, v_request.granted_until, v_reason);
  end if;
end $$;
comment on function public.approve_request is 'Grants what was asked for, once, from now for p_minutes or the whole time asked.';

create function public.refuse_request(p_organization_id uuid, p_request_id uuid, p_note text)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.caller_settles_request(p_organization_id, p_request_id, 'refused', null, p_note);
end $$;
comment on function public.refuse_request is 'Refuses a request, with a note for whoever made it.';

create function public.withdraw_request(p_organization_id uuid, p_request_id uuid)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.caller_settles_request(p_organization_id, p_request_id, 'withdrawn', null, null);
end $$;
comment on function public.withdraw_request is 'Takes back the caller''s own request.';

-- The two sides of a request know each other's names, whether or not they can see members.
create function private.caller_request_summary(p_request_id uuid)
returns jsonb language sql stable security definer set search_path = '' as $$
  select to_jsonb(request) || jsonb_build_object(
    'status', case when status = 'pending' and lapses_at <= statement_timestamp() then 'lapsed' else status end,
    'member', private.person_label(user_id), 'decider', private.person_label(decided_by),
    'what', coalesce((select name from public.roles where id = role_id), private.permission_description(permission_key), permission_key),
    'project', (select name from public.projects where id = project_id and private.may_see_project(request.organization_id, id)))
  from public.access_requests request where id = p_request_id and private.may_see_access(organization_id, user_id, project_id);
$$;

create function public.list_requests(
  p_organization_id uuid, p_show text default 'all', p_search text default '', p_descending boolean default false,
  p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = '' as $$
  with waiting as materialized (
    select id from private.caller_waiting_requests(p_organization_id)
  ), matches as (
    select id, created_at from public.access_requests
    where organization_id = p_organization_id
      and case p_show when 'waiting' then id in (table waiting) when 'mine' then user_id = (select auth.uid()) else true end
      and (coalesce(p_search, '') = '' or exists (
        select from jsonb_each_text(private.caller_request_summary(id))
        where key in ('member', 'what', 'project', 'reason') and strpos(lower(value), lower(p_search)) > 0))
  )
  select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
    select private.caller_request_summary(id) || jsonb_build_object('can_decide', id in (table waiting)) from (
      select id from matches order by case when p_descending then created_at end, created_at desc, id
      limit least(p_limit, 1000) offset p_offset) page));
$$;
comment on function public.list_requests is 'A page of requests, newest first: those waiting for the caller, the caller''s own (mine), or all that they may see.';

create view private.request_digest with (security_invoker) as
select format('%s: %s asks for %s, %s', o.name, summary ->> 'member', summary ->> 'what', coalesce('in ' || (summary ->> 'project'), 'organization-wide')) as line,
  format('/o/%s/requests', o.slug) as path
from public.organizations o, private.caller_waiting_requests(o.id) request, private.caller_request_summary(request.id) summary;
revoke all on private.request_digest from public, anon, authenticated, service_role;
grant select on private.request_digest to authenticated, service_role;

call private.set_callers('{authenticated}',
  'private.caller_settles_request', 'public.approve_request', 'public.refuse_request', 'public.withdraw_request');
call private.set_callers('{authenticated, service_role}',
  'private.caller_waiting_requests', 'private.caller_request_summary', 'public.list_requests');
call private.set_callers('{}', 'private.guard_request', 'private.could_grant');
