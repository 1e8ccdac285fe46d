import { beforeEach, expect, test } from 'vitest';
import { createOrganization, createUser } from '../support/organization';
import { CHECK, EVERYWHERE, FORBIDDEN, FOREIGN_KEY, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, heldIn } = setUpScenario();
const KEY = 'system.platform.admin';

let org, operator;
beforeEach(async () => {
  org = await createOrganization(sql);
  operator = await createUser(sql, 'Opal');
  await admin.insert('private.platform_operators', { user_id: operator });
});

const suspend = (who, isSuspended = true, reason = 'Unpaid') =>
  by(who).call('set_organization_suspended', org.id, isSuspended, reason);

test('No tenant can give the operators’ permission, and neither can the service', async () => {
  const user_id = await org.member('Mia');
  const owner = by(org.owner);
  await refused('cannot_give', () => owner.call('set_override', org.id, user_id, KEY, 'allow'));
  await refused(FOREIGN_KEY, () => owner.call('create_role', org.id, 'Root', 'organization', 5, [KEY]));
  await refused(CHECK, () => admin.insert('permissions', { key: KEY }));
  for (const who of [org.owner, operator, 'service_role']) {
    await refused(FORBIDDEN, () => by(who).insert('private.platform_operators', { user_id }));
  }
  expect([await owner.call('is_platform_admin'), await by(operator).call('is_platform_admin')]).toEqual([false, true]);
  expect(await admin.select('audit_log', { action: 'operator.created', member_id: operator })).toHaveLength(1);
});

test('An operator sees each organization’s size, and nothing inside it', async () => {
  await org.member('Mia');
  expect(await by(operator).call('list_organizations', org.slug)).toEqual({
    total: 1,
    rows: [
      {
        id: org.id,
        slug: org.slug,
        name: 'Acme',
        created_at: expect.any(String),
        suspended_at: null,
        members: 2,
        projects: 2,
      },
    ],
  });
  const { rows } = await by(operator).call('list_organizations', { p_sort: 'members', p_descending: true });
  expect(rows.map(({ members }) => members)).toEqual(rows.map(({ members }) => members).sort((a, b) => b - a));
  for (const table of ['organizations', 'projects', 'organization_members', 'audit_log', 'user_role_assignments']) {
    expect(await by(operator).select(table), table).toEqual([]);
  }
  await refused('not_operator', () => by(org.owner).call('list_organizations'));
});

test('Only an operator suspends an organization, with a reason, and no tenant undoes it', async () => {
  await refused('not_operator', () => suspend(org.owner));
  await refused(FORBIDDEN, () => by(org.owner).update('organizations', org.id, { suspended_at: new Date() }));
  await refused('reason_required', () => suspend(operator, true, ' '));
  await suspend(operator);
  await refused('no_change', () => suspend(operator));
  await refused('not_operator', () => suspend(org.owner, false));
});

test('Suspension shuts out staff and portal members at once, and restoring gives back the same access', async () => {
  const customer = await org.member('Cy', {}, { kind: 'customer' });
  const other = await createOrganization(sql);
  await suspend(operator);

  for (const who of [org.owner, customer]) {
    expect(await by(who).call('get_permission_snapshot', org.id)).toBeNull();
    expect(await by(who).call('get_my_organizations')).toEqual([]);
    expect(await by(who).call('get_my_suspended_organizations')).toEqual([{ slug: org.slug, name: 'Acme' }]);
    expect(await by(who).select('projects')).toEqual([]);
  }
  await refused('not_member', () =>
    by(org.owner).insert('projects', { organization_id: org.id, slug: 'new', name: 'New' }),
  );
  expect(await by(org.owner).call('explain_access', org.id, org.owner, 'projects.view')).toMatchObject({
    allowed: false,
    reasons: [{ kind: 'suspended' }],
  });
  const late = await org.member('Late', { manager: null });
  expect(await heldIn(org, late, 'projects.view')).toEqual([]);
  expect(await heldIn(other, other.owner, 'projects.view')).toEqual(EVERYWHERE);

  await suspend(operator, false, 'Paid');
  expect(await heldIn(org, late, 'projects.view')).toEqual(EVERYWHERE);
  const entries = await by(org.owner).select('audit_log', { actor_id: operator });
  expect(entries.map(({ reason }) => reason).sort()).toEqual(['Paid', 'Unpaid']);
});
