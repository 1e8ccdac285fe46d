-- Budgets and their lines. A budget stores no total, which would give a hidden line away.

create table public.budgets (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  status text not null default 'draft' check (status in ('draft', 'active', 'closed')),
  currency text not null default 'USD' check (currency ~ '^[A-Z]{3}$'),
  notes text check (char_length(notes) <= 1000)
);
comment on table public.budgets is 'Example: what a production plans to spend.';
call private.make_business_table('public.budgets', 'currency', 'name, status, notes');
call private.declare_record_type('budget', 'public.budgets', 'project', 'budgets.view', p_path => '/budgets/{id}');
call private.restrict_to_finance('public.budgets');

create policy "Holders of budgets.create add budgets" on public.budgets for insert to authenticated
  with check (project_id = any ((select public.projects_with('budgets.create'))::uuid[]));
create policy "Holders of budgets.edit change budgets" on public.budgets for update to authenticated
  using (project_id = any ((select public.projects_with('budgets.edit'))::uuid[]));
create policy "Holders of budgets.delete remove budgets" on public.budgets for delete to authenticated
  using (project_id = any ((select public.projects_with('budgets.delete'))::uuid[]));

create table public.budget_lines (
  id uuid primary key default gen_random_uuid(),
  organization_id uuid not null,
  project_id uuid not null,
  budget_id uuid not null,
  name text not null check (private.is_valid_name(name)),
  amount numeric(14, 2) not null default 0 check (private.is_amount(amount)),
  currency text not null default '',
  assignee_id uuid,
  is_dropped boolean not null default false,
  foreign key (organization_id, project_id, budget_id) references public.budgets (organization_id, project_id, id) on delete cascade,
  foreign key (organization_id, assignee_id) references public.organization_members on delete set null (assignee_id)
);
comment on table public.budget_lines is 'Example: one item of a budget. Its assignee sees it with the "assigned" key alone.';
comment on column public.budget_lines.is_dropped is
  'Takes the line out of the plan. Unlike deleting it, that cannot touch a hidden transaction, so it needs no clearance.';
create index on public.budget_lines (budget_id, project_id, organization_id);
create index on public.budget_lines (assignee_id, organization_id);
create trigger b_assignee after insert or update of assignee_id on public.budget_lines
  for each row execute function private.require_member_kind('assignee_id', 'staff');

call private.make_business_table('public.budget_lines', p_editable => 'budget_id, name, amount, assignee_id, is_dropped');
call private.declare_record_type('budget_line', 'public.budget_lines', 'project', 'budgets.lines.view_all', 'budgets.edit',
  p_owner_column => 'assignee_id', p_owner_permission => 'budgets.lines.view_assigned',
  p_parents => '{"budget_id": "budget"}', p_path => '/budgets/{budget_id}?id={id}');
call private.restrict_to_finance('public.budget_lines');

-- Its arguments are the parent's table and column. An invoker, so the writer must be able to read the parent.
create function private.inherit_currency()
returns trigger language plpgsql set search_path = '' as $$
begin
  execute format('select currency from %s where id = $1', tg_argv[0]::regclass)
    into new.currency using (to_jsonb(new) ->> tg_argv[1])::uuid;
  if new.currency is null then
    perform private.refuse_unknown_record();
  elsif new.currency <> old.currency then
    perform private.reject('other_currency', format('This is in %s, so it cannot move to a budget in %s.', old.currency, new.currency));
  end if;
  return new;
end $$;

create trigger b_currency before insert on public.budget_lines
  for each row execute function private.inherit_currency('public.budgets', 'budget_id');
create trigger b_same_currency before update on public.budget_lines
  for each row when (new.budget_id <> old.budget_id) execute function private.inherit_currency('public.budgets', 'budget_id');

call private.set_callers('{}', 'private.inherit_currency');
