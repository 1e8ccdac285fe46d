// Where Lite's Data API and PostgREST would differ, were the embedded backend not set up against it.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { waitUntil } from '@/cli/system/wait';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization } from '../support/organization';
import { EXPECTED_PRIVILEGES, readPrivileges } from '../support/privileges';

const { sql, secretKey, connect, signInAs } = setUpApi({ alone: true });

let org, owner;
beforeAll(async () => {
  org = await createOrganization(sql);
  owner = await signInAs(org.owner);
});

test('Requests leave the privileges as the migrations made them', async () => {
  expect(await readPrivileges(sql)).toEqual(EXPECTED_PRIVILEGES);
  for (const client of [connect(), owner, connect(secretKey)]) {
    await client.from('profiles').select();
    await client.rpc('member_organizations');
  }
  expect(await readPrivileges(sql)).toEqual(EXPECTED_PRIVILEGES);
  const rewrite = (changes) => owner.from('profiles').update(changes).eq('id', org.owner);
  expect(await rewrite({ email: 'boss@example.test' })).toMatchObject({ error: { code: '42501' } });
  expect(await rewrite({ full_name: 'Olive' })).toMatchObject({ error: null });
});

describe('functions that are added while it runs', () => {
  beforeAll(async () => {
    await sql.unsafe(`
      create function probe_identity() returns jsonb language sql
      return jsonb_build_object('id', auth.uid(), 'role', auth.role(), 'email', auth.email(), 'user', current_user);
      create function probe_echo(p_json jsonb, p_texts text[]) returns jsonb language sql
      return jsonb_build_object('type', jsonb_typeof(p_json), 'json', p_json, 'texts', p_texts);
      create function probe_time(p_at timestamptz) returns timestamptz language sql return p_at;
      create function probe_error(p_code text) returns void language plpgsql as $$
      begin raise exception using errcode = p_code, message = 'A sentence.', detail = 'a_reason'; end $$`);
    await waitUntil(async () => !(await owner.rpc('probe_identity')).error, 20_000);
  });
  afterAll(() => sql`drop function probe_identity, probe_echo, probe_time, probe_error`);

  test('auth.uid() and its siblings name each request’s own caller', async () => {
    const [{ email }] = await sql`select email from auth.users where id = ${org.owner}`;
    const callers = [
      [owner, { id: org.owner, email, role: 'authenticated', user: 'authenticated' }],
      [connect(), { id: null, email: null, role: 'anon', user: 'anon' }],
      [connect(secretKey), { id: null, email: null, role: 'service_role', user: 'service_role' }],
    ];
    // Enough rounds that a pooled connection serves different callers in turn.
    for (let round = 0; round < 5; round++) {
      const answers = await Promise.all(callers.map(([client]) => dataOf(client.rpc('probe_identity'))));
      expect(answers).toEqual(callers.map(([, identity]) => identity));
    }
  });

  test.each([
    ['object', { nested: { list: [1, null, 'two'] } }, ['a', 'b']],
    ['array', [{ a: 1 }, { a: 2 }], []],
    ['array', ['a', 'b'], ['a,b', 'say "cut"', '{c}', 'back\\slash', 'NULL', '', 'é']],
  ])('A jsonb %s and a text array arrive as they were sent', async (type, json, texts) => {
    expect(await dataOf(owner.rpc('probe_echo', { p_json: json, p_texts: texts }))).toEqual({ type, json, texts });
  });

  test.each([
    ['42501', 403],
    ['22023', 400],
    ['23505', 409],
    ['23514', 400],
    ['PT409', 409],
    ['P0001', 400],
  ])('An error with code %s keeps its reason, under status %i', async (code, status) => {
    expect(await owner.rpc('probe_error', { p_code: code })).toMatchObject({
      status,
      error: { code, details: 'a_reason' },
    });
  });

  test('A function’s timestamp comes back as the same instant, in ISO 8601', async () => {
    expect(await dataOf(owner.rpc('probe_time', { p_at: '2026-01-01T00:00:00+02:00' }))).toBe(
      '2025-12-31T22:00:00+00:00',
    );
  });
});

test('Timestamps in rows and inside jsonb are ISO 8601, and keep their instant', async () => {
  const user_id = await org.member('Tess');
  const row = {
    organization_id: org.id,
    user_id,
    role_id: await org.roleId('member'),
    expires_at: '2099-07-01T00:00:00+02:00',
  };
  const written = await dataOf(owner.from('user_role_assignments').insert(row).select().single());
  const read = await dataOf(owner.from('user_role_assignments').select().eq('id', written.id).single());
  const member = await dataOf(owner.rpc('get_member', { p_organization_id: org.id, p_user_id: user_id }));
  for (const { expires_at } of [written, read, member.assignments[0]]) {
    expect(expires_at).toMatch(/^2099-06-30T22:00:00(\.0+)?(Z|\+00:00)$/);
  }
});

test('A guard’s refusal of a direct write keeps its code and reason', async () => {
  const row = { organization_id: org.id, user_id: org.owner, role_id: await org.roleId('member') };
  expect(await owner.from('user_role_assignments').insert(row)).toMatchObject({
    status: 403,
    error: { code: '42501', details: 'not_yourself' },
  });
});

test('A broken constraint keeps its code', async () => {
  const insert = (row) => owner.from('projects').insert({ organization_id: org.id, name: 'Name', ...row });
  expect(await insert({ slug: 'alpha' })).toMatchObject({ status: 409, error: { code: '23505' } });
  expect(await insert({ slug: 'Not a slug' })).toMatchObject({ status: 400, error: { code: '23514' } });
});
