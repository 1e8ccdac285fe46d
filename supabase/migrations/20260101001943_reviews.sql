-- Reviews: a list of the grants in a scope, drawn up at the start, each of which is then kept or revoked.
--
-- An item keeps names and not only ids, so that a closed review reads the same whatever is deleted later. For that
-- reason too, reviews are read and written through functions alone.

create table private.reviews (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null references public.organizations on delete cascade,
  project_id uuid,
  name text not null check (private.is_valid_name(name)),
  covers text not null,
  due_at timestamptz not null,
  started_by text,
  created_at timestamptz not null default statement_timestamp(),
  closed_by text,
  closed_at timestamptz,
  unique (organization_id, id),
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete set null (project_id)
);
create index on private.reviews (organization_id, project_id);

create table private.reviewers (
  organization_id uuid not null,
  review_id uuid not null,
  user_id uuid not null,
  name text,
  primary key (organization_id, review_id, user_id),
  foreign key (organization_id, review_id) references private.reviews (organization_id, id) on delete cascade
);
create index on private.reviewers (user_id, organization_id);

create table private.review_items (
  organization_id uuid not null,
  review_id uuid not null,
  position integer not null,
  kind text not null check (kind in ('assignment', 'group_assignment', 'group_member', 'eligibility', 'allow', 'deny', 'delegation')),
  grant_id uuid,
  user_id uuid,
  group_id uuid,
  role_id uuid,
  permission_key text,
  scope_id uuid, -- a project, which may have gone, or null for organization-wide
  holder text,
  what text not null,
  place text,
  starts_at timestamptz,
  expires_at timestamptz,
  hints text[] not null,
  decision text check (decision in ('keep', 'revoke')),
  decided_by text,
  decider_id uuid, -- people choose their own names
  decided_at timestamptz,
  note text check (char_length(note) <= 1000),
  outcome text check (outcome in ('kept', 'revoked', 'gone', 'failed', 'undecided')),
  failure text,
  primary key (organization_id, review_id, position),
  foreign key (organization_id, review_id) references private.reviews (organization_id, id) on delete cascade
);

call private.protect_table('private.reviews');
call private.protect_table('private.reviewers');
call private.protect_table('private.review_items');
call private.audit_changes('private.reviews', 'review');

create function private.keep_report()
returns trigger language plpgsql set search_path = '' as $$
begin
  perform private.refuse('append_only', 'The report of a closed review cannot be changed.');
  return null;
end $$;

create trigger a_keep_report before update on private.review_items
  for each row when (old.outcome is not null) execute function private.keep_report();

-- A grant is sensitive when it reaches a restricted field, as every sensitivity key does.
create function private.is_sensitive(p_keys text[])
returns boolean language sql immutable set search_path = ''
return p_keys && '{sensitive_data.view_pii, sensitive_data.view_payment_details}';

create function private.draw_up_review(p_organization_id uuid, p_review_id uuid, p_project_id uuid, p_role_id uuid)
returns void language sql set search_path = '' set jit = off as $$
  with role_contents as materialized (
    select role_id, array_agg(permission_key) as keys
    from private.role_keys(array(select id from public.roles where organization_id is null or organization_id = p_organization_id)) group by role_id
  ), grants (kind, grant_id, user_id, group_id, role_id, permission_key, project_id, starts_at, expires_at) as (
    select 'assignment', id, user_id, null::uuid, role_id, null, project_id, starts_at, expires_at
    from public.user_role_assignments where organization_id = p_organization_id
    union all
    select 'group_assignment', id, null, group_id, role_id, null, project_id, starts_at, expires_at
    from public.group_role_assignments where organization_id = p_organization_id
    union all
    select 'eligibility', id, user_id, null, role_id, null, project_id, null, expires_at
    from public.role_eligibilities where organization_id = p_organization_id
    union all
    select effect, id, user_id, null, null, permission_key, project_id, starts_at, expires_at
    from public.user_permission_overrides where organization_id = p_organization_id
    union all
    select 'delegation', id, delegate_id, null, null, permission_key, project_id, starts_at, expires_at
    from public.delegations where organization_id = p_organization_id
  ), covered as (
    select grants.*, expires_at is null and kind not in ('deny', 'eligibility')
      and private.is_sensitive(coalesce(keys, private.with_implied(array[permission_key]))) as is_lasting_secret
    from grants left join role_contents using (role_id)
    where coalesce(expires_at > statement_timestamp(), true)
      and (p_project_id is null or project_id = p_project_id) and (p_role_id is null or role_id = p_role_id)
  ), items as (
    table covered
    union all
    select 'group_member', null, user_id, group_id, null, null, null, null, null, coalesce(is_lasting_secret, false)
    from public.group_members left join (
      select group_id, bool_or(is_lasting_secret) as is_lasting_secret from covered where kind = 'group_assignment' group by group_id
    ) given using (group_id)
    where organization_id = p_organization_id and (given.group_id is not null or p_project_id is null and p_role_id is null)
  ), named as (
    select items.*, coalesce(person.full_name, person.email, g.name) as holder, project.name as place, m.status,
      coalesce(r.name, private.permission_description(permission_key), permission_key, g.name) as what
    from items
    left join public.organization_members m on (m.organization_id, m.user_id) = (p_organization_id, items.user_id)
    left join public.profiles person on person.id = items.user_id
    left join public.groups g on g.id = items.group_id
    left join public.roles r on r.id = items.role_id
    left join public.projects project on project.id = items.project_id
  )
  insert into private.review_items (organization_id, review_id, position,
    kind, grant_id, user_id, group_id, role_id, permission_key, scope_id, holder, what, place, starts_at, expires_at, hints)
  select p_organization_id, p_review_id, row_number() over (order by lower(holder), user_id, kind, what, place nulls first),
    kind, grant_id, user_id, group_id, role_id, permission_key, project_id, holder, what, place, starts_at, expires_at,
    array_remove(array[
      case when status = 'suspended' then 'suspended' end,
      case when is_lasting_secret then 'permanent_sensitive' end,
      case when kind = 'allow' and (
        select range_agg(private.time_window(a.starts_at, a.expires_at)) from private.member_assignments a join role_contents using (role_id)
        where (a.organization_id, a.user_id) = (p_organization_id, named.user_id) and named.permission_key = any (keys)
          and (a.project_id is null or a.project_id = named.project_id)
      ) @> private.time_window(greatest(starts_at, statement_timestamp()), expires_at) then 'redundant' end
    ], null)
  from named;
$$;

create function private.caller_starts_review(
  p_organization_id uuid, p_name text, p_reviewer_ids uuid[], p_due_at timestamptz, p_project_id uuid, p_role_id uuid)
returns uuid language plpgsql security definer set search_path = '' as $$
declare
  v_id uuid := gen_random_uuid();
begin
  perform private.begin_definer_change(p_organization_id);
  if not private.caller_is_trusted() then
    perform private.require_permission(p_organization_id, p_project_id, 'reviews.manage');
  end if;
  perform private.require_sees_access(p_organization_id, null, p_project_id);
  if (p_due_at > statement_timestamp() and isfinite(p_due_at)) is not true then
    perform private.reject('end_required', 'A review needs a due date, in the future.');
  elsif coalesce(cardinality(p_reviewer_ids), 0) = 0 or exists (
    select unnest(p_reviewer_ids) except select user_id from private.active_staff where organization_id = p_organization_id)
  then
    perform private.reject('wrong_member', 'Choose at least one reviewer, among the active staff.');
  end if;

  insert into private.reviews (id, organization_id, project_id, name, covers, due_at, started_by)
  values (v_id, p_organization_id, p_project_id, p_name, coalesce(nullif(concat_ws(' in ',
      case when p_role_id is not null then 'the role ' || (private.role_in(p_organization_id, p_role_id)).name end,
      (select 'the project ' || name from public.projects where id = p_project_id)), ''), 'the whole organization'),
    p_due_at, private.person_label(auth.uid()));
  insert into private.reviewers select distinct p_organization_id, v_id, id, private.person_label(id) from unnest(p_reviewer_ids) id;
  perform private.draw_up_review(p_organization_id, v_id, p_project_id, p_role_id);
  if not exists (select from private.review_items where (organization_id, review_id) = (p_organization_id, v_id)) then
    perform private.reject('nothing_to_review', 'Nobody has a grant there, so there is nothing to review.');
  end if;
  return v_id;
end $$;

create function private.is_reviewer(p_review private.reviews)
returns boolean language sql stable set search_path = ''
return exists (select from private.reviewers where (organization_id, review_id, user_id) = (p_review.organization_id, p_review.id, auth.uid()))
  and public.is_org_member(p_review.organization_id);

create function private.readable_reviews(p_organization_id uuid)
returns setof private.reviews language sql stable set search_path = '' as $$
  select * from private.reviews review where organization_id = p_organization_id
    and (private.is_reviewer(review) or private.may_administer(organization_id, project_id, 'members.access.view') or private.caller_is_trusted());
$$;

create function private.open_review(p_organization_id uuid, p_review_id uuid)
returns private.reviews language plpgsql set search_path = '' as $$
declare
  v_review private.reviews;
begin
  perform private.begin_definer_change(p_organization_id);
  select * into v_review from private.readable_reviews(p_organization_id) where id = p_review_id;
  perform private.require_changed(found);
  if v_review.closed_at is not null then
    perform private.refuse('review_closed', 'This review is closed.', 'PT409');
  end if;
  return v_review;
end $$;

create function private.is_callers_own(p_user_id uuid, p_group_id uuid, p_groups uuid[])
returns boolean language sql stable set search_path = ''
return coalesce(p_user_id = auth.uid(), p_group_id = any (p_groups), false);
comment on function private.is_callers_own is 'Whether the caller holds an item''s grant, themselves or through one of p_groups.';

create function private.caller_decides_items(p_organization_id uuid, p_review_id uuid, p_positions integer[], p_decision text, p_note text)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_review private.reviews := private.open_review(p_organization_id, p_review_id);
  v_groups uuid[] := private.caller_groups();
begin
  if coalesce(p_decision, '') not in ('keep', 'revoke') then
    perform private.reject('unknown_decision', 'A decision is keep or revoke.');
  elsif not private.is_reviewer(v_review) and not private.caller_is_trusted() then
    perform private.refuse('not_reviewer', 'Only this review’s reviewers can decide.');
  elsif exists (
    select from private.review_items where (organization_id, review_id) = (p_organization_id, p_review_id)
      and position = any (p_positions) and private.is_callers_own(user_id, group_id, v_groups))
  then
    perform private.refuse('not_yourself', 'Nobody reviews their own access. Leave that to another reviewer.');
  end if;
  -- The report has only the last decision, so the log keeps one that another reviewer overrules.
  insert into public.audit_log (organization_id, project_id, action, member_id, labels, before, after, reason)
  select organization_id, v_review.project_id, 'review.overruled', user_id,
    jsonb_strip_nulls(jsonb_build_object('actor', private.person_label(auth.uid()), 'member', holder)),
    jsonb_build_object('name', v_review.name, 'grant', what, 'decision', decision, 'decider', decided_by),
    jsonb_build_object('name', v_review.name, 'grant', what, 'decision', p_decision, 'decider', private.person_label(auth.uid())), p_note
  from private.review_items
  where (organization_id, review_id) = (p_organization_id, p_review_id) and position = any (p_positions)
    and decision <> p_decision and decider_id is distinct from auth.uid();
  update private.review_items
  set decision = p_decision, note = p_note, decided_by = private.person_label(auth.uid()), decider_id = auth.uid(), decided_at = statement_timestamp()
  where (organization_id, review_id) = (p_organization_id, p_review_id) and position = any (p_positions);
  perform private.require_changed(found);
end $$;

create function public.start_review(
  p_organization_id uuid, p_name text, p_reviewer_ids uuid[], p_due_at timestamptz, p_project_id uuid default null, p_role_id uuid default null)
returns uuid language sql set search_path = '' set statement_timeout = '2min'
return private.caller_starts_review(p_organization_id, p_name, p_reviewer_ids, p_due_at, p_project_id, p_role_id);
comment on function public.start_review is 'Lists the grants of an organization, a project or a role, for these reviewers to keep or revoke.';

create function public.decide_review_items(p_organization_id uuid, p_review_id uuid, p_positions integer[], p_decision text, p_note text default null)
returns void language sql set search_path = ''
return private.caller_decides_items(p_organization_id, p_review_id, p_positions, p_decision, p_note);
comment on function public.decide_review_items is 'Marks items as keep or revoke. Nothing is revoked until the review closes.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_starts_review', 'private.caller_decides_items', 'public.start_review', 'public.decide_review_items');
call private.set_callers('{}',
  'private.keep_report', 'private.is_sensitive', 'private.draw_up_review', 'private.is_reviewer', 'private.readable_reviews',
  'private.open_review', 'private.is_callers_own');
