import { beforeAll, expect, test } from 'vitest';
import { dataOf, setUpApi } from '../support/api';
import { plantMarkers } from '../support/markers';

const { sql, connect, signInAs } = setUpApi();

let planted, relations, embeds, routines, steps;
beforeAll(async () => {
  planted = await plantMarkers(sql);
  relations = await sql`
    select relname as name from pg_class
    where relnamespace = 'public'::regnamespace and relkind in ('r', 'p', 'v', 'm', 'f')`;
  // Both ways along each key of a record type, by its table's name and its view's, whether or not that is exposed.
  embeds = await sql`
    with names (id, name) as (
      select oid, relname::text from pg_class where relkind = 'r' and relnamespace in ('public'::regnamespace, 'private'::regnamespace)
      union all select table_name::regclass, substr(view_name, 8) from private.record_types
    ), links as (
      select conrelid, confrelid from pg_constraint
      where contype = 'f' and conrelid in (select table_name::regclass from private.record_types)
        and (confrelid in (select table_name::regclass from private.record_types) or confrelid = 'projects'::regclass)
    )
    select distinct source.name as source, target.name as target
    from (table links union select confrelid, conrelid from links) link
    join names source on source.id = link.conrelid join names target on target.id = link.confrelid
    where to_regclass('public.' || source.name) is not null`;
  routines = await sql`
    select proname as name, provolatile = 'v' as writes, coalesce(proargnames[1:pronargs - pronargdefaults], '{}') as needs,
      coalesce(proargnames[1:pronargs], '{}') as takes, array(select format_type(unnest(proargtypes), null)) as types
    from pg_proc where pronamespace = 'public'::regnamespace and prokind = 'f' and prorettype <> 'trigger'::regtype`;
  steps = await sql`
    select distinct on (id::text = any (${planted.markers})) id from approvals
    where organization_id = ${planted.org.id} and status = 'pending'`;
});

/** The values to try for an argument, as sets of named arguments. Undefined for one that names nothing planted. */
function choicesFor(name, user) {
  const { org, ids } = planted;
  const each = (values) => values.map((value) => ({ [name]: value }));
  const record = ids[name.replace(/^p_|_id$/g, '')];
  if (record) return each([record.visible, record.hidden]);
  return {
    p_record_id: Object.entries(ids).flatMap(([type, pair]) =>
      Object.values(pair).map((id) => ({ p_record_type: type, p_record_id: id })),
    ),
    p_scope_id: [
      { p_scope: 'organization', p_scope_id: org.id },
      { p_scope: 'project', p_scope_id: org.alpha },
    ],
    p_approval_id: each(steps.map(({ id }) => id)),
    p_organization_id: each([org.id]),
    p_project_id: each([org.alpha]),
    p_organization_slug: each([org.slug]),
    p_project_slug: each(['alpha']),
    p_user_id: each([user]),
    p_permission: each(['budgets.view']),
    p_base64: each([btoa('A quote')]),
  }[name];
}

const FILLERS = { uuid: crypto.randomUUID(), boolean: false, integer: 1, 'text[]': [], 'uuid[]': [], jsonb: {} };

function callsOf({ needs, takes, types }, user) {
  const fillers = needs.map((name, index) => [name, FILLERS[types[index]] ?? 'Filler']);
  return takes.reduce(
    (calls, name) =>
      calls.flatMap((call) => (choicesFor(name, user) ?? [{}]).map((choice) => ({ ...call, ...choice }))),
    [Object.fromEntries(fillers)],
  );
}

/** Each request's whole reply as text, errors included, by a name for the request. */
async function repliesTo(requests) {
  const replies = new Map();
  const queue = requests.values();
  const work = async () => {
    for (const [label, request] of queue) {
      const reply = await request;
      expect(reply.status, `${label}: ${reply.error?.message}`).toSatisfy((status) => status > 0 && status < 500);
      replies.set(label, JSON.stringify(reply));
    }
  };
  await Promise.all([work(), work(), work()]);
  return replies;
}

const reads = (client) => [
  ...relations.map(({ name }) => [name, client.from(name).select()]),
  ...embeds.map(({ source, target }) => [`${source} with ${target}`, client.from(source).select(`*, ${target}(*)`)]),
];

const calls = (client, user, chosen) =>
  chosen.flatMap((routine) =>
    callsOf(routine, user).map((args) => [`${routine.name} ${JSON.stringify(args)}`, client.rpc(routine.name, args)]),
  );

const found = (replies, texts) =>
  texts.filter((text) => [...replies.values()].some((reply: string) => reply.includes(text)));

const leaks = (replies) =>
  [...replies].flatMap(([label, reply]) =>
    planted.markers.filter((marker) => reply.includes(marker)).map((marker) => `${marker} in ${label}`),
  );

test('The owner finds every marker', async () => {
  const owner = await signInAs(planted.org.owner);
  const files = await dataOf(owner.from('attachments').select('id'));
  const replies = await repliesTo([
    ...reads(owner),
    ...files.map(({ id }) => [id, owner.rpc('get_attachment', { p_attachment_id: id })]),
  ]);

  expect(planted.markers.length).toBeGreaterThan(100);
  expect(found(replies, planted.markers)).toEqual(planted.markers);
  expect(replies.get('budgets with budget_lines')).toContain(planted.ids.budget_line.hidden);
});

test('The manager finds all that is not hidden', async () => {
  const replies = await repliesTo(reads(await signInAs(planted.personas.manager)));
  expect(found(replies, planted.visibleTexts)).toEqual(planted.visibleTexts);
});

test.each([
  'manager',
  'project_manager',
  'project_auditor',
  'department_head',
  'viewer',
  'customer',
  'partner',
  'outsider',
])('The %s finds no marker in any table, view, embedded row or function', async (persona) => {
  const user = planted.personas[persona];
  const client = await signInAs(user);
  // Functions that write are aimed at the owner, whom no persona can change, so that each keeps their access.
  const writing = routines.filter(({ writes }) => writes);
  const reading = routines.filter(({ writes }) => !writes);
  const replies = await repliesTo([
    ...reads(client),
    ...calls(client, user, reading),
    ...calls(client, planted.org.owner, writing),
  ]);

  expect(leaks(replies)).toEqual([]);
  const unreached = [...replies].filter(([, reply]) => reply.includes('"PGRST202"')).map(([label]) => label);
  expect(unreached).toEqual([]);
});

test('A visitor who is not signed in finds no marker', async () => {
  const client = connect();
  expect(leaks(await repliesTo([...reads(client), ...calls(client, planted.org.owner, routines)]))).toEqual([]);
});

test('The partner sees their payment on a visible transaction, and none of those on hidden ones', async () => {
  const partner = await signInAs(planted.personas.partner);
  const theirs = await sql`select from payments where partner_id = ${planted.personas.partner}`;

  expect(theirs.count).toBeGreaterThan(1);
  expect(await dataOf(partner.from('payments').select('transaction_id'))).toEqual([
    { transaction_id: planted.ids.transaction.visible },
  ]);
});
