// What must be true of every object that a project answers for, asked of the Postgres catalog.
import { found, type Check } from './check';

export const schemaChecks: readonly Check[] = [
  {
    name: 'row-security',
    rule: 'Every table has row-level security on',
    remedy: 'Call private.protect_table on it, then grant what is needed and add a policy for each command.',
    find: found(`select name from tables where not relrowsecurity`),
  },
  {
    name: 'anonymous-access',
    rule: 'Nothing is granted to anon or PUBLIC, but counting a sign-in',
    remedy: 'Revoke all on it from public and anon, and grant to authenticated or service_role by name.',
    find: found(`
      select name from relations where case relkind
        when 'S' then has_sequence_privilege('anon', oid, 'usage, select, update')
        else has_table_privilege('anon', oid, 'delete, truncate, trigger')
          or has_any_column_privilege('anon', oid, 'select, insert, update, references')
      end
      union all
      select name from routines where is_callable and has_function_privilege('anon', oid, 'execute')
        and oid not in ('public.begin_sign_in(text, text, text)'::regprocedure, 'private.count_sign_in(text, text, text)'::regprocedure)`),
  },
  {
    name: 'policy-command',
    isAdvice: true,
    rule: 'Every policy is for one command',
    remedy: 'Replace it with a policy for each of select, insert, update and delete that it should allow.',
    find: found(`select name from policies where polcmd = '*'`),
  },
  {
    name: 'policy-role',
    isAdvice: true,
    rule: 'Every policy names its role',
    remedy: 'Add "to authenticated" to the policy.',
    find: found(`select name from policies where 0 = any (polroles)`),
  },
  {
    name: 'policy-name',
    isAdvice: true,
    rule: 'Every policy name ends before the 63 bytes at which Postgres cuts it',
    remedy: 'Rename it to at most 62 bytes: at 63, a whole name cannot be told from a cut one.',
    find: found(`select name from policies where octet_length(polname) >= 63`),
  },
  {
    name: 'exposed-definer',
    rule: 'No function that the Data API can call is a definer',
    remedy: 'Move it to the private schema, and expose an invoker function that calls it.',
    find: found(`select name from routines where is_exposed and is_callable and prosecdef`),
  },
  {
    name: 'exposed-view',
    rule: 'Every view in an exposed schema is an invoker',
    remedy: 'Create it with (security_invoker). A materialized view cannot be one, so move that to private.',
    find: found(`
      select name from relations where is_exposed and relkind in ('v', 'm') and not exists (
        select from pg_options_to_table(reloptions)
        where case option_name when 'security_invoker' then option_value::boolean end)`),
  },
  {
    name: 'search-path',
    rule: 'Every function has a fixed search_path, and a definer an empty one',
    remedy: `Add "set search_path = ''" and name each object with its schema.`,
    find: found(`
      select name from routines where not exists (
        select from pg_options_to_table(proconfig)
        where option_name = 'search_path' and (option_value = '""' or not prosecdef))`),
  },
  {
    name: 'foreign-key-index',
    rule: 'Every foreign key is indexed',
    remedy: 'Create an index, with no "where", that starts with the columns of the key.',
    find: found(`
      select format('%I on %s', conname, tables.name)
      from pg_constraint join tables on tables.oid = conrelid
      where contype = 'f' and not exists (
        select from pg_index
        where indrelid = conrelid and indisvalid and indpred is null and indnkeyatts >= cardinality(conkey)
          and (indkey::smallint[])[0:cardinality(conkey) - 1] @> conkey)`),
  },
  {
    name: 'tenant-index',
    rule: 'Every tenant table that users read has an index that starts with its organization or project',
    remedy: 'Create an index on (project_id, organization_id), or on (organization_id). Policies filter by it.',
    find: found(`
      select name from tenant_columns where has_any_column_privilege('authenticated', relid, 'select') group by relid, name
      having not exists (select from pg_index where indrelid = relid and indisvalid and indpred is null and indkey[0] = any (array_agg(attnum)))`),
  },
  {
    name: 'tenant-key',
    rule: 'Every project_id is tied to its organization_id',
    remedy: 'Add foreign key (organization_id, project_id) references public.projects (organization_id, id).',
    // The audit log has no foreign keys, because history outlives what it speaks of.
    find: found(`
      select tables.name from tables join pg_attribute on attrelid = tables.oid and attname = 'project_id'
      where tables.name <> 'public.audit_log' and not exists (
        select from pg_constraint
        where conrelid = tables.oid and confrelid = to_regclass('public.projects') and array(
          select own.attname || '>' || parent.attname
          from unnest(conkey, confkey) pair (own_number, parent_number)
          join pg_attribute own on (own.attrelid, own.attnum) = (conrelid, own_number)
          join pg_attribute parent on (parent.attrelid, parent.attnum) = (confrelid, parent_number)
        ) @> array['organization_id>organization_id', 'project_id>id'])`),
  },
  {
    name: 'comment',
    isAdvice: true,
    rule: 'Every table, view and function in an exposed schema has a comment',
    remedy: 'Say what it is for with "comment on".',
    find: found(`
      select name from relations where is_exposed and relkind <> 'S' and obj_description(oid, 'pg_class') is null
      union all
      select name from routines where is_exposed and obj_description(oid, 'pg_proc') is null`),
  },
];
