import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { become } from '../support/database';
import { createOrganization, createUser } from '../support/organization';
import { onBehalfOf } from '../support/production';
import { fingerprint, rolledBack, setUpScenario } from '../support/scenario';
import { createTenant, OTHER_ARGUMENTS } from '../support/tenant';

const { sql, by } = setUpScenario();

/** The same for all tenants. Every other table and view counts as a tenant's. */
const SHARED = [
  'permissions',
  'permission_implications',
  'menu_items',
  'private.permission_closure',
  'private.catalog_state',
  'private.record_types',
  'private.record_parents',
  'private.record_fields',
  'private.digest_sections',
];

/** No API role has a privilege on these, and they hold no tenant's id, or no committed row. */
const UNREACHABLE = [
  'private.definitions',
  'private.former_keys',
  'private.platform_operators',
  'private.invitation_tokens',
  'private.previewed_facts',
  'private.sign_in_counters',
  'private.known_browsers',
];

const STRANGERS = [
  'an outsider',
  'the owner of another organization',
  'anon',
  'a suspended member',
  'a removed member',
  'a portal member',
  'a token with no subject',
];
const STAFF = ['the owner', 'a manager', 'a project admin', 'a member with no role'];

let org, people, relations, routines;
/** Function arguments that name something of the tenant's. */
let tenantArguments;
/** Matches the text of every row that is the tenant's. */
let tenantPattern;
/** The fingerprint of those rows. No test here commits, so it holds throughout. */
let before;

beforeAll(async () => {
  const { manager, crew, role, ...tenant } = await createTenant(sql, by, 'Confidential');
  ({ org, ids: tenantArguments } = tenant);

  // Each of these has, or had, grants that would open everything.
  const exOwner = (columns) => org.member('Stranger', { owner: null }, columns);
  people = {
    'an outsider': await createUser(sql),
    'the owner of another organization': (await createOrganization(sql)).owner,
    anon: 'anon',
    'a suspended member': await exOwner(),
    'a removed member': await exOwner(),
    'a portal member': await exOwner({ kind: 'customer' }),
    'a token with no subject': undefined,
    'the owner': org.owner,
    'a manager': manager,
    'a project admin': await org.member('Confidential Admin', { project_admin: org.alpha }),
    'a member with no role': await org.member('Confidential Newcomer'),
  };
  await org.delegate(people['a suspended member'], people['a portal member'], 'budgets.view');
  await sql`update organization_members set status = 'suspended' where user_id = ${people['a suspended member']}`;
  await sql`delete from organization_members where user_id = ${people['a removed member']}`;
  tenantPattern = [org.id, org.slug, org.alpha, org.beta, org.owner, manager, crew, role].join('|');

  relations = await sql`
    select c.oid::regclass::text as name, relkind in ('r', 'p') as is_table, relnamespace = 'public'::regnamespace as is_public,
      array_agg(quote_ident(attname)) filter (where attidentity = '' and attgenerated = '') as columns,
      array_agg(quote_ident(attname)) filter (where has_column_privilege('authenticated', c.oid, attnum, 'insert')) as insertable,
      array_agg(quote_ident(attname)) filter (where has_column_privilege('authenticated', c.oid, attnum, 'update')) as updatable
    from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped
    where relnamespace::regnamespace::text in ('public', 'private') and relkind in ('r', 'p', 'v', 'm')
      and c.oid::regclass::text <> all (${UNREACHABLE})
    group by c.oid, relkind, relnamespace order by name`;
  routines = await sql`
    select proname as name, coalesce(proargnames[1:pronargs], '{}') as parameters, pronargdefaults as optional
    from pg_proc where pronamespace = 'public'::regnamespace order by name`;
  before = await fingerprint(sql, tenantPattern, { withPrivate: true });
  await sql.unsafe(`
    create schema probe;
    create function probe.try(p_text text, p_value jsonb, out code text, out wrote boolean) language plpgsql as $$
    begin
      execute p_text using p_value;
      wrote := pg_current_xact_id_if_assigned() is not null;
      raise exception 'Roll back';
    exception when others then
      if wrote is null then code := sqlstate; end if;
    end $$;
    grant usage on schema probe to public;
    grant execute on function probe.try to public`);
});

const tenantRelations = () => relations.filter(({ name }) => !SHARED.includes(name));
const tenantRows = (name) => `select to_jsonb(t) as row from ${name} t where t::text ~ '${tenantPattern}'`;

/** Past every policy, but in the owner's name, since an inbox holds only what waits for its reader. */
const readUnguarded = (text) => onBehalfOf(sql, org.owner, (tx) => tx.unsafe(text));

/** The rows or the error of one statement, and the tenant's data just after it. Nothing is committed. */
function attempt(persona, text, values = []) {
  return rolledBack(sql, async (tx) => {
    await become(tx, people[persona]);
    const rows = await tx.unsafe(text, values);
    const [{ wrote }] = await tx`
      select set_config('role', 'none', true), pg_current_xact_id_if_assigned() is not null as wrote`;
    if (!wrote) return { rows: [...rows] };
    return {
      rows: [...rows],
      data: { ...before, ...(await fingerprint(tx, tenantPattern, { withPrivate: true, onlyWritten: true })) },
    };
  }).catch(({ code, message, detail, hint }) => ({ rows: [], code, message, detail, hint }));
}

/** Each statement's error code, or else whether it may have written. All go in one round trip, and each is undone. */
function tryEach(persona, statements) {
  return rolledBack(sql, async (tx) => {
    await become(tx, people[persona]);
    const outcomes = await tx`
      select code, wrote from jsonb_array_elements(${tx.json(statements)}) with ordinality as given (statement, place),
        probe.try(statement ->> 'text', statement -> 'values' -> 0)
      order by place`;
    return statements.map((statement, index) => ({ ...statement, ...outcomes[index] }));
  });
}

const samples = new Map();

async function sampleOf(name) {
  const text = SHARED.includes(name) ? `select to_jsonb(t) as row from ${name} t` : tenantRows(name);
  if (!samples.has(name)) samples.set(name, (await readUnguarded(`${text} limit 1`))[0].row);
  return samples.get(name);
}

/** Writes that use one real row's values, in the columns that signed-in users may write, so that they reach a policy. */
async function writesTo({ name, columns, insertable, updatable }) {
  const row = await sampleOf(name);
  const values = [typeof row.id === 'string' ? { ...row, id: randomUUID() } : row];
  const source = `jsonb_populate_record(null::${name}, $1)`;
  const inserted = insertable ?? columns;
  // A "where" brings the read policy in as well, so each write is also tried without one.
  const filters = ['', `where t::text ~ '${tenantPattern}'`];
  return [
    { text: `insert into ${name} (${inserted}) select ${inserted} from ${source}`, values },
    ...filters.flatMap((filter) => [
      ...(updatable ?? columns.slice(0, 1)).map((column) => ({
        text: `update ${name} t set ${column} = (${source}).${column} ${filter}`,
        values,
      })),
      { text: `delete from ${name} t ${filter}` },
    ]),
  ];
}

/** Each public function, with and without its optional arguments. `taken` are those that name something of a tenant's. */
const signatures = () =>
  routines.flatMap(({ name, parameters, optional }) =>
    [...new Set([parameters.length, parameters.length - optional])].map((count) => {
      const used = parameters.slice(0, count);
      const text = `select answer::text from ${name}(${used.map((_, index) => `$${index + 1}`)}) answer`;
      const valuesOf = (ids) => used.map((key) => ids[key] ?? OTHER_ARGUMENTS[key]);
      return {
        name,
        taken: used.filter((key) => key in tenantArguments),
        ask: (persona, ids) => attempt(persona, text, valuesOf(ids)),
      };
    }),
  );

/** Each of those, on the tenant's ids and on ids of nothing. */
async function callEverything(persona) {
  const unknownArguments = Object.fromEntries(
    Object.keys(tenantArguments).map((name) => [name, name.endsWith('_ids') ? [randomUUID()] : randomUUID()]),
  );
  const calls = [];
  for (const { name, taken, ask } of signatures()) {
    const real = await ask(persona, tenantArguments);
    calls.push({ name, real, unknown: taken.length > 0 ? await ask(persona, unknownArguments) : real });
  }
  return calls;
}

describe('the fixture', () => {
  test('Every tenant table and view holds rows, and the owner reads those in public', async () => {
    for (const { name, is_public } of tenantRelations()) {
      expect.soft(await readUnguarded(tenantRows(name)), `Add a row of ${name} to the fixture`).not.toHaveLength(0);
      if (is_public) expect.soft((await attempt('the owner', tenantRows(name))).rows, name).not.toHaveLength(0);
    }
  });

  test('Every argument of every public function has a value', () => {
    const known = { ...tenantArguments, ...OTHER_ARGUMENTS };
    expect(routines.flatMap(({ parameters }) => parameters).filter((name) => !(name in known))).toEqual([]);
  });

  test('A write that gets through shows in the fingerprint, also where a trigger made it', async () => {
    const text = `update projects set name = 'Renamed' where id = '${org.alpha}'`;
    expect(await tryEach('the owner', [{ text }, { text: 'select 1 / 0' }])).toMatchObject([
      { code: null, wrote: true },
      { code: '22012' },
    ]);
    const { data } = await attempt('the owner', text);
    expect(Object.keys(before).filter((name) => data[name] !== before[name])).toEqual(
      expect.arrayContaining(['projects', 'audit_log']),
    );
  });

  test('The same calls do tell the owner about the tenant', async () => {
    const calls = await callEverything('the owner');
    expect(JSON.stringify(calls.map(({ real }) => real.rows))).toContain('Confidential Crew');
  });
});

describe.each(STRANGERS)('%s', (persona) => {
  const isPortal = persona === 'a portal member';

  test('reads no row of the tenant from any table or view', async () => {
    const seen = [];
    for (const { name } of tenantRelations()) {
      const { rows, code } = await attempt(persona, tenantRows(name));
      expect([undefined, '42501'], name).toContain(code);
      seen.push(...rows.map(({ row }) => [name, row.user_id]));
    }
    expect(seen).toEqual(isPortal ? [['organization_members', people[persona]]] : []);
  });

  test('reads no profile but their own', async () => {
    const { rows } = await attempt(persona, 'select id from profiles');
    expect(rows).toEqual(['anon', undefined].includes(people[persona]) ? [] : [{ id: people[persona] }]);
  });

  test('changes nothing by insert, update or delete', async () => {
    for (const relation of relations.filter(({ is_table, insertable }) => is_table || insertable)) {
      // Anyone may leave, so a portal member's own membership is theirs to delete.
      const writes = (await writesTo(relation)).map((write) =>
        isPortal && write.text.startsWith('delete from organization_members ')
          ? { text: `delete from organization_members where user_id <> auth.uid()` }
          : write,
      );
      for (const { text, values, code, wrote } of await tryEach(persona, writes)) {
        if (wrote) expect.soft((await attempt(persona, text, values)).data ?? before, text).toEqual(before);
        // A copied row may also be a duplicate, which must not be what stops it.
        if (text.startsWith('insert')) expect.soft(code, text).toBe('42501');
      }
    }
  });

  test('learns nothing, and changes nothing, through any public function', async () => {
    const ownMembership = [
      'get_access_version',
      'get_my_organizations',
      'get_permission_snapshot',
      'get_workspace',
      'get_workspace_version',
      'list_members',
    ];
    for (const { name, real, unknown } of await callEverything(persona)) {
      const { data = before, ...answer } = real;
      expect.soft(data, name).toEqual(before);
      expect.soft([undefined, '42501'], name).toContain(answer.code);
      let text = JSON.stringify(answer);
      if (isPortal && ownMembership.includes(name))
        text = text.replaceAll(org.id, '').replaceAll(org.slug, '').replaceAll('Confidential Pictures', '');
      else expect.soft(real, name).toEqual(unknown);
      expect.soft(text, name).not.toMatch(new RegExp(`${tenantPattern}|confidential`, 'i'));
    }
  });
});

test('An owner who mixes the tenant’s ids with their own learns nothing of it, and changes nothing in it', async () => {
  const persona = 'the owner of a rival';
  const rival = await createTenant(sql, by, 'Rival');
  people[persona] = rival.org.owner;
  const replies = [];
  for (const { name, taken, ask } of signatures()) {
    // Their own organization gets them past the first check. One id at a time, no refusal of another covers for it.
    const others = taken.filter((key) => !key.startsWith('p_organization_'));
    const mixes = [others, ...(others.length > 1 ? others.map((key) => [key]) : [])];
    for (const foreign of mixes.filter(({ length }) => length > 0)) {
      const ids = { ...rival.ids, ...Object.fromEntries(foreign.map((key) => [key, tenantArguments[key]])) };
      const { data = before, ...answer } = await ask(persona, ids);
      expect.soft(data, `${name} with the tenant’s ${foreign}`).toEqual(before);
      expect.soft(JSON.stringify(answer), `${name} with the tenant’s ${foreign}`).not.toMatch(/confidential/i);
      replies.push(...answer.rows);
    }
  }
  expect(JSON.stringify(replies)).toContain('Rival');
});

test('The catalog is for anyone signed in, except those who are only portal members', async () => {
  for (const name of ['permissions', 'permission_implications', 'menu_items', 'roles', 'role_permissions']) {
    expect((await attempt('an outsider', `table ${name}`)).rows, name).not.toHaveLength(0);
    expect(await attempt('a portal member', `table ${name}`), name).toEqual({ rows: [] });
  }
});

test.each([...STRANGERS, ...STAFF])('No command on any table recurses for %s', async (persona) => {
  const [policyRecursion, stackDepth] = ['42P17', '54001'];
  for (const relation of relations.filter(({ is_public }) => is_public)) {
    const statements = [{ text: `table ${relation.name}` }, ...(await writesTo(relation))];
    for (const { text, code } of await tryEach(persona, statements)) {
      expect.soft([policyRecursion, stackDepth], text).not.toContain(code);
    }
  }
});
