import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { asAuth, deleteAccount } from '../support/accounts';
import { createOrganization, inHours } from '../support/organization';
import { FORBIDDEN, fingerprint, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();

let org;
beforeEach(async () => {
  org = await createOrganization(sql);
});

const primaryOwner = async () => (await admin.select('organizations', org.id))[0].owner_id;

describe('profiles', () => {
  test('An account gets a profile whose address is in lower case, and follows the account’s', async () => {
    const id = randomUUID();
    await asAuth(
      sql,
    )`insert into auth.users (id, email, raw_user_meta_data) values (${id}, 'Ada@Example.TEST', '{"name": " Ada "}')`;
    expect(await admin.select('profiles', id)).toMatchObject([{ email: 'ada@example.test', full_name: 'Ada' }]);
    await asAuth(sql)`update auth.users set email = 'LOVELACE@example.test' where id = ${id}`;
    expect(await admin.select('profiles', id)).toMatchObject([{ email: 'lovelace@example.test', full_name: 'Ada' }]);
  });

  test('An overlong name, or no address, does not stop a sign-up', async () => {
    const id = randomUUID();
    await asAuth(
      sql,
    )`insert into auth.users (id, raw_user_meta_data) values (${id}, ${sql.json({ full_name: 'x'.repeat(500) })})`;
    expect(await admin.select('profiles', id)).toMatchObject([{ email: null, full_name: 'x'.repeat(200) }]);
  });

  test('People change their own name, but not their address or another’s name', async () => {
    const carl = await org.member('Carl');
    await refused(FORBIDDEN, () => by(carl).update('profiles', carl, { email: 'boss@example.test' }));
    await missed(() => by(org.owner).update('profiles', carl, { full_name: 'Karl' }));
    expect(await by(carl).update('profiles', carl, { full_name: 'Karl' })).toBe(1);
  });
});

describe('deleting an account as Auth', () => {
  test('It clears the person’s access, keeps what they made for others, and keeps history', async () => {
    const otto = await org.member('Otto', { owner: null });
    const carl = await org.member('Carl');
    const make = (table, row) => by(otto).insert(table, { organization_id: org.id, ...row });
    await make('projects', { slug: 'gamma', name: 'Gamma' });
    await make('budgets', { project_id: org.alpha, name: 'Shoot' });
    await make('user_role_assignments', {
      user_id: carl,
      role_id: await org.roleId('project_viewer'),
      project_id: org.alpha,
    });
    await make('user_permission_overrides', { user_id: carl, effect: 'deny', permission_key: 'budgets.create' });
    await make('delegations', { delegate_id: carl, permission_key: 'budgets.edit', expires_at: inHours(1) });
    await admin.update('projects', org.alpha, { archived_at: new Date() });
    const history = await admin.select('audit_log', { actor_id: otto });

    await deleteAccount(sql, otto);
    const [left, empty] = [await fingerprint(sql, otto), await fingerprint(sql, '^$')];
    expect(Object.keys(left).filter((table) => left[table] !== empty[table])).toEqual(['audit_log']);
    expect(await admin.select('audit_log', { actor_id: otto })).toEqual(history);
    expect(history[0].labels.actor).toBe('Otto');
    expect(await admin.select('audit_log', { member_id: otto, action: 'member.deleted' })).toMatchObject([
      { actor_role: 'supabase_auth_admin' },
    ]);
    expect(await heldIn(org, carl, 'budgets.edit')).toEqual([]);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
    expect(await admin.select('budgets', { organization_id: org.id })).toHaveLength(1);
  });

  test('A primary owner is succeeded by the longest-standing active, permanent owner', async () => {
    await org.member('Sue', { owner: null }, { status: 'suspended' });
    await org.assign(await org.member('Tess'), 'owner', { expires_at: inHours(1) });
    const otto = await org.member('Otto', { owner: null });
    await org.member('Newest', { owner: null });
    await deleteAccount(sql, org.owner);
    expect(await primaryOwner()).toBe(otto);
    expect(await heldIn(org, org.owner, 'projects.view')).toEqual([]);
  });

  test('An owner who is denied administration is passed over, since a primary owner cannot be', async () => {
    const otto = await org.member('Otto', { owner: null });
    await org.override(otto, 'deny', 'settings.manage');
    const newest = await org.member('Newest', { owner: null });
    await deleteAccount(sql, org.owner);
    expect(await primaryOwner()).toBe(newest);
  });

  test('With no other owner the organization stays, and only the service can give it one', async () => {
    const mona = await org.member('Mona', { manager: null });
    await deleteAccount(sql, org.owner);
    expect(await primaryOwner()).toBeNull();
    await refused('primary_owner_only', () => by(mona).update('organizations', org.id, { owner_id: mona }));
    await by('service_role').update('organizations', org.id, { owner_id: mona });
    expect(await by(mona).call('is_org_owner', org.id)).toBe(true);
  });
});
