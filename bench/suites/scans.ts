// Sums over 100,000 permitted rows: under the plain policy, and through a masking view.
import { reading, withoutRls } from '../callers';
import { idOf, LARGEST, PEOPLE, projectId } from '../data/sizes';
import { atMost, fasterBy, type Result, type Suite } from '../suite';
import { interleave } from '../timing';

const literal = (ids: string[]): string => `'{${ids.join(',')}}'::uuid[]`;

/** `narrowing` is what the limit's "where" needs, besides the organization, to find the same rows. */
const READERS = [
  {
    name: 'member of 100 projects',
    caller: PEOPLE.projectReader,
    organization: LARGEST.id,
    narrowing: `project_id = any (${literal(Array.from({ length: 100 }, (_, index) => projectId(index + 1)))})`,
  },
  {
    name: 'organization-wide',
    caller: PEOPLE.wideReader,
    organization: idOf('organization', 'org-2'),
    narrowing: 'true',
  },
];

export const scans: Suite = {
  name: 'scans',
  async run({ large: { sql } }) {
    const results: Result[] = [];
    for (const { name, caller, organization, narrowing } of READERS) {
      const query = `select count(*), sum(amount) from public.bench_invoices where organization_id = '${organization}'`;
      const times = await interleave(
        {
          limit: reading(sql, withoutRls(caller), `${query} and ${narrowing}`),
          gatehouse: reading(sql, caller, query),
          joined: reading(sql, { ...caller, role: 'bench_joined' }, query),
          perRow: reading(sql, { ...caller, role: 'bench_per_row' }, query),
        },
        { rounds: 90, fewer: { perRow: 2 }, sameAnswer: true },
      );
      results.push(
        atMost(1.15, `Scan, ${name}: against the limit`, times.gatehouse, times.limit),
        fasterBy(20, `Scan, ${name}: faster than a helper per row`, times.gatehouse, times.perRow),
        atMost(1, `Scan, ${name}: against the read-time join`, times.gatehouse, times.joined),
      );
    }
    return results;
  },
};

export const sensitiveScans: Suite = {
  name: 'sensitive',
  async run({ large: { sql } }) {
    const results: Result[] = [];
    for (const { name, caller, organization, narrowing } of READERS) {
      // The limit is handed the hidden and masked ids, which are found here without the engine.
      const marked = await sql.unsafe<{ id: string; hides: boolean }[]>(`
        select cost.id, cardinality(required_permissions) > 0 as hides
        from (select * from private.bench_costs where organization_id = '${organization}' and ${narrowing}) cost
        join public.bench_lines line on line.id = line_id, unnest(array[cost.id, line_id, budget_id]) above (id)
        join public.sensitive_rules on record_id = above.id`);
      const ids = (hidden: boolean): string =>
        literal(marked.filter(({ hides }) => hides === hidden).map(({ id }) => id));
      const totals = 'select count(*) as costs, sum(amount), count(account) as accounts from';
      const permitted = `
        select amount, case when id <> all (${ids(false)}) then account end as account from private.bench_costs
        where organization_id = '${organization}' and ${narrowing} and id <> all (${ids(true)})`;

      const times = await interleave(
        {
          limit: reading(sql, withoutRls(caller), `${totals} (${permitted}) costs`),
          gatehouse: reading(sql, caller, `${totals} public.v_bench_costs where organization_id = '${organization}'`),
        },
        { sameAnswer: true },
      );
      results.push(atMost(1.5, `Sensitive scan, ${name}: against the limit`, times.gatehouse, times.limit));
    }
    return results;
  },
};
