import { beforeAll, expect, test } from 'vitest';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization, createUser, emailOf, inHours } from '../support/organization';

const { sql, signInAs } = setUpApi();

let org, owner, viewer;
beforeAll(async () => {
  org = await createOrganization(sql);
  owner = await signInAs(org.owner);
  viewer = await org.roleId('project_viewer');
});

const call = (name, args = {}) => dataOf(owner.rpc(name, { p_organization_id: org.id, ...args }));

test('An invitation is sent, resent, read and accepted, and another is revoked', async () => {
  const ninaId = await createUser(sql, 'Nina');
  const [nina, email] = [await signInAs(ninaId), await emailOf(sql, ninaId)];
  const p_roles = [{ role_id: viewer, project_id: org.alpha, expires_at: null }];
  const { links } = await call('invite_members', { p_emails: [email.toUpperCase()], p_roles });
  const { token } = await call('resend_invitation', { p_invitation_id: links[0].id, p_project_id: null });

  expect(await dataOf(nina.rpc('get_invitation', { p_token: token }))).toMatchObject({ roles: [{ project: 'Alpha' }] });
  expect(await dataOf(nina.rpc('accept_invitation', { p_token: token }))).toMatchObject({ slug: org.slug });
  expect(await dataOf(nina.from('projects').select('slug'))).toEqual([{ slug: 'alpha' }]);
  expect((await nina.rpc('accept_invitation', { p_token: token })).error).toMatchObject({
    details: 'already_accepted',
  });

  const p_emails = ['o\'neil,"{x}"@example.test'];
  const other = await call('invite_members', { p_emails, p_roles: [], p_kind: 'partner' });
  expect((await call('list_members', { p_status: 'invited' })).rows).toMatchObject([{ email: p_emails[0] }]);
  await call('revoke_invitation', { p_invitation_id: other.links[0].id });
  expect((await call('list_members', { p_status: 'invited' })).total).toBe(0);
  await expect(call('invite_members', { p_emails: [] })).rejects.toMatchObject({ details: 'invalid_email' });
});

test('A group’s role is previewed, given, explained and taken away', async () => {
  const [carl, p_group_id] = [await org.member('Carl'), await org.group('Crew')];
  await call('add_group_members', { p_group_id, p_user_ids: [carl] });
  const change = { p_role_id: viewer, p_user_ids: [], p_group_ids: [p_group_id], p_project_ids: null };
  expect(await call('preview_change', { p_function: 'assign_role', p_arguments: change })).toMatchObject({
    changes: [{ effect: 'gain', members: [{ name: 'Carl' }], projects: null }],
  });

  await call('assign_role', { ...change, p_starts_at: null, p_expires_at: inHours(1).toISOString() });
  const question = { p_user_id: carl, p_permission: 'projects.view' };
  expect(await call('explain_access', question)).toMatchObject({ allowed: true, reasons: [{ kind: 'role' }] });
  expect(await call('list_holders', { p_permission: 'projects.view', p_search: 'carl' })).toMatchObject({ total: 1 });
  expect(await call('list_groups')).toMatchObject({ rows: [await call('get_group', { p_group_id })] });
  expect((await call('get_access_overview')).expiring.rows).toMatchObject([{ holder: 'Crew' }]);

  await call('set_override', { ...question, p_effect: 'deny', p_project_ids: [org.beta] });
  const view = (p_project_id) => call('get_member_view', { p_user_id: carl, p_project_id });
  expect([await view(null), await view(org.beta)]).toMatchObject([
    { permissions: ['projects.view'] },
    { permissions: [] },
  ]);
  await call('remove_group_member', { p_group_id, p_user_id: carl });
  await call('delete_group', { p_group_id });
  expect(await call('get_group', { p_group_id })).toBeNull();
});

test('A delegation is offered, listed and ended', async () => {
  expect(await call('get_lendable_permissions', { p_project_id: org.alpha })).toEqual(
    expect.arrayContaining(['projects.view']),
  );
  const id = await org.delegate(org.owner, await org.member('Dora'), 'projects.view');
  expect((await call('list_delegations', { p_delegator_id: null })).rows).toMatchObject([{ id, delegate: 'Dora' }]);
  await call('end_delegation', { p_delegation_id: id });
  expect(await call('list_delegations')).toEqual({ total: 0, rows: [] });
});
