import { beforeEach, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { CHECK, FOREIGN_KEY, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();

let org, lena, dana, theo;
beforeEach(async () => {
  org = await createOrganization(sql);
  await org.role('accountant', ['budgets.edit'], { base_role_id: await org.roleId('project_member') });
  lena = await org.member('Lena', { accountant: org.alpha });
  dana = await org.member('Dana', { project_member: org.alpha });
  theo = await org.member('Theo', { project_member: org.alpha });
});

async function lend(who, to, columns = {}) {
  const row = { project_id: org.alpha, permission_key: 'budgets.edit', expires_at: inHours(5), ...columns };
  return (await by(who).insert('delegations', { organization_id: org.id, delegate_id: to, ...row })).id;
}

test('A member lends only what they hold, and only where they hold it', async () => {
  await refused('cannot_give', () => lend(lena, dana, { permission_key: 'budgets.create' }));
  await refused('missing_permission', () => lend(lena, dana, { project_id: org.beta }));
  await refused('missing_permission', () => lend(lena, dana, { project_id: null }));
  await lend(lena, dana);
  expect(await heldIn(org, dana, 'budgets.edit')).toEqual(['alpha']);
});

test('Lending takes delegations.create', async () => {
  const deny = await org.override(lena, 'deny', 'delegations.create');
  await refused('missing_permission', () => lend(lena, dana));
  await admin.delete('user_permission_overrides', deny);
  await lend(lena, dana);
});

test('Nobody lends in another’s name, or passes on what was lent', async () => {
  await refused('not_delegator', () => lend(org.owner, dana, { delegator_id: lena }));
  await lend(lena, dana);
  await refused('cannot_give', () => lend(dana, theo, { expires_at: inHours(1) }));
});

test('A delegation has an end, no later than the delegator’s own', async () => {
  await refused({ code: '23502' }, () => lend(lena, dana, { expires_at: null }));
  await admin.update('user_role_assignments', { user_id: lena }, { expires_at: inHours(4) });
  await refused('cannot_give', () => lend(lena, dana));
  const id = await lend(lena, dana, { expires_at: inHours(3) });
  await refused(CHECK, () => sql`update delegations set expires_at = 'infinity' where id = ${id}`);
});

test('Administration cannot be delegated, by anyone', async () => {
  await refused('not_delegable', () => lend(org.owner, dana, { permission_key: 'members.manage' }));
  await refused('not_delegable', () => org.delegate(org.owner, dana, 'roles.manage'));
  await lend(org.owner, dana, { permission_key: 'projects.view' });
});

test('The delegate is another member of the same organization', async () => {
  const { owner: outsider } = await createOrganization(sql);
  await refused(CHECK, () => lend(lena, lena));
  await refused(FOREIGN_KEY, () => lend(lena, outsider));
  await lend(lena, dana);
});

test('Only the delegator extends a delegation, though an admin may shorten it', async () => {
  const id = await lend(lena, dana);
  const endIn = (who, hours) => by(who).update('delegations', id, { expires_at: inHours(hours) });
  await missed(() => endIn(dana, 9));
  await refused('not_delegator', () => endIn(org.owner, 9));
  expect([await endIn(org.owner, 1), await endIn(lena, 9)]).toEqual([1, 1]);
});

test('Either party or an admin sees and ends a delegation, and a bystander does neither', async () => {
  for (const who of [lena, dana, org.owner]) {
    const id = await lend(lena, dana);
    expect(await by(theo).select('delegations', id)).toEqual([]);
    await missed(() => by(theo).delete('delegations', id));
    expect(await by(who).delete('delegations', id)).toBe(1);
    expect(await heldIn(org, dana, 'budgets.edit')).toEqual([]);
  }
});

test('Removing the delegator ends what they lent', async () => {
  await lend(lena, dana);
  await by(org.owner).call('remove_member', org.id, lena);
  expect(await heldIn(org, dana, 'budgets.edit')).toEqual([]);
});
