-- Reading a review, and closing it into a report.

create function private.review_summary(p_review private.reviews)
returns jsonb language sql stable set search_path = '' as $$
  select to_jsonb(p_review) || jsonb_build_object(
    'reviewers', array(select name from private.reviewers where (organization_id, review_id) = (p_review.organization_id, p_review.id) order by name),
    'is_reviewer', private.is_reviewer(p_review),
    'is_overdue', p_review.closed_at is null and p_review.due_at <= statement_timestamp(),
    'can_close', private.may_administer(p_review.organization_id, p_review.project_id, 'reviews.manage'),
    'items', count(*), 'decided', count(decision), 'to_revoke', count(*) filter (where decision = 'revoke'),
    'failed', count(*) filter (where outcome = 'failed'))
  from private.review_items where (organization_id, review_id) = (p_review.organization_id, p_review.id);
$$;

create function private.caller_lists_reviews(p_organization_id uuid, p_review_id uuid, p_search text, p_limit integer, p_offset integer)
returns jsonb language sql stable security definer set search_path = '' as $$
  with matches as (
    select review from private.readable_reviews(p_organization_id) review
    where coalesce(id = p_review_id, true) and strpos(lower(name || ' ' || covers), lower(coalesce(p_search, ''))) > 0
  )
  select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
    select private.review_summary(review) from (
      select review from matches order by (review).closed_at desc nulls first, (review).due_at, (review).id
      limit least(p_limit, 1000) offset p_offset) page));
$$;

create function private.caller_lists_items(p_organization_id uuid, p_review_id uuid, p_show text, p_search text, p_limit integer, p_offset integer)
returns jsonb language sql stable security definer set search_path = '' as $$
  with matches as not materialized (
    select * from private.review_items
    where organization_id = p_organization_id and review_id = (select id from private.readable_reviews(p_organization_id) where id = p_review_id)
      and case p_show
        when 'undecided' then decision is null
        when 'hinted' then cardinality(hints) > 0
        when 'revoke' then decision = 'revoke'
        when 'failed' then outcome = 'failed'
        else true
      end
      and strpos(lower(concat_ws(' ', holder, what, place)), lower(coalesce(p_search, ''))) > 0
  )
  select jsonb_build_object('total', (select count(*) from matches), 'rows', array(
    select to_jsonb(page) || jsonb_build_object('is_own', private.is_callers_own(user_id, group_id, (select private.caller_groups())))
    from (select * from matches order by position limit least(p_limit, 1000) offset p_offset) page));
$$;

create function private.caller_waiting_reviews(p_organization_id uuid)
returns table (id uuid, name text) language plpgsql stable security definer set search_path = '' as $$
begin
  return query
  select review.id, review.name from private.reviewers mine join private.reviews review on review.id = mine.review_id
  where (mine.user_id, mine.organization_id) = ((select auth.uid()), p_organization_id) and review.closed_at is null
    and public.is_org_member(p_organization_id) and exists (
      select from private.review_items item where (item.organization_id, item.review_id) = (p_organization_id, review.id)
        and decision is null and not private.is_callers_own(item.user_id, item.group_id, (select private.caller_groups())));
end $$;
comment on function private.caller_waiting_reviews is 'The open reviews in which the caller still has something to decide.';

create view private.reviewable_grants (organization_id, kind, grant_id, user_id, group_id, role_id, permission_key, project_id, expires_at)
with (security_invoker) as
select organization_id, 'assignment', id, user_id, null::uuid, role_id, null::text, project_id, expires_at from public.user_role_assignments
union all select organization_id, 'group_assignment', id, null, group_id, role_id, null, project_id, expires_at from public.group_role_assignments
union all select organization_id, 'group_member', null, user_id, group_id, null, null, null, null from public.group_members
union all select organization_id, 'eligibility', id, user_id, null, role_id, null, project_id, expires_at from public.role_eligibilities
union all select organization_id, effect, id, user_id, null, null, permission_key, project_id, expires_at from public.user_permission_overrides
union all select organization_id, 'delegation', id, delegate_id, null, null, permission_key, project_id, expires_at from public.delegations;
revoke all on private.reviewable_grants from public, anon, authenticated, service_role;

-- An id alone will not do: a row can be edited into another grant, even from an allow into a deny, or replaced by its like.
create function private.grants_like_items(p_organization_id uuid, p_review_id uuid)
returns table (item integer, grant_id uuid, is_listed_row boolean)
language sql stable set search_path = '' set enable_nestloop = off set jit = off as $$
  select i.position, g.grant_id, g.grant_id is not distinct from i.grant_id
  from private.review_items i
  left join private.former_keys renamed on renamed.former_key = i.permission_key
  join private.reviewable_grants g on (g.kind, g.user_id, g.group_id, g.role_id, g.permission_key, g.project_id)::text
    = (i.kind, i.user_id, i.group_id, i.role_id, coalesce(renamed.permission_key, i.permission_key), i.scope_id)::text
  where (i.organization_id, i.review_id, g.organization_id) = (p_organization_id, p_review_id, p_organization_id)
    and coalesce(g.expires_at > statement_timestamp(), true);
$$;
comment on function private.grants_like_items is 'For each item, the grants that have not ended and give its holder the same thing in the same scope.';

-- Denies are lifted once the grants behind them have gone. The closer's own grants come last, since the others may need them.
create function private.caller_begins_closing(p_organization_id uuid, p_review_id uuid)
returns table (item integer, kind text, grant_id uuid, user_id uuid, group_id uuid)
language plpgsql security definer set search_path = '' as $$
declare
  v_review private.reviews := private.open_review(p_organization_id, p_review_id);
begin
  if not private.caller_is_trusted() then
    perform private.require_permission(p_organization_id, v_review.project_id, 'reviews.manage');
  end if;
  update private.reviews set closed_at = statement_timestamp(), closed_by = private.person_label(auth.uid()) where id = p_review_id;
  perform private.state_reason(left('Revoked in the review ' || v_review.name, 1000));
  -- "is true" makes the look-up a hash, where a join would loop over a new review that the planner takes for empty.
  return query
  select i.position, i.kind, i.grant_id, i.user_id, i.group_id from private.review_items i
  where (i.organization_id, i.review_id) = (p_organization_id, p_review_id) and i.decision = 'revoke'
    and (i.position in (select alike.item from private.grants_like_items(p_organization_id, p_review_id) alike where is_listed_row)) is true
  order by private.is_callers_own(i.user_id, i.group_id, (select private.caller_groups())), i.kind = 'deny', i.position;
end $$;

-- What became of each item is read from the grants, and not taken from the caller, who supplies only the refusals' words.
create function private.caller_freezes_report(p_organization_id uuid, p_review_id uuid, p_results jsonb)
returns void language sql security definer set search_path = '' as $$
  with alike as (
    select * from private.grants_like_items(p_organization_id, p_review_id)
  ), standing as (
    select item from alike where is_listed_row
  ), renewed as (
    select item from alike where not is_listed_row and grant_id not in (select grant_id from alike where is_listed_row and grant_id is not null)
  )
  update private.review_items set
    outcome = case
      when decision is null then 'undecided'
      when decision = 'keep' then 'kept'
      when position in (table standing) or position in (table renewed) then 'failed'
      when p_results -> position::text = 'true' then 'revoked'
      else 'gone'
    end,
    failure = case
      when decision is distinct from 'revoke' then null
      when position in (table standing)
        then coalesce(nullif(p_results ->> position::text, 'false'), 'Whoever closed the review may not change this grant.')
      when position in (table renewed) then 'The same was given again after the review began, and that grant stays.'
    end
  where (organization_id, review_id) = (p_organization_id, p_review_id) and outcome is null
    and exists (select from private.reviews where id = p_review_id and closed_at = statement_timestamp());
$$;

create function public.close_review(p_organization_id uuid, p_review_id uuid)
returns void language plpgsql set search_path = '' set statement_timeout = '4min' as $$
declare
  v_item record;
  v_items text[] := '{}';
  v_results jsonb[] := '{}';
begin
  for v_item in select * from private.caller_begins_closing(p_organization_id, p_review_id) loop
    v_items := v_items || v_item.item::text;
    begin
      case v_item.kind
        when 'assignment' then delete from public.user_role_assignments where (id, user_id) = (v_item.grant_id, v_item.user_id);
        when 'group_assignment' then delete from public.group_role_assignments where id = v_item.grant_id;
        when 'group_member' then
          delete from public.group_members where (organization_id, group_id, user_id) = (p_organization_id, v_item.group_id, v_item.user_id);
        when 'eligibility' then delete from public.role_eligibilities where id = v_item.grant_id;
        when 'delegation' then delete from public.delegations where id = v_item.grant_id;
        else delete from public.user_permission_overrides where (id, user_id) = (v_item.grant_id, v_item.user_id);
      end case;
      v_results := v_results || to_jsonb(found);
    exception when insufficient_privilege then
      v_results := v_results || to_jsonb(sqlerrm);
    end;
  end loop;
  perform private.caller_freezes_report(p_organization_id, p_review_id,
    (select jsonb_object_agg(item, result) from unnest(v_items, v_results) results (item, result)));
end $$;
comment on function public.close_review is
  'Revokes what the reviewers marked, as the caller and under the ordinary rules, and freezes the report with what it could not.';

create function public.list_reviews(
  p_organization_id uuid, p_review_id uuid default null, p_search text default '', p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = ''
return private.caller_lists_reviews(p_organization_id, p_review_id, p_search, p_limit, p_offset);
comment on function public.list_reviews is 'A page of the reviews that the caller takes part in or may see, with their progress.';

create function public.list_review_items(
  p_organization_id uuid, p_review_id uuid, p_show text default 'all', p_search text default '',
  p_limit integer default 25, p_offset integer default 0)
returns jsonb language sql stable set search_path = ''
return private.caller_lists_items(p_organization_id, p_review_id, p_show, p_search, p_limit, p_offset);
comment on function public.list_review_items is 'A page of a review''s items: all, or the undecided, hinted, revoke or failed ones.';

call private.set_callers('{authenticated, service_role}',
  'private.caller_lists_reviews', 'private.caller_lists_items', 'private.caller_waiting_reviews', 'private.caller_begins_closing',
  'private.caller_freezes_report', 'public.close_review', 'public.list_reviews', 'public.list_review_items');
call private.set_callers('{}', 'private.review_summary', 'private.grants_like_items');
