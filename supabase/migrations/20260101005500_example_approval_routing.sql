-- Who is asked to approve a transaction. Nobody is asked about a record that they cannot see.

create table public.approval_tiers (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  position integer not null default 1 check (position between 1 and 100),
  approver_ids uuid[] not null check (cardinality(approver_ids) between 1 and 100)
);
comment on table public.approval_tiers is 'Example: a project''s approvers, asked tier by tier. One approval completes a tier.';
call private.make_business_table('public.approval_tiers', p_editable => 'name, position, approver_ids');
call private.gate_project_table('public.approval_tiers', 'transactions.view', 'approvals.configure');
call private.restrict_to_finance('public.approval_tiers');
call private.audit_changes('public.approval_tiers', 'approval_tier', p_member_columns => '{approver_ids}');
create policy "A tier's history is for those who can read tiers" on public.audit_log as restrictive for select to authenticated
  using (action not like 'approval\_tier.%' or project_id = any ((select public.projects_with('transactions.view'))::uuid[]));

create function private.require_staff_approvers()
returns trigger language plpgsql security definer set search_path = '' as $$
begin
  if exists (
    select from unnest(new.approver_ids) approver where not exists (
      select from public.organization_members where organization_id = new.organization_id and user_id = approver and kind = 'staff')
  ) then
    perform private.reject('wrong_member', 'Approvers must be staff members of this organization.');
  end if;
  return null;
end $$;

create trigger b_approvers after insert or update of approver_ids on public.approval_tiers
  for each row execute function private.require_staff_approvers();

create table public.approval_settings (
  organization_id uuid primary key references public.organizations on delete cascade,
  holds_unroutable boolean not null default false
);
comment on table public.approval_settings is 'Example: whether a transaction that nobody can approve is held, or approved and flagged.';
call private.protect_table('public.approval_settings');
grant select, insert, update on public.approval_settings to authenticated;
grant select, insert, update, delete on public.approval_settings to service_role;
create policy "Staff read the setting" on public.approval_settings for select to authenticated
  using (organization_id = any ((select public.member_organizations())::uuid[]));
call private.let_holders_write('public.approval_settings', 'settings.manage', private.held_in_scope('organization', 'settings.manage'));
call private.audit_changes('public.approval_settings', 'approval_setting');

create table public.approvals (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  transaction_id uuid not null,
  round integer not null,
  step integer not null,
  name text not null,
  named_ids uuid[],
  approver_ids uuid[] not null default '{}',
  status text not null default 'waiting' check (status in ('waiting', 'pending', 'approved', 'rejected', 'skipped')),
  note text,
  decided_by uuid references public.profiles on delete set null,
  decided_at timestamptz,
  is_break_glass boolean not null default false,
  unique (transaction_id, round, step),
  foreign key (organization_id, project_id, transaction_id) references public.transactions (organization_id, project_id, id) on delete cascade
);
comment on table public.approvals is 'Example: one tier''s part in one submission.';
comment on column public.approvals.named_ids is 'Who the tier named. Null for the step that any cleared approver may decide.';
comment on column public.approvals.approver_ids is 'Those of them who passed the last check.';
comment on column public.approvals.note is 'The decider''s reason, or why the step was skipped.';
create index on public.approvals (transaction_id, project_id, organization_id);
create index on public.approvals (decided_by);
call private.make_business_table('public.approvals');
call private.declare_record_type('approval', 'public.approvals', 'project', 'transactions.view',
  p_parents => '{"transaction_id": "transaction"}', p_path => '/transactions/{transaction_id}', p_markable => false);
call private.restrict_to_finance('public.approvals');

-- A key that the maker lent would let them approve through someone else's hand.
create function private.may_approve(p_transaction public.transactions, p_user_id uuid)
returns boolean language sql stable set search_path = ''
return p_user_id is distinct from p_transaction.created_by and coalesce((
  select own_during @> statement_timestamp() or held_during @> statement_timestamp() and not exists (
    select from public.delegations loan join private.permission_closure lent using (permission_key)
    where (loan.organization_id, loan.delegator_id, loan.delegate_id) = (p_transaction.organization_id, p_transaction.created_by, p_user_id)
      and lent.implied_key = 'transactions.approve' and coalesce(loan.project_id = p_transaction.project_id, true)
      and tstzrange(loan.starts_at, loan.expires_at) @> statement_timestamp())
  from public.user_effective_permissions
  where user_id = p_user_id and permission_key = 'transactions.approve' and organization_id = p_transaction.organization_id
    and (project_id is null or project_id = p_transaction.project_id)
  order by project_id nulls last limit 1
), false);

create function private.cleared_approvers(p_transaction public.transactions)
returns uuid[] language sql stable set search_path = ''
return array(
  select reader from private.readers_of(private.head_of('transaction', p_transaction.id),
    array(select private.rules_over(array[('transaction', p_transaction.id)::private.record_ref]))) reader
  where private.may_approve(p_transaction, reader)
  order by reader
);
comment on function private.cleared_approvers is 'Everyone but its maker who can see the transaction and may approve it.';

create function private.why_skipped(p_transaction public.transactions, p_named_ids uuid[])
returns text language sql stable set search_path = ''
return case
  when p_named_ids <@ array[p_transaction.created_by] then 'Its only approver made this transaction.'
  when p_named_ids is null or exists (select from unnest(p_named_ids) named where private.may_approve(p_transaction, named))
    then 'None of its approvers is cleared to see this transaction.'
  else 'None of its approvers may approve transactions here.'
end;

create function private.fail_routing(p_transaction public.transactions)
returns void language plpgsql set search_path = '' as $$
declare
  v_holds boolean := exists (
    select from public.approval_settings where organization_id = p_transaction.organization_id and holds_unroutable);
  v_outcome jsonb;
begin
  update public.transactions
  set status = case when v_holds then 'held' else 'approved' end,
    routing_failure = 'Nobody but its maker could both see and approve this transaction.'
  where id = p_transaction.id
  returning jsonb_build_object('status', status, 'routing_failure', routing_failure) into v_outcome;
  perform private.record_event(private.head_of('transaction', p_transaction.id),
    case when v_holds then 'transaction.held' else 'transaction.auto_approved' end, null, v_outcome, v_outcome ->> 'routing_failure');
end $$;

-- Checks every open step against who is cleared now, and then opens the next, or settles the transaction.
-- Only an approver's own decision settles it as approved: a maker who has the rest skipped gets the fallback.
-- The caller holds the transaction's row lock.
create function private.route(p_transaction public.transactions, p_was_just_approved boolean default false)
returns void language plpgsql set search_path = '' as $$
declare
  v_cleared uuid[] := private.cleared_approvers(p_transaction);
  v_steps public.approvals[];
begin
  update public.approvals
  set approver_ids = array(select id from unnest(v_cleared) id where named_ids is null or id = any (named_ids))
  where transaction_id = p_transaction.id and status in ('waiting', 'pending');
  update public.approvals set status = 'skipped', note = private.why_skipped(p_transaction, named_ids)
  where transaction_id = p_transaction.id and status in ('waiting', 'pending') and approver_ids = '{}';

  v_steps := array(select a from public.approvals a where transaction_id = p_transaction.id and round = p_transaction.round);
  update public.approvals set status = 'pending'
  where id = (select id from unnest(v_steps) where status in ('waiting', 'pending') order by step limit 1);
  if found then
    return;
  elsif p_was_just_approved then
    update public.transactions set status = 'approved' where id = p_transaction.id;
  elsif v_cleared <> '{}' then
    insert into public.approvals (organization_id, project_id, transaction_id, round, step, name, approver_ids, status)
    values (p_transaction.organization_id, p_transaction.project_id, p_transaction.id, p_transaction.round,
      cardinality(v_steps) + 1, 'Any cleared approver', v_cleared, 'pending');
  else
    perform private.fail_routing(p_transaction);
  end if;
end $$;

create function private.start_round(p_transaction public.transactions)
returns void language plpgsql set search_path = '' as $$
begin
  update public.transactions set status = 'pending', routing_failure = null, round = round + 1
  where id = p_transaction.id returning * into p_transaction;
  insert into public.approvals (organization_id, project_id, transaction_id, round, step, name, named_ids)
  select organization_id, project_id, p_transaction.id, p_transaction.round,
    row_number() over (order by position, created_at, id), name, approver_ids
  from public.approval_tiers where project_id = p_transaction.project_id;
  perform private.route(p_transaction);
end $$;

create function private.close_round(p_transaction public.transactions, p_status text)
returns void language sql set search_path = '' as $$
  update public.approvals set status = 'skipped', note = format('The transaction was %s.', p_status)
  where transaction_id = p_transaction.id and status in ('waiting', 'pending');
  update public.transactions set status = p_status where id = p_transaction.id;
$$;

call private.set_callers('{}',
  'private.require_staff_approvers', 'private.may_approve', 'private.cleared_approvers', 'private.why_skipped',
  'private.fail_routing',
  'private.route', 'private.start_round', 'private.close_round');
