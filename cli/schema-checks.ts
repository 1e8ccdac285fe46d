// What must be true of every object in the public and private schemas, asked of the Postgres catalog.
import type { Sql, TransactionSql } from 'postgres';

export interface SchemaCheck {
  name: string;
  /** What is true when the check finds nothing. */
  rule: string;
  remedy: string;
  /** Selects the name of each object that breaks the rule. It can read the lists in OBJECTS. */
  query: string;
}

export interface Finding {
  check: string;
  object: string;
  remedy: string;
}

// What an extension installed is not the project's to change.
const OBJECTS = `
  with relations as (
    select c.*, nspname as schema, format('%I.%I', nspname, relname) as name
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where nspname in ('public', 'private') and relkind in ('r', 'p', 'v', 'm', 'f', 'S')
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
  ), tables as (
    select * from relations where relkind in ('r', 'p')
  ), routines as (
    select p.*, nspname as schema, format('%I.%I(%s)', nspname, proname, oidvectortypes(proargtypes)) as name
    from pg_proc p join pg_namespace n on n.oid = pronamespace
    where nspname in ('public', 'private') and prokind <> 'a'
      and not exists (select from pg_depend where classid = 'pg_proc'::regclass and objid = p.oid and deptype = 'e')
  ), policies as (
    select p.*, format('%I on %s', polname, tables.name) as name from pg_policy p join tables on tables.oid = polrelid
  )`;

export const schemaChecks: readonly SchemaCheck[] = [
  {
    name: 'row-security',
    rule: 'Every table has row-level security on',
    remedy: 'Call private.protect_table on it, then grant what is needed and add a policy for each command.',
    query: `select name from tables where not relrowsecurity`,
  },
  {
    name: 'anonymous-access',
    rule: 'Nothing is granted to anon or PUBLIC',
    remedy: 'Revoke all on it from public and anon, and grant to authenticated or service_role by name.',
    query: `
      select name from relations where case relkind
        when 'S' then has_sequence_privilege('anon', oid, 'usage, select, update')
        else has_table_privilege('anon', oid, 'delete, truncate, trigger')
          or has_any_column_privilege('anon', oid, 'select, insert, update, references')
      end
      union all
      select name from routines where has_function_privilege('anon', oid, 'execute')`,
  },
  {
    name: 'policy-command',
    rule: 'Every policy is for one command',
    remedy: 'Replace it with a policy for each of select, insert, update and delete that it should allow.',
    query: `select name from policies where polcmd = '*'`,
  },
  {
    name: 'policy-role',
    rule: 'Every policy names its role',
    remedy: 'Add "to authenticated" to the policy.',
    query: `select name from policies where 0 = any (polroles)`,
  },
  {
    name: 'policy-name',
    rule: 'Every policy name ends before the 63 bytes at which Postgres cuts it',
    remedy: 'Rename it to at most 62 bytes: at 63, a whole name cannot be told from a cut one.',
    query: `select name from policies where octet_length(polname) >= 63`,
  },
  {
    name: 'exposed-definer',
    rule: 'No function in public is a definer',
    remedy: 'Move it to the private schema, and expose an invoker function that calls it.',
    query: `select name from routines where schema = 'public' and prosecdef`,
  },
  {
    name: 'exposed-view',
    rule: 'Every view in public is an invoker',
    remedy: 'Create it with (security_invoker). A materialized view cannot be one, so move that to private.',
    query: `
      select name from relations where schema = 'public' and relkind in ('v', 'm') and not exists (
        select from pg_options_to_table(reloptions)
        where case option_name when 'security_invoker' then option_value::boolean end)`,
  },
  {
    name: 'search-path',
    rule: 'Every function has a fixed search_path, and a definer an empty one',
    remedy: `Add "set search_path = ''" and name each object with its schema.`,
    query: `
      select name from routines where not exists (
        select from pg_options_to_table(proconfig)
        where option_name = 'search_path' and (option_value = '""' or not prosecdef))`,
  },
  {
    name: 'foreign-key-index',
    rule: 'Every foreign key is indexed',
    remedy: 'Create an index, with no "where", that starts with the columns of the key.',
    query: `
      select format('%I on %s', conname, tables.name)
      from pg_constraint join tables on tables.oid = conrelid
      where contype = 'f' and not exists (
        select from pg_index
        where indrelid = conrelid and indisvalid and indpred is null and indnkeyatts >= cardinality(conkey)
          and (indkey::smallint[])[0:cardinality(conkey) - 1] @> conkey)`,
  },
  {
    name: 'tenant-key',
    rule: 'Every project_id is tied to its organization_id',
    remedy: 'Add foreign key (organization_id, project_id) references public.projects (organization_id, id).',
    // The audit log has no foreign keys, because history outlives what it speaks of.
    query: `
      select tables.name from tables join pg_attribute on attrelid = tables.oid and attname = 'project_id'
      where tables.name <> 'public.audit_log' and not exists (
        select from pg_constraint
        where conrelid = tables.oid and confrelid = to_regclass('public.projects') and array(
          select own.attname || '>' || parent.attname
          from unnest(conkey, confkey) pair (own_number, parent_number)
          join pg_attribute own on (own.attrelid, own.attnum) = (conrelid, own_number)
          join pg_attribute parent on (parent.attrelid, parent.attnum) = (confrelid, parent_number)
        ) @> array['organization_id>organization_id', 'project_id>id'])`,
  },
  {
    name: 'comment',
    rule: 'Every table, view and function in public has a comment',
    remedy: 'Say what it is for with "comment on".',
    query: `
      select name from relations where schema = 'public' and relkind <> 'S' and obj_description(oid, 'pg_class') is null
      union all
      select name from routines where schema = 'public' and obj_description(oid, 'pg_proc') is null`,
  },
];

export async function runSchemaCheck(sql: Sql | TransactionSql, check: SchemaCheck): Promise<Finding[]> {
  const rows = await sql.unsafe<{ object: string }[]>(
    `${OBJECTS} select object from (${check.query}) found (object) order by object`,
  );
  return rows.map(({ object }) => ({ check: check.name, object, remedy: check.remedy }));
}
