// Reads policies as Postgres prints them. That finds a check that is missing or slow, and cannot prove one right.
import { queryObjects, type Check, type Database } from './check';
import { callsIn, masked, splitOutside, unwrapped } from './sql-text';

interface Policy {
  name: string;
  table: string;
  command: string;
  is_permissive: boolean;
  is_on_tenant_table: boolean;
  reads: string | null;
  writes: string | null;
  columns: string[];
}

/** Each also shows a row to the user that it names, which for these rows gives nothing of the tenant's away. */
const OWN_ROW_POLICIES = [
  '"Members read themselves, and colleagues with members.view" on public.organization_members',
  '"Holders of members.manage remove members, and anyone leaves" on public.organization_members',
  '"Holders of projects.view read the project" on public.projects',
];

const MEMBERSHIP = ['organization_members', 'active_members', 'active_staff', 'user_effective_permissions'];

const mentions = (text: string, words: readonly string[]): boolean => {
  const present = new Set(masked(text).match(/\w+/g));
  return words.some((word) => present.has(word));
};

function readPolicies(sql: Database, schemas: readonly string[]): Promise<Policy[]> {
  return queryObjects(
    sql,
    schemas,
    `select name, polrelid::regclass::text as table, polcmd::text as command, polpermissive as is_permissive,
      polrelid in (select relid from tenant_columns) as is_on_tenant_table,
      pg_get_expr(polqual, polrelid) as reads, pg_get_expr(polwithcheck, polrelid) as writes,
      array(select attname::text from pg_attribute where attrelid = polrelid and attnum > 0 and not attisdropped) as columns
    from policies where polroles && array(select 0::oid union select oid from pg_roles where rolname in ('anon', 'authenticated'))`,
  );
}

/** The functions that look at membership or facts, by themselves or through others. A project's own count too. */
async function readHelpers(sql: Database): Promise<string[]> {
  const routines = await sql<{ name: string; text: string }[]>`
    select substring(place from '(\\w+)"?$') as name, text from private.definitions where kind = 'function'`;
  let pending = routines.map(({ name, text }) => ({ name, words: new Set(text.match(/\w+/g)) }));
  const helpers: string[] = [];
  for (let latest = MEMBERSHIP; latest.length > 0; helpers.push(...latest)) {
    const sought = latest;
    latest = pending.filter(({ words }) => sought.some((word) => words.has(word))).map(({ name }) => name);
    pending = pending.filter(({ name }) => !latest.includes(name));
  }
  return helpers;
}

/** Whether every way to meet the condition ties the row to the caller's tenants: by a helper, or by another table's policies. */
function checksTenant(condition: string, columns: string[], helpers: string[]): boolean {
  const text = unwrapped(condition.trim());
  const alternatives = splitOutside(text, ' OR ');
  if (alternatives.length > 1) return alternatives.every((part) => checksTenant(part, columns, helpers));
  const needs = splitOutside(text, ' AND ');
  if (needs.length > 1) return needs.some((part) => checksTenant(part, columns, helpers));
  if (text === 'false' || text === 'organization_id IS NULL') return true;
  const asks =
    callsIn(text).some(({ name }) => helpers.includes(name)) ||
    /\bFROM\b/.test(masked(text).replaceAll('DISTINCT FROM', ''));
  return asks && mentions(text, columns);
}

function conditionsOf({ command, reads, writes }: Policy): { command: string; side: string; condition: string }[] {
  return (command === '*' ? ['r', 'a', 'w', 'd'] : [command]).flatMap((each) => [
    ...(each !== 'a' && reads ? [{ command: each, side: 'reads', condition: reads }] : []),
    ...('aw'.includes(each) && (writes ?? reads)
      ? [{ command: each, side: 'writes', condition: writes ?? reads ?? '' }]
      : []),
  ]);
}

export const policyChecks: readonly Check[] = [
  {
    name: 'tenant-check',
    rule: 'Every way through a tenant table’s policies checks the tenant',
    remedy:
      'Require, in every branch of the policy, organization_id = any ((select public.member_organizations())::uuid[]), or the same with organizations_with or projects_with.',
    async find(sql: Database, schemas: readonly string[]): Promise<string[]> {
      const helpers = await readHelpers(sql);
      const conditions = (await readPolicies(sql, schemas))
        .filter((policy) => policy.is_on_tenant_table && !OWN_ROW_POLICIES.includes(policy.name))
        .flatMap((policy) =>
          conditionsOf(policy).map(({ command, side, condition }) => ({
            policy,
            gate: [policy.table, command, side].join(),
            isChecked: checksTenant(condition, policy.columns, helpers),
          })),
        );
      const restricted = new Set(
        conditions.filter(({ policy, isChecked }) => isChecked && !policy.is_permissive).map(({ gate }) => gate),
      );
      return conditions
        .filter(({ policy, gate, isChecked }) => policy.is_permissive && !isChecked && !restricted.has(gate))
        .map(({ policy }) => policy.name);
    },
  },
  {
    name: 'per-row-helper',
    rule: 'No policy calls a helper once for each row',
    remedy:
      'Compare the column with a sub-select that takes no column: project_id = any ((select public.projects_with(…))::uuid[]), or user_id = (select auth.uid()).',
    async find(sql: Database, schemas: readonly string[]): Promise<string[]> {
      const helpers = [...(await readHelpers(sql)), 'uid', 'jwt'];
      return (await readPolicies(sql, schemas)).flatMap(({ name, reads, writes, columns }) =>
        callsIn(`${reads ?? ''}, ${writes ?? ''}`)
          .filter(
            (call) => helpers.includes(call.name) && (!call.isInSubselect || mentions(call.args.join(' '), columns)),
          )
          .map((call) => `${name}, which calls ${call.name}`),
      );
    },
  },
];
