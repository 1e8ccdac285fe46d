import type { Queryable } from '../backend/transaction';

export interface Check {
  name: string;
  /** What is true when the check finds nothing. */
  rule: string;
  remedy: string;
  /** A convention of Gatehouse's own schema, which is worth keeping but leaves no hole. */
  isAdvice?: boolean;
  /** Names each object that breaks the rule. `schemas` are exposed besides those that the database itself names. */
  find: (sql: Queryable, schemas: readonly string[]) => Promise<string[]>;
}

export interface Finding {
  check: string;
  severity: 'problem' | 'advice';
  object: string;
  rule: string;
  remedy: string;
}

// The objects that a project answers for: those in `private` and the exposed schemas, and tenants' tables anywhere.
// What an extension installed is not the project's to change, and neither are Supabase's own schemas.
const OBJECTS = `
  with exposed (schema) as (
    select unnest($1::text[] || 'public'::text)
    union
    select btrim(regexp_split_to_table(substr(setting, length('pgrst.db_schemas=') + 1), ','), ' "')
    from pg_db_role_setting, unnest(setconfig) setting where starts_with(setting, 'pgrst.db_schemas=')
    except values ('graphql_public'), ('storage')
  ), relations as (
    select c.*, nspname as schema, nspname in (table exposed) as is_exposed, format('%I.%I', nspname, relname) as name
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p', 'v', 'm', 'f', 'S')
      and (nspname = 'private' or nspname in (table exposed) or exists (
        select from pg_constraint where conrelid = c.oid and confrelid in (to_regclass('public.organizations'), to_regclass('public.projects'))))
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
  ), tables as (
    select * from relations where relkind in ('r', 'p')
  ), routines as (
    select p.*, nspname as schema, nspname in (table exposed) as is_exposed, format('%I.%I(%s)', nspname, proname, oidvectortypes(proargtypes)) as name,
      prorettype not in ('trigger'::regtype, 'event_trigger'::regtype) as is_callable
    from pg_proc p join pg_namespace n on n.oid = pronamespace
    where (nspname = 'private' or nspname in (table exposed)) and prokind <> 'a'
      and not exists (select from pg_depend where classid = 'pg_proc'::regclass and objid = p.oid and deptype = 'e')
  ), policies as (
    select p.*, format('%I on %s', polname, tables.name) as name from pg_policy p join tables on tables.oid = polrelid
  ), tenant_columns as (
    select tables.oid as relid, tables.name, attname, attnum from tables join pg_attribute on attrelid = tables.oid and not attisdropped
    where attname in ('organization_id', 'project_id') or exists (
      select from pg_constraint
      where conrelid = tables.oid and attnum = any (conkey) and confrelid in (to_regclass('public.organizations'), to_regclass('public.projects')))
  )`;

/** Runs a query that can read the lists above. */
export async function queryObjects<Row extends object>(
  sql: Queryable,
  schemas: readonly string[],
  query: string,
): Promise<Row[]> {
  return [...(await sql.unsafe<Row[]>(`${OBJECTS} select * from (${query}) found`, [[...schemas]]))];
}

/** A check whose query selects the name of each object at fault. */
export function found(query: string): Check['find'] {
  return async (sql, schemas) =>
    (await queryObjects<{ object: string }>(sql, schemas, `select * from (${query}) named (object)`)).map(
      ({ object }) => object,
    );
}

export async function runCheck(sql: Queryable, check: Check, schemas: readonly string[] = []): Promise<Finding[]> {
  const { name, rule, remedy, isAdvice } = check;
  const objects = [...new Set(await check.find(sql, schemas))].sort();
  return objects.map((object) => ({ check: name, severity: isAdvice ? 'advice' : 'problem', object, rule, remedy }));
}
