import { beforeAll, expect, test } from 'vitest';
import { become } from '../support/database';
import { PII, PROJECT_VIEW } from '../support/records';
import { setUpSensitivity } from '../support/sensitivity';

const { sql, createStudio } = setUpSensitivity();

const RELATIONS = [
  'budget_lines',
  'attachments',
  'v_entities',
  'v_engagements',
  'budget_list',
  'transaction_list',
  'transaction_totals',
  'sensitive_rules',
  'audit_log',
];

let org, reader;

/** Adds that many records of each type, and hides or masks a third of them. */
async function grow(count) {
  const tag = `Batch of ${count}`;
  const scope = sql`${org.id}::uuid, ${org.alpha}::uuid`;
  await sql`insert into private.entities (organization_id, name) select ${org.id}, ${tag} from generate_series(1, ${count})`;
  await sql`insert into budgets (organization_id, project_id, name) select ${scope}, ${tag} from generate_series(1, ${count})`;
  await sql`
    insert into private.engagements (organization_id, project_id, entity_id, position)
    select ${scope}, id, name from private.entities where name = ${tag}`;
  await sql`insert into budget_lines (organization_id, project_id, budget_id, name) select ${scope}, id, name from budgets where name = ${tag}`;
  await sql`
    insert into transactions (organization_id, project_id, budget_line_id, engagement_id, name, amount, status)
    select ${scope}, id, (select id from private.engagements limit 1), name, 1, 'approved' from budget_lines where name = ${tag}`;
  await sql`
    insert into attachments (organization_id, project_id, transaction_id, name, content)
    select ${scope}, id, name, '' from transactions where name = ${tag}`;
  await sql`
    insert into sensitive_rules (record_type, record_id, required_permissions, field_required_permissions)
    (select 'budget', id, ${[PROJECT_VIEW, 'roles.manage']}::text[], '{}'::jsonb from budgets where name = ${tag} limit ${count / 3})
    union all
    (select 'entity', id, '{}', ${sql.json({ phone: PII })} from private.entities where name = ${tag} limit ${count / 3})`;
  await sql`analyze`;
}

/** How many function calls it takes to read every column of every row. */
const callsToRead = (relation) =>
  sql.begin(async (tx) => {
    const callsSoFar = async () => Number((await tx`select sum(calls) from pg_stat_xact_user_functions`)[0].sum);
    await tx`set local track_functions = 'all'`;
    await become(tx, reader);
    const before = await callsSoFar();
    await tx`select count(to_jsonb(t)) from ${tx(relation)} t`;
    return (await callsSoFar()) - before;
  });

const few = {};
beforeAll(async () => {
  const studio = await createStudio();
  org = studio.org;
  reader = await studio.managerWith('Cleo', [PROJECT_VIEW, 'audit.view']);
  await grow(6);
  for (const relation of RELATIONS) few[relation] = await callsToRead(relation);
  await grow(300);
});

// The slack is for a plan that changes with the table's size. One call for each rule would add 100.
test.each(RELATIONS)('Reading %s calls no more functions with 50 times the rows and rules', async (relation) => {
  expect(few[relation]).toBeGreaterThan(0);
  expect(await callsToRead(relation)).toBeLessThan(few[relation] + 50);
});
