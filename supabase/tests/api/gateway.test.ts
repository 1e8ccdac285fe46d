import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { SignJWT } from 'jose';
import { beforeAll, describe, expect, test } from 'vitest';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization } from '../support/organization';

const { sql, apiUrl, dbUrl, publishableKey, secretKey, connect, signInAs } = setUpApi();

let org, owner;
beforeAll(async () => {
  org = await createOrganization(sql);
  owner = await signInAs(org.owner);
});

/** Sends the path as it is written, which fetch would tidy first. */
function send(path, headers = {}) {
  return new Promise((resolve, reject) => {
    get(apiUrl, { path, headers }, async (reply) => resolve({ status: reply.statusCode, body: await text(reply) })).on(
      'error',
      reject,
    );
  });
}

describe('what is exposed', () => {
  test.each([
    '/',
    '/_system/info',
    '/_system/config',
    '//_system/info',
    '/storage/v1/bucket',
    '/auth/v1/../../_system/info',
    '/rest/v1/../../_system/info',
    '/auth/v1/%2e%2e/%2e%2e/_system/info',
    '/auth/v1/..%2f..%2f_system/info',
    '/rest/v1/..%2f..%2f_system%2finfo',
    '/auth/v1/%252e%252e/%252e%252e/_system/info',
    '/auth/v1/..\\..\\_system/info',
    '/_system/info?/auth/v1/',
    '/rest/v1x/permissions',
  ])('%s gives nothing, with or without a key', async (path) => {
    for (const headers of [{}, { apikey: publishableKey }, { apikey: secretKey }]) {
      const { status, body } = await send(path, headers);
      expect([400, 401, 404]).toContain(status);
      expect(body).not.toContain(new URL(dbUrl).password);
    }
  });

  test('Auth and the Data API do answer', async () => {
    expect(await send('/auth/v1/settings', { apikey: publishableKey })).toMatchObject({ status: 200 });
    expect(await send('/rest/v1/permissions', { apikey: secretKey })).toMatchObject({ status: 200 });
  });

  test('The private and auth schemas are out of reach, for the service too', async () => {
    for (const client of [owner, connect(secretKey)]) {
      for (const request of [
        client.schema('auth').from('users').select(),
        client.schema('auth').rpc('uid'),
        client.schema('private').from('organization_state').select(),
        client.schema('private').rpc('caller_organizations'),
      ]) {
        expect(await request).toMatchObject({ data: null, error: { code: 'PGRST106' } });
      }
      for (const request of [
        client.from('users').select(),
        client.from('auth.users').select(),
        client.from('profiles').select('users(*)'),
        client.rpc('caller_organizations'),
        client.rpc('private.caller_organizations'),
      ]) {
        expect(await request).toMatchObject({ data: null, error: { code: expect.stringMatching(/^(PGRST|42P01)/) } });
      }
    }
  });
});

describe('keys', () => {
  const read = (client) => client.from('organizations').select('id').eq('id', org.id);

  test('A request with no key, or a wrong one, is refused whatever its token', async () => {
    const { session } = await dataOf(owner.auth.getSession());
    const authorization = `Bearer ${session.access_token}`;
    const status = async (key) => (await send('/rest/v1/organizations', { authorization, ...key })).status;
    expect(await status({})).toBe(401);
    expect(await status({ apikey: 'sb_publishable_wrong' })).toBe(401);
    expect(await status({ apikey: publishableKey })).toBe(200);
  });

  test('The publishable key alone is anon, and the secret key is the service', async () => {
    expect(await read(connect())).toMatchObject({ data: null, error: { code: '42501' } });
    expect(await dataOf(read(connect(secretKey)))).toEqual([{ id: org.id }]);
  });

  test('A token that another secret signed is refused', async () => {
    const token = await new SignJWT({ role: 'service_role' })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime('1h')
      .sign(new Uint8Array(32));
    expect(await read(connect(publishableKey, { Authorization: `Bearer ${token}` }))).toMatchObject({
      data: null,
      status: 401,
    });
  });

  test('Only the service recompiles facts', async () => {
    for (const [name, args] of [
      ['compile_org_permissions', { p_organization_id: org.id }],
      ['compile_user_permissions', { p_organization_id: org.id, p_user_id: org.owner }],
    ]) {
      await sql`delete from user_effective_permissions where user_id = ${org.owner}`;
      for (const client of [connect(), owner])
        expect(await client.rpc(name, args)).toMatchObject({ error: { code: '42501' } });
      expect(await dataOf(owner.rpc('projects_with', { p_permission: 'budgets.view' }))).toEqual([]);
      await dataOf(connect(secretKey).rpc(name, args));
      expect(await dataOf(owner.rpc('projects_with', { p_permission: 'budgets.view' }))).toHaveLength(2);
    }
  });
});
