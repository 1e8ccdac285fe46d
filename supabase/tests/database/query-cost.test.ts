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
    insert into audit_log (organization_id, project_id, actor_role, action, occurred_at, actor_id, member_id)
    select ${org.id}, (array[null, ${org.alpha}, ${org.beta}]::uuid[])[n % 3 + 1], 'postgres', 'project.updated',
      now() + n * interval '1 minute', ${org.owner}, ${people['a member with no access']}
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

describe('the audit page', () => {
  const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000);

  /** The plan is inside the function, so the rows that it looked at come from the transaction's statistics. */
  const visitedBy = (persona, filters) =>
    sql.begin(async (tx) => {
      const soFar = async () =>
        Number(
          (
            await tx`select seq_tup_read + idx_tup_fetch as n from pg_stat_xact_user_tables where relname = 'audit_log'`
          )[0].n,
        );
      await tx`set local max_parallel_workers_per_gather = 0`;
      await become(tx, people[persona]);
      const before = await soFar();
      const named = Object.keys(filters).map((name, index) => `, ${name} => $${index + 2}`);
      const entries = await tx
        .savepoint((inner) =>
          inner.unsafe(`select list_audit_entries($1${named.join('')})`, [org.id, ...Object.values(filters)]),
        )
        .then(
          ([row]) => row.list_audit_entries.length,
          ({ detail }) => detail,
        );
      return { entries, visited: (await soFar()) - before };
    });

  test.each([
    ['none', () => ({})],
    ['the oldest days', () => ({ p_until: inMinutes(500) })],
    ['a page far down', () => ({ p_cursor_at: inMinutes(500), p_cursor_id: 0 })],
    ['a busy actor', () => ({ p_actor_id: org.owner, p_until: inMinutes(50_000) })],
    ['no actor', () => ({ p_without_actor: true })],
    ['a busy member', () => ({ p_member_id: people['a member with no access'] })],
    ['a quiet member', () => ({ p_member_id: people['a project’s auditor'] })],
    ['a project', () => ({ p_project_id: org.alpha, p_until: inMinutes(500) })],
    ['a rare kind', () => ({ p_kind: 'assignment' })],
  ])(
    'looks at few of 100,000 entries, and at none for someone with no access, with the filter: %s',
    async (_, filters) => {
      const { entries, visited } = await visitedBy('the owner', filters());
      expect(entries).toBeGreaterThan(0);
      expect(visited).toBeGreaterThanOrEqual(entries);
      expect(visited).toBeLessThan(1000);
      expect(await visitedBy('a member with no access', filters())).toEqual({
        entries: 'missing_permission',
        visited: 0,
      });
    },
  );
});
