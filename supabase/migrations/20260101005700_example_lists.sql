-- What the example's pages list. Every view is an invoker, so each name and total is over visible rows only.

create view public.budget_line_list with (security_invoker) as
select line.*, (select name from public.budgets where id = line.budget_id) as budget,
  (select coalesce(full_name, email) from public.profiles where id = line.assignee_id) as assignee,
  (select coalesce(sum(amount), 0) from public.transactions where budget_line_id = line.id and status in ('approved', 'paid')) as spent
from public.v_budget_lines line;
comment on view public.budget_line_list is 'Example: budget lines, with what is spent on each.';

create view public.budget_list with (security_invoker) as
select budget.*,
  (select coalesce(sum(amount), 0) from public.budget_lines where budget_id = budget.id and not is_dropped) as planned,
  (select coalesce(sum(spent), 0) from public.budget_line_list where budget_id = budget.id) as spent
from public.v_budgets budget;
comment on view public.budget_list is 'Example: budgets, with the totals of the lines that the caller sees.';

create view public.transaction_list with (security_invoker) as
select t.*, (select name from public.budget_lines where id = t.budget_line_id) as budget_line,
  (select name from public.v_engagements where id = t.engagement_id) as payee,
  (select coalesce(full_name, email) from public.profiles where id = t.created_by) as maker
from public.v_transactions t;
comment on view public.transaction_list is 'Example: transactions, with the names of their line, payee and maker.';

create view public.transaction_totals with (security_invoker) as
select organization_id, project_id, currency, sum(amount) as spent, coalesce(sum(amount) filter (where status = 'paid'), 0) as paid
from public.transactions where status in ('approved', 'paid') group by organization_id, project_id, currency;
comment on view public.transaction_totals is 'Example: what is approved or paid, among the transactions that the caller sees.';

create view public.approval_inbox with (security_invoker) as
select step.id, step.organization_id, step.project_id, step.transaction_id, step.name as tier, step.created_at,
  t.name, t.amount, t.currency, t.maker, t.is_restricted
from public.approvals step join public.transaction_list t on t.id = step.transaction_id
where step.status = 'pending' and t.created_by is distinct from (select auth.uid())
  and (step.named_ids is null or (select auth.uid()) = any (step.named_ids))
  and step.project_id = any ((select public.projects_with('transactions.approve'))::uuid[]);
comment on view public.approval_inbox is 'Example: the steps that wait for the caller''s decision.';

create view private.approval_digest with (security_invoker) as
select format('%s, %s: %s, %s %s', o.name, project.name, inbox.name, inbox.currency, to_char(inbox.amount, 'FM999,999,999,990.00')) as line,
  format('/o/%s/p/%s/transactions/%s', o.slug, project.slug, inbox.transaction_id) as path
from public.approval_inbox inbox
join public.projects project on project.id = inbox.project_id and project.archived_at is null
join public.organizations o on o.id = inbox.organization_id;

insert into private.digest_sections values ('Waiting for your approval', 'transactions.approve', 'private.approval_digest');

revoke all on public.budget_line_list, public.budget_list, public.transaction_list, public.transaction_totals,
  public.approval_inbox, private.approval_digest from public, anon, authenticated, service_role;
grant select on public.budget_line_list, public.budget_list, public.transaction_list, public.transaction_totals,
  public.approval_inbox, private.approval_digest to authenticated, service_role;
