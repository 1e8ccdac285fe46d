-- Business tables, gated as docs/gating.md and docs/sensitivity.md tell an adopter to. It follows access.sql.
-- Each project of the two large organizations has 1,000 rows, and the others have 100. Keys and indexes are added
-- after the rows, which is faster and gives the same tables.

create temporary table places as
select t.id as organization_id, pg_temp.id('project', slug || '-' || p) as project_id, slug || '-' || p as name,
  row_number() over (order by n, p) as position, case when n <= 2 then 1000 else 100 end as row_count
from tenants t, generate_series(1, projects) p;

-- Rows arrive in runs of 50 for a project, so neither is a project all in one place nor each of its rows on a page of its own.
create table public.bench_invoices as
select md5(name || ' ' || n)::uuid as id, organization_id, project_id, 'Item ' || n as name,
  ((position * 31 + n * 17) % 1000)::integer as amount,
  timestamptz '2026-01-01 00:00Z' + (n / 50 * 1000000 + position * 50 + n % 50) * interval '1 second' as created_at,
  md5(name || ' line ' || n / 10)::uuid as line_id
from places, generate_series(0, row_count - 1) n order by created_at;

-- The same rows again as records, under 10 budgets and 100 lines for each 1,000.
create table public.bench_budgets as
select md5(name || ' budget ' || n)::uuid as id, organization_id, project_id, 'Budget ' || n as name
from places, generate_series(0, row_count / 100 - 1) n;
create table public.bench_lines as
select md5(name || ' line ' || n)::uuid as id, organization_id, project_id, 'Line ' || n as name,
  md5(name || ' budget ' || n / 10)::uuid as budget_id
from places, generate_series(0, row_count / 10 - 1) n;
create table private.bench_costs as select *, 'Account ' || amount as account from public.bench_invoices;

do $$
declare
  v_table regclass;
begin
  foreach v_table in array '{public.bench_invoices, public.bench_budgets, public.bench_lines, private.bench_costs}'::regclass[] loop
    execute format('alter table %1$s add primary key (id), alter organization_id set not null, alter project_id set not null,
        add foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade;
      create index on %1$s (organization_id)', v_table);
    call private.protect_table(v_table);
    execute format('grant select on %s to authenticated, service_role', v_table);
  end loop;
end $$;
alter table public.bench_lines add foreign key (budget_id) references public.bench_budgets;
alter table private.bench_costs add foreign key (line_id) references public.bench_lines;
create index on public.bench_lines (budget_id);
create index on private.bench_costs (line_id);
create index on public.bench_invoices (project_id, organization_id);
create index on public.bench_budgets (organization_id, project_id, id);
create index on public.bench_lines (organization_id, project_id, id);
create index on private.bench_costs (organization_id, project_id, created_at, id);
create index on public.bench_invoices (organization_id, created_at);
create index on public.bench_invoices (project_id, created_at);

create policy "Holders of transactions.view read" on public.bench_invoices for select to authenticated
  using (project_id = any ((select public.projects_with('transactions.view'))::uuid[]));

call private.declare_record_type('bench_budget', 'public.bench_budgets', 'project', 'transactions.view');
call private.declare_record_type('bench_line', 'public.bench_lines', 'project', 'transactions.view',
  p_parents => '{"budget_id": "bench_budget"}');
call private.declare_record_type('bench_cost', 'private.bench_costs', 'project', 'transactions.view',
  p_parents => '{"line_id": "bench_line"}', p_fields => '[{"column": "account", "group": "payment"}]');

-- Of each 100 projects' 100,000 costs, 1,000 are hidden: 500 by their budget's rule, 400 by their line's and 100 by
-- their own. Another 100 have a masked field.
insert into public.sensitive_rules (record_type, record_id, required_permissions, field_required_permissions)
select record_type, md5(name || suffix)::uuid, required::text[], fields::jsonb
from places, lateral (values
  ('bench_budget', ' budget 0', '{sensitive_data.project.view}', '{}', position % 20 = 0),
  ('bench_line', ' line 20', '{sensitive_data.project.view}', '{}', position % 5 < 2),
  ('bench_cost', ' 500', '{sensitive_data.project.view}', '{}', true),
  ('bench_cost', ' 600', '{}', '{"account": "sensitive_data.view_payment_details"}', true)
) rules (record_type, suffix, required, fields, applies)
where applies and row_count = 1000;
