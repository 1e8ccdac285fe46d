import { beforeAll, describe, expect, test } from 'vitest';
import { become } from '../support/database';
import { createOrganization, createUser } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql } = setUpScenario();

/** Far below one for each row, and above what the helpers of a few policies need. */
const FEW_CALLS = 50;

let org, people;
beforeAll(async () => {
  org = await createOrganization(sql);
  people = {
    'the owner': org.owner,
    'a project’s auditor': await org.member('Audrey', { project_auditor: org.alpha }),
    'a member with no access': await org.member('Max', { member: null }),
    'an outsider': await createUser(sql),
  };
  await sql`
    insert into audit_log (organization_id, project_id, actor_role, action)
    select ${org.id}, (array[null, ${org.alpha}, ${org.beta}]::uuid[])[n % 3 + 1], 'postgres', 'project.updated'
    from generate_series(1, 100000) n`;
  await sql`
    insert into budgets (organization_id, project_id, name)
    select ${org.id}, ${org.alpha}, 'Budget ' || n from generate_series(1, 2000) n`;
  await sql`analyze`;
});

const nodesOf = (plan) => [plan, ...(plan.Plans ?? []).flatMap(nodesOf)];

/** Runs a query as someone, and counts the functions that it called and the rows of a table that it looked at. */
function measure(persona, table, query) {
  return sql.begin(async (tx) => {
    const callsSoFar = async () => Number((await tx`select sum(calls) from pg_stat_xact_user_functions`)[0].sum);
    await tx`set local track_functions = 'all'`;
    await tx`set local max_parallel_workers_per_gather = 0`;
    await become(tx, people[persona]);
    const before = await callsSoFar();
    const [
      {
        'QUERY PLAN': [{ Plan: plan }],
      },
    ] = await tx.unsafe(`explain (analyze, timing off, format json) ${query}`);
    const visited = nodesOf(plan)
      .filter((node) => node['Relation Name'] === table)
      .reduce(
        (sum, node) => sum + (node['Actual Rows'] + (node['Rows Removed by Filter'] ?? 0)) * node['Actual Loops'],
        0,
      );
    return { calls: (await callsSoFar()) - before, visited, returned: plan['Actual Rows'] };
  });
}

describe.each([
  ['the owner', 50],
  ['a project’s auditor', 50],
  ['a member with no access', 0],
  ['an outsider', 0],
])('for %s', (persona, pageSize) => {
  const firstPage = () =>
    measure(
      persona,
      'audit_log',
      `select * from audit_log where organization_id = '${org.id}' order by id desc limit 50`,
    );

  test('the first page of 100,000 audit entries works out identity once, not for each row', async () => {
    const { calls, returned } = await firstPage();
    expect(returned).toBe(pageSize);
    expect(calls).toBeGreaterThan(0);
    expect(calls).toBeLessThan(FEW_CALLS);
  });

  test('that page looks at few entries', async () => {
    expect((await firstPage()).visited).toBeLessThan(1000);
  });

  test('counting 2,000 budgets works out identity once', async () => {
    expect((await measure(persona, 'budgets', 'select count(*) from budgets')).calls).toBeLessThan(FEW_CALLS);
  });
});
