// A pooler in transaction mode hands a connection to someone else after each commit.
import postgres from 'postgres';
import { expect, onTestFinished, test } from 'vitest';
import { become } from '../support/database';
import { createOrganization } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, url } = setUpScenario();

const SESSION_STATE = [
  /\bpg_(try_)?advisory_lock/i,
  /\bset_config\((?![^;]*, true\))/i,
  /(;|\bbegin|\bthen|\bloop|\bexecute ')\s*(set(?! local| constraints)|listen|prepare)\s/i,
  /\bcreate temp|\bwith hold\b|\b(currval|lastval)\(/i,
];

async function keepersOfSessionState() {
  const routines = await sql`
    select proname, pg_get_functiondef(oid) as source from pg_proc
    where pronamespace in ('public'::regnamespace, 'private'::regnamespace) and prokind in ('f', 'p') order by 1`;
  return routines.filter(({ source }) => SESSION_STATE.some((each) => each.test(source))).map(({ proname }) => proname);
}

test('No function takes a lock, or makes a setting or table, that outlives its transaction', async () => {
  expect(await keepersOfSessionState()).toEqual([]);

  const bodies = [
    'perform pg_advisory_lock(1)',
    `perform set_config('a.b', 'c', false)`,
    'set jit = off',
    'create temp table t ()',
  ];
  for (const [n, body] of bodies.entries())
    await sql.unsafe(`create procedure private.keeper_${n}() language plpgsql as $$ begin ${body}; end $$`);
  expect(await keepersOfSessionState()).toEqual(bodies.map((_, n) => `keeper_${n}`));
});

test('A connection’s next user inherits no identity, reason or lock', async () => {
  const org = await createOrganization(sql);
  const carl = await org.member('Carl');
  const connection = postgres(url, { max: 1 });
  onTestFinished(() => connection.end());
  const state = async (client) =>
    (
      await client`
        select auth.uid() as caller, current_setting('gatehouse.reason') as reason, current_setting('gatehouse.locked') as locked,
          exists (select from pg_locks where pid = pg_backend_pid() and locktype = 'advisory') as has_lock`
    )[0];

  await connection.begin(async (tx) => {
    await become(tx, org.owner);
    await tx`select set_member_status(${org.id}, ${carl}, 'suspended', 'On leave')`;
    await tx`set local role none`;
    expect(await state(tx)).toEqual({ caller: org.owner, reason: 'On leave', locked: org.id, has_lock: true });
  });
  expect(await state(connection)).toEqual({ caller: null, reason: '', locked: '', has_lock: false });
});
