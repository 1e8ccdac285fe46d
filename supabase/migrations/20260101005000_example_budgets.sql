-- The example's Budgets module. It uses nothing that your own tables cannot.

create table public.budgets (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  status text not null default 'draft' check (status in ('draft', 'active', 'closed')),
  amount numeric(14, 2) not null default 0 check (amount between 0 and 999999999999.99),
  currency text not null default 'USD' check (currency ~ '^[A-Z]{3}$'),
  notes text not null default '' check (char_length(notes) <= 1000),
  created_by uuid default auth.uid() references public.profiles on delete set null,
  created_at timestamptz not null default now(),
  foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
);
comment on table public.budgets is 'Example: what a production plans to spend.';
create index on public.budgets (project_id, organization_id);
create index on public.budgets (created_by);

call private.protect_table('public.budgets');
grant select,
  insert (id, organization_id, project_id, name, status, amount, currency, notes),
  update (name, status, amount, currency, notes)
  on public.budgets to authenticated;
grant select, insert, update, delete on public.budgets to service_role;

create policy "Holders of budgets.view read budgets" on public.budgets for select to authenticated
  using (project_id = any ((select public.projects_with('budgets.view'))::uuid[]));
create policy "Holders of budgets.create add budgets" on public.budgets for insert to authenticated
  with check (project_id = any ((select public.projects_with('budgets.create'))::uuid[]));
create policy "Holders of budgets.edit change budgets" on public.budgets for update to authenticated
  using (project_id = any ((select public.projects_with('budgets.edit'))::uuid[]));

create trigger read_only_when_archived after insert or update on public.budgets
  for each row when (row_security_active('public.budgets'::regclass)) execute function private.refuse_if_archived();
