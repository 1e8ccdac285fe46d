-- What is spent against a budget line, with its payment and attachments; and what is billed to customers.

create table public.transactions (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  budget_line_id uuid not null,
  engagement_id uuid,
  name text not null check (private.is_valid_name(name)),
  amount numeric(14, 2) not null check (private.is_amount(amount)),
  currency text not null default '',
  status text not null default 'draft'
    check (status in ('draft', 'pending', 'held', 'approved', 'rejected', 'paid', 'reversed', 'cancelled')),
  routing_failure text,
  round integer not null default 0,
  foreign key (organization_id, project_id, budget_line_id) references public.budget_lines (organization_id, project_id, id),
  foreign key (organization_id, project_id, engagement_id) references private.engagements (organization_id, project_id, id)
);
comment on table public.transactions is 'Example: a cost. Its maker edits the draft; after that only the approval functions change it.';
comment on column public.transactions.routing_failure is 'Set when nobody could be asked to approve it.';
comment on column public.transactions.round is 'How often it has been routed.';
create index on public.transactions (budget_line_id, project_id, organization_id);
create index on public.transactions (engagement_id, project_id, organization_id);
create trigger b_currency before insert on public.transactions
  for each row execute function private.inherit_currency('public.budget_lines', 'budget_line_id');
create trigger b_same_currency before update on public.transactions for each row when (new.budget_line_id <> old.budget_line_id)
  execute function private.inherit_currency('public.budget_lines', 'budget_line_id');

call private.make_business_table('public.transactions', p_editable => 'budget_line_id, engagement_id, name, amount');
revoke delete on public.transactions from authenticated;
call private.declare_record_type('transaction', 'public.transactions', 'project', 'transactions.view',
  p_parents => '{"budget_line_id": "budget_line", "engagement_id": "engagement"}', p_path => '/transactions/{id}');
call private.restrict_to_finance('public.transactions');

create policy "Holders of transactions.create add drafts" on public.transactions for insert to authenticated
  with check (project_id = any ((select public.projects_with('transactions.create'))::uuid[]));
create policy "Makers edit their drafts" on public.transactions for update to authenticated using (
  created_by = (select auth.uid()) and status in ('draft', 'rejected')
  and project_id = any ((select public.projects_with('transactions.create'))::uuid[])
);

-- A payment cannot be marked by itself, since its transaction's status would tell of it.
create table public.payments (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  transaction_id uuid not null unique,
  name text not null,
  reference text check (char_length(reference) <= 200),
  amount numeric(14, 2) not null check (private.is_amount(amount)),
  currency text not null,
  status text not null default 'paid' check (status in ('paid', 'reversed')),
  partner_id uuid,
  foreign key (organization_id, project_id, transaction_id) references public.transactions (organization_id, project_id, id) on delete cascade,
  foreign key (organization_id, partner_id) references public.organization_members on delete set null (partner_id)
);
comment on table public.payments is 'Example: made by pay_transaction. A partner sees their own in the portal.';
create index on public.payments (transaction_id, project_id, organization_id);
create index on public.payments (partner_id, organization_id);
call private.make_business_table('public.payments');
call private.declare_record_type('payment', 'public.payments', 'project', 'payments.view', p_owner_column => 'partner_id',
  p_parents => '{"transaction_id": "transaction"}', p_path => '/transactions/{transaction_id}', p_markable => false);
call private.restrict_to_finance('public.payments', 'partner_id');

create table public.attachments (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  transaction_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  content bytea not null check (octet_length(content) <= 5242880),
  size integer not null generated always as (octet_length(content)) stored,
  foreign key (organization_id, project_id, transaction_id) references public.transactions (organization_id, project_id, id) on delete cascade
);
comment on table public.attachments is 'Example: a file on a transaction, kept in the row so that the same policies cover it.';
create index on public.attachments (transaction_id, project_id, organization_id);
call private.make_business_table('public.attachments', 'transaction_id, content', 'name');
call private.declare_record_type('attachment', 'public.attachments', 'project', 'transactions.view',
  p_parents => '{"transaction_id": "transaction"}', p_path => '/transactions/{transaction_id}');
call private.restrict_to_finance('public.attachments');

create policy "Holders of transactions.create attach files" on public.attachments for insert to authenticated
  with check (project_id = any ((select public.projects_with('transactions.create'))::uuid[]));
create policy "Whoever attached a file removes it from a draft" on public.attachments for delete to authenticated using (
  created_by = (select auth.uid()) and project_id = any ((select public.projects_with('transactions.create'))::uuid[])
  and exists (select from public.transactions where id = transaction_id and status in ('draft', 'rejected'))
);
revoke update on public.attachments from authenticated;

create function public.add_attachment(p_transaction_id uuid, p_name text, p_base64 text)
returns uuid language plpgsql set search_path = '' as $$
declare
  v_content bytea := decode(p_base64, 'base64');
  v_id uuid;
begin
  if octet_length(v_content) > 5242880 then
    perform private.reject('limit_reached', 'An attachment can be at most 5 MB.');
  end if;
  insert into public.attachments (organization_id, project_id, transaction_id, name, content)
  select organization_id, project_id, id, p_name, v_content from public.transactions where id = p_transaction_id
  returning id into v_id;
  if not found then
    perform private.refuse_unknown_record();
  end if;
  return v_id;
end $$;
comment on function public.add_attachment is 'Example: attaches a file to a transaction.';

create function public.get_attachment(p_attachment_id uuid)
returns jsonb language sql stable set search_path = ''
return (select jsonb_build_object('name', name, 'base64', encode(content, 'base64')) from public.attachments where id = p_attachment_id);
comment on function public.get_attachment is 'Example: a file''s name and content, or null.';

create table public.customer_invoices (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  amount numeric(14, 2) not null check (private.is_amount(amount)),
  currency text not null default 'USD' check (currency ~ '^[A-Z]{3}$'),
  due_on date check (due_on between '1900-01-01' and '9998-12-31'),
  status text not null default 'open' check (status in ('open', 'paid', 'void')),
  customer_id uuid,
  foreign key (organization_id, customer_id) references public.organization_members on delete set null (customer_id)
);
comment on table public.customer_invoices is 'Example: what a production bills. A customer sees their own in the portal.';
create index on public.customer_invoices (customer_id, organization_id);
create trigger b_customer after insert or update of customer_id on public.customer_invoices
  for each row execute function private.require_member_kind('customer_id', 'customer');
call private.make_business_table('public.customer_invoices', p_editable => 'name, amount, currency, due_on, status, customer_id');
call private.gate_project_table('public.customer_invoices', 'billing.view', 'billing.edit');
call private.restrict_to_finance('public.customer_invoices', 'customer_id');

create policy "Customers read their own invoices" on public.customer_invoices for select to authenticated using (
  customer_id = (select auth.uid()) and organization_id = any (array(select id from private.caller_memberships() where kind = 'customer'))
);

call private.set_callers('{authenticated, service_role}', 'public.add_attachment', 'public.get_attachment');
