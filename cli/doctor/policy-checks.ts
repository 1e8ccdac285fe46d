// Reads policies as Postgres prints them. That finds a check that is missing or slow, and cannot prove one right.
import type { Queryable } from '../backend/transaction';
import { queryObjects, type Check } from './check';
import { callsIn, masked, outsideSubselects, splitOutside, unwrapped } from './sql-text';

interface Policy {
  name: string;
  table: string;
  /** Without its schema, as a sub-select names it. */
  alias: string;
  command: string;
  is_permissive: boolean;
  reads: string | null;
  writes: string | null;
  columns: string[];
}

/** Each also shows a row to the user that it names, which for these rows gives nothing of the tenant's away. */
const OWN_ROW_POLICIES = [
  '"Members read themselves, and colleagues with members.view" on public.organization_members',
  '"Holders of members.manage remove members, and anyone leaves" on public.organization_members',
];

const MEMBERSHIP = ['organization_members', 'active_members', 'active_staff', 'user_effective_permissions'];

const mentions = (text: string, words: readonly string[]): boolean => {
  const present = new Set(masked(text).match(/\w+/g));
  return words.some((word) => present.has(word));
};

function readPolicies(sql: Queryable, schemas: readonly string[]): Promise<Policy[]> {
  return queryObjects(
    sql,
    schemas,
    `select name, polrelid::regclass::text as table, polcmd::text as command, polpermissive as is_permissive,
      (select relname from pg_class where oid = polrelid) as alias,
      pg_get_expr(polqual, polrelid) as reads, pg_get_expr(polwithcheck, polrelid) as writes,
      array(select attname::text from pg_attribute where attrelid = polrelid and attnum > 0 and not attisdropped) as columns
    from policies where polroles && array(select 0::oid union select oid from pg_roles where rolname in ('anon', 'authenticated'))`,
  );
}

/** The functions that look at membership or facts, by themselves or through others. A project's own count too. */
async function readHelpers(sql: Queryable): Promise<string[]> {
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

/** Those with a tenant's column, and their descendants, such as an invoice's lines. */
async function readTenantTables(sql: Queryable, schemas: readonly string[]): Promise<string[]> {
  const tables = await queryObjects<{ name: string }>(
    sql,
    schemas,
    `with recursive owned (relid) as (
      select relid from tenant_columns
      union
      select conrelid from pg_constraint join owned on relid = confrelid where confrelid <> 'public.profiles'::regclass
    ) select relid::regclass::text as name from owned`,
  );
  return tables.map(({ name }) => name);
}

/** What a policy can ask about the caller's tenants. */
interface Sources {
  helpers: string[];
  relations: string[];
}

async function readSources(sql: Queryable, tenantTables: string[]): Promise<Sources> {
  const others = await sql<{ name: string }[]>`
    select oid::regclass::text as name from pg_class where relkind = 'v' or oid = 'public.organizations'::regclass`;
  return {
    helpers: await readHelpers(sql),
    // Portal members read their own row of the members, and so does everyone in a suspended organization.
    relations: [...tenantTables, ...others.map(({ name }) => name)].filter((name) => name !== 'organization_members'),
  };
}

/** Inside a sub-select, Postgres prints the row's own columns with their table's name. */
function dependsOnRow(text: string, { alias, columns }: Policy): boolean {
  const qualifiers = [...masked(text).matchAll(/([^\s(,".]+)"?\./g)].map(([, name]) => name);
  return mentions(outsideSubselects(text), columns) || qualifiers.includes(alias);
}

/** Whether every way to meet the condition ties the row to the caller's tenants: by a helper, or by another table's policies. */
function checksTenant(condition: string, policy: Policy, sources: Sources): boolean {
  const text = unwrapped(condition.trim());
  const alternatives = splitOutside(text, ' OR ');
  if (alternatives.length > 1) return alternatives.every((part) => checksTenant(part, policy, sources));
  const needs = splitOutside(text, ' AND ');
  if (needs.length > 1) return needs.some((part) => checksTenant(part, policy, sources));
  if (text === 'false' || text === 'organization_id IS NULL') return true;
  // To leave some rows out is to let all the other tenants' rows in.
  if (text.startsWith('NOT ') || splitOutside(text, ' <> ').length > 1) return false;
  const asks =
    callsIn(text).some(({ name }) => sources.helpers.includes(name)) ||
    [...masked(text).matchAll(/\b(?:FROM|JOIN) \(*([^\s(),]+)/g)].some(([, name = '']) =>
      sources.relations.includes(name),
    );
  return asks && dependsOnRow(text, policy);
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
      'Require, in every branch of the policy, organization_id = any ((select public.member_organizations())::uuid[]), or the same with organizations_with or projects_with. A table with no such column can ask for its parent’s row. Reading organization_members is not enough: it lets in portal members and suspended organizations.',
    async find(sql: Queryable, schemas: readonly string[]): Promise<string[]> {
      const tenantTables = await readTenantTables(sql, schemas);
      const sources = await readSources(sql, tenantTables);
      const conditions = (await readPolicies(sql, schemas))
        .filter((policy) => tenantTables.includes(policy.table) && !OWN_ROW_POLICIES.includes(policy.name))
        .flatMap((policy) =>
          conditionsOf(policy).map(({ command, side, condition }) => ({
            policy,
            gate: [policy.table, command, side].join(),
            isChecked: checksTenant(condition, policy, sources),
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
    async find(sql: Queryable, schemas: readonly string[]): Promise<string[]> {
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
