-- The steps in a transaction's life: submit, decide, pay, reverse, cancel. Each returns the status that it
-- led to. Given the same idempotency key again, it returns that status and does nothing.

-- No foreign key to the transaction, so that a repeat's answer does not depend on what has become of it.
create table private.idempotency_keys (
  user_id uuid not null references public.profiles on delete cascade,
  key text not null,
  request text not null,
  status text,
  created_at timestamptz not null default now(),
  primary key (user_id, key)
);
call private.protect_table('private.idempotency_keys');

-- Visibility is checked before the lock, so that a hidden row makes nobody wait, and again after it.
create function private.lock_transaction(p_id uuid, p_permission text)
returns public.transactions language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions;
  v_is_locked boolean;
begin
  foreach v_is_locked in array '{false, true}'::boolean[] loop
    if v_is_locked then
      perform from public.transactions where id = p_id for no key update;
    end if;
    select * into v_transaction from public.transactions
    where id = p_id and public.has_project_permission(project_id, 'transactions.view')
      and not private.is_hidden_from(auth.uid(), ('transaction', p_id));
    if not found then
      perform private.refuse_unknown_record();
    end if;
    perform private.require_permission(v_transaction.organization_id, v_transaction.project_id, p_permission);
  end loop;
  if exists (select from public.projects where id = v_transaction.project_id and archived_at is not null) then
    perform private.refuse('project_archived', 'This project is archived. Restore it to make changes.');
  end if;
  return v_transaction;
end $$;

create function private.require_status(p_transaction public.transactions, variadic p_statuses text[])
returns void language plpgsql set search_path = '' as $$
begin
  if p_transaction.status <> all (p_statuses) then
    perform private.refuse('wrong_status', format('This transaction is %s now, so that no longer applies.',
      case p_transaction.status when 'draft' then 'a draft' else p_transaction.status end), 'PT409');
  end if;
end $$;

create function private.require_maker(p_transaction public.transactions)
returns void language plpgsql set search_path = '' as $$
begin
  if p_transaction.created_by is distinct from auth.uid() then
    perform private.refuse('not_maker', 'Only the member who made this transaction can do that.');
  end if;
end $$;

create function private.require_reason(p_reason text)
returns void language plpgsql set search_path = '' as $$
begin
  if coalesce(p_reason, '') !~ '\S' then
    perform private.reject('reason_required', 'Give a reason.');
  end if;
end $$;

-- Whether the caller acts on their own transaction, which takes a break-glass key and a reason, and is audited.
create function private.breaks_glass(p_transaction public.transactions, p_verb text, p_reason text)
returns boolean language plpgsql set search_path = '' as $$
begin
  if p_transaction.created_by is distinct from auth.uid() then
    return false;
  elsif not public.has_project_permission(p_transaction.project_id,
    case p_verb when 'approve' then 'transactions.approve_own' when 'reverse' then 'transactions.reverse_own' end) then
    perform private.refuse('own_transaction', format('You made this transaction, so someone else must %s it.', p_verb));
  end if;
  perform private.require_reason(p_reason);
  perform private.record_event(private.head_of('transaction', p_transaction.id), 'transaction.' || p_verb || '_own',
    jsonb_build_object('status', p_transaction.status), null, p_reason);
  return true;
end $$;

create function private.do_submit(p_id uuid)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.create');
begin
  perform private.require_maker(v_transaction);
  perform private.require_status(v_transaction, 'draft', 'rejected');
  perform private.start_round(v_transaction);
end $$;

create function private.do_reroute(p_id uuid)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.view');
begin
  if v_transaction.created_by is distinct from auth.uid() then
    perform private.require_permission(v_transaction.organization_id, v_transaction.project_id, 'approvals.configure');
  end if;
  perform private.require_status(v_transaction, 'pending', 'held');
  if v_transaction.status = 'held' then
    perform private.start_round(v_transaction);
  else
    perform private.route(v_transaction);
  end if;
end $$;

create function private.do_cancel(p_id uuid)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.view');
begin
  if v_transaction.created_by is distinct from auth.uid() then
    perform private.require_permission(v_transaction.organization_id, v_transaction.project_id, 'transactions.reverse');
  end if;
  perform private.require_status(v_transaction, 'draft', 'rejected', 'pending', 'held');
  perform private.close_round(v_transaction, 'cancelled');
end $$;

-- A decision names its step, so that a late or repeated one cannot land on the next tier.
create function private.do_decide(p_id uuid, p_approval_id uuid, p_decision text, p_reason text)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.approve');
  v_step public.approvals := (select a from public.approvals a where id = p_approval_id);
  v_is_own boolean;
begin
  if v_step.status <> 'pending' then
    perform private.refuse('already_decided', 'This step is not waiting for a decision any more.', 'PT409');
  elsif p_decision = 'rejected' then
    perform private.require_reason(p_reason);
  end if;
  v_is_own := private.breaks_glass(v_transaction, case p_decision when 'approved' then 'approve' else 'reject' end, p_reason);
  if not v_is_own and auth.uid() <> all (coalesce(v_step.named_ids, array[auth.uid()])) then
    perform private.refuse('not_approver', format('This step is for the approvers of “%s”.', v_step.name));
  elsif not v_is_own and not private.may_approve(v_transaction, auth.uid()) then
    perform private.refuse('lent_by_maker', 'Its maker lent you this permission, so someone else must decide on it.');
  end if;

  update public.approvals set status = p_decision, note = p_reason, decided_by = auth.uid(), decided_at = now(), is_break_glass = v_is_own
  where id = p_approval_id;
  if p_decision = 'approved' then
    perform private.route(v_transaction, true);
  else
    perform private.close_round(v_transaction, 'rejected');
  end if;
end $$;

-- A held transaction has no step to decide, so its maker's break-glass approval makes one.
create function private.do_release(p_id uuid, p_reason text)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.approve');
begin
  perform private.require_maker(v_transaction);
  perform private.require_status(v_transaction, 'held');
  perform private.breaks_glass(v_transaction, 'approve', p_reason);
  insert into public.approvals
    (organization_id, project_id, transaction_id, round, step, name, status, note, decided_by, decided_at, is_break_glass)
  select v_transaction.organization_id, v_transaction.project_id, p_id, v_transaction.round, count(*) + 1,
    'Released from hold', 'approved', p_reason, auth.uid(), now(), true
  from public.approvals where transaction_id = p_id and round = v_transaction.round;
  update public.transactions set status = 'approved', routing_failure = null where id = p_id;
end $$;

create function private.do_pay(p_id uuid, p_reference text)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'payments.create');
begin
  perform private.require_status(v_transaction, 'approved');
  insert into public.payments (organization_id, project_id, transaction_id, name, reference, amount, currency, partner_id)
  values (v_transaction.organization_id, v_transaction.project_id, p_id, v_transaction.name, p_reference,
    v_transaction.amount, v_transaction.currency, (
      select partner_id from private.engagements engagement join private.entities entity on entity.id = engagement.entity_id
      where engagement.id = v_transaction.engagement_id));
  update public.transactions set status = 'paid' where id = p_id;
end $$;

create function private.do_reverse(p_id uuid, p_reason text)
returns void language plpgsql set search_path = '' as $$
declare
  v_transaction public.transactions := private.lock_transaction(p_id, 'transactions.reverse');
begin
  perform private.require_status(v_transaction, 'approved', 'paid');
  if not private.breaks_glass(v_transaction, 'reverse', p_reason) then
    perform private.require_reason(p_reason);
    perform private.record_event(private.head_of('transaction', p_id), 'transaction.reversed',
      jsonb_build_object('status', v_transaction.status), null, p_reason);
  end if;
  update public.payments set status = 'reversed' where transaction_id = p_id;
  update public.transactions set status = 'reversed' where id = p_id;
end $$;

-- The only way in. A concurrent repeat waits at the insert, and then finds the first one's answer.
create function private.take_step(p_step text, p_id uuid, p_text text, p_key text)
returns text language plpgsql security definer set search_path = '' as $$
declare
  v_request text := md5(jsonb_build_array(p_step, p_id, p_text)::text);
  v_transaction_id uuid := p_id;
  v_earlier private.idempotency_keys;
  v_status text;
begin
  if char_length(p_key) > 200 or char_length(p_text) > (case p_step when 'pay' then 200 else 1000 end) then
    perform private.reject('too_long', 'A key or reference can have at most 200 characters, and a reason 1,000.');
  end if;
  if p_key is not null and auth.uid() is not null then
        delete from private.idempotency_keys where (user_id, key) in (
      select user_id, key from private.idempotency_keys
      where user_id = auth.uid() and created_at < now() - interval '30 days' for update skip locked);
    insert into private.idempotency_keys (user_id, key, request) values (auth.uid(), p_key, v_request) on conflict do nothing;
    if not found then
      select * into v_earlier from private.idempotency_keys where user_id = auth.uid() and key = p_key;
      if v_earlier.request <> v_request then
        perform private.refuse('key_reused', 'This has already been sent with other details. Reload the page.', 'PT409');
      end if;
      return v_earlier.status;
    end if;
  end if;

  case p_step
    when 'submit' then perform private.do_submit(p_id);
    when 'reroute' then perform private.do_reroute(p_id);
    when 'cancel' then perform private.do_cancel(p_id);
    when 'release' then perform private.do_release(p_id, p_text);
    when 'pay' then perform private.do_pay(p_id, p_text);
    when 'reverse' then perform private.do_reverse(p_id, p_text);
    when 'approved', 'rejected' then
      v_transaction_id := (select transaction_id from public.approvals where id = p_id);
      perform private.do_decide(v_transaction_id, p_id, p_step, p_text);
  end case;

  v_status := (select status from public.transactions where id = v_transaction_id);
  update private.idempotency_keys set status = v_status where user_id = auth.uid() and key = p_key;
  return v_status;
end $$;

create function public.submit_transaction(p_transaction_id uuid, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('submit', p_transaction_id, null, p_idempotency_key);
comment on function public.submit_transaction is 'Example: its maker sends a draft or rejected transaction to the project''s tiers.';

create function public.reroute_transaction(p_transaction_id uuid, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('reroute', p_transaction_id, null, p_idempotency_key);
comment on function public.reroute_transaction is 'Example: checks a pending or held transaction''s approvers again.';

create function public.cancel_transaction(p_transaction_id uuid, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('cancel', p_transaction_id, null, p_idempotency_key);
comment on function public.cancel_transaction is 'Example: withdraws a transaction that is not approved.';

create function public.approve_step(p_approval_id uuid, p_reason text default null, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('approved', p_approval_id, p_reason, p_idempotency_key);
comment on function public.approve_step is 'Example: approves a pending step. Its maker needs transactions.approve_own and a reason.';

create function public.reject_step(p_approval_id uuid, p_reason text, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('rejected', p_approval_id, p_reason, p_idempotency_key);
comment on function public.reject_step is 'Example: sends the transaction back to its maker.';

create function public.release_transaction(p_transaction_id uuid, p_reason text, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('release', p_transaction_id, p_reason, p_idempotency_key);
comment on function public.release_transaction is 'Example: its maker approves a held transaction, with transactions.approve_own.';

create function public.pay_transaction(p_transaction_id uuid, p_reference text default null, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('pay', p_transaction_id, p_reference, p_idempotency_key);
comment on function public.pay_transaction is 'Example: records the payment of an approved transaction.';

create function public.reverse_transaction(p_transaction_id uuid, p_reason text, p_idempotency_key text default null)
returns text language sql set search_path = ''
return private.take_step('reverse', p_transaction_id, p_reason, p_idempotency_key);
comment on function public.reverse_transaction is 'Example: undoes an approved or paid transaction. Its maker needs transactions.reverse_own.';

call private.set_callers('{authenticated}',
  'private.take_step', 'public.submit_transaction', 'public.reroute_transaction', 'public.cancel_transaction', 'public.approve_step',
  'public.reject_step', 'public.release_transaction', 'public.pay_transaction', 'public.reverse_transaction');
call private.set_callers('{}',
  'private.lock_transaction', 'private.require_status', 'private.require_maker', 'private.require_reason', 'private.breaks_glass',
  'private.do_submit', 'private.do_reroute', 'private.do_cancel', 'private.do_decide', 'private.do_release', 'private.do_pay',
  'private.do_reverse');
