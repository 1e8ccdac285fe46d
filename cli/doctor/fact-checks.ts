import type { Queryable } from '../backend/transaction';
import { found, type Check } from './check';

// In batches, as the compiler works, so that a large organization's spans need not fit in memory at once.
const DRIFTED = `
  select o.id, o.slug, count(*) as differences
  from public.organizations o,
    lateral (
      select array_agg(user_id) as members from (
        select user_id, row_number() over () / 2000 as batch from public.organization_members where organization_id = o.id
      ) numbered group by batch) batches,
    private.fact_differences(o.id, members)
  group by o.id`;

const STALE_CLOSURE = `
  (table private.permission_closure except select * from private.implied_pairs())
  union all
  (select * from private.implied_pairs() except table private.permission_closure)`;

export async function recompile(sql: Queryable): Promise<void> {
  await sql.unsafe(`select private.compile_everything() where exists (${STALE_CLOSURE})`);
  await sql.unsafe(`select private.compile_organization(id) from (${DRIFTED} order by o.id) drifted`);
}

export const factChecks: readonly Check[] = [
  {
    name: 'facts',
    rule: 'The compiled facts equal a recomputation',
    remedy: 'Run `gatehouse doctor --fix`. Facts drift only while triggers are off, as in a restore or a replication.',
    find: found(`
      select format('the organization %s (%s differing)', slug, differences) from (${DRIFTED}) drifted
      union all
      select 'the catalog’s implications' where exists (${STALE_CLOSURE})`),
  },
  {
    name: 'disabled-trigger',
    rule: 'The triggers that guard, compile and audit are on',
    remedy: 'Turn it on with "alter table … enable trigger", and then run `gatehouse doctor --fix`.',
    find: found(`
      select format('%I on %s', tgname, tables.name)
      from pg_trigger join tables on tables.oid = tgrelid join routines on routines.oid = tgfoid
      where tgenabled in ('D', 'R') and routines.schema = 'private'`),
  },
];
