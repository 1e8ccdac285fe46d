import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { interleave } from '../support/interleave';
import { createOrganization, emailOf, inHours } from '../support/organization';
import { DUPLICATE, FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused } = setUpScenario();

beforeAll(() =>
  sql.unsafe(`
    insert into permissions (key, description, is_delegable)
    values ('cash.pay', 'Pay', true), ('cash.check', 'Check', true), ('cash.audit', 'Audit', true);
    insert into permission_implications values ('cash.audit', 'cash.check');
    insert into role_permissions (role_id, permission_key)
    select r.id, p.key from roles r, permissions p where r.key in ('owner', 'manager') and p.key like 'cash.%'`),
);

let org, carl, mona, payer, checker, pair;
beforeEach(async () => {
  org = await createOrganization(sql);
  payer = await org.role('payer', ['cash.pay'], { scope: 'project' });
  checker = await org.role('checker', ['cash.check'], { scope: 'project' });
  carl = await org.member('Carl', { payer: org.alpha });
  mona = await org.member('Mona', { manager: null });
  pair = (await declare(org.owner)).id;
});

const declare = (who, permission_key = 'cash.pay', conflicting_key = 'cash.check') =>
  by(who).insert('duty_conflicts', { organization_id: org.id, permission_key, conflicting_key });
const write = (table, row) => by(org.owner).insert(table, { organization_id: org.id, ...row });
const assign = (role_id, columns = {}) => write('user_role_assignments', { user_id: carl, role_id, ...columns });
const violators = async () =>
  (await by(mona).call('list_duty_violations', org.id)).rows.map(({ member, project }) =>
    [member, project].join(' ').trim(),
  );

/** Each arranges something harmless, and gives the change that would complete the pair. */
const PATHS = {
  'an assignment': async () => () => assign(checker),
  'a future window': async () => () => assign(checker, { starts_at: inHours(500) }),
  'an implied permission': async () => () => by(org.owner).call('set_override', org.id, carl, 'cash.audit', 'allow'),
  'a role edit': async () => () =>
    by(org.owner).insert('role_permissions', { role_id: payer, permission_key: 'cash.check' }),
  'a base role': async () => () => by(org.owner).update('roles', payer, { base_role_id: checker }),
  'a delegation': async () => () =>
    write('delegations', {
      delegator_id: org.owner,
      delegate_id: carl,
      permission_key: 'cash.check',
      expires_at: inHours(1),
    }),
  async 'joining a group'() {
    const group = await org.group('Checkers', [], { checker: null });
    return () => by(mona).call('add_group_members', org.id, group, [carl]);
  },
  async 'a role given to a group'() {
    const group = await org.group('Crew', [carl]);
    return () => by(mona).call('assign_role', org.id, checker, { p_group_ids: [group] });
  },
  async 'a lifted deny'() {
    const deny = await org.override(carl, 'deny', 'cash.check');
    await assign(checker);
    return () => by(org.owner).call('lift_override', org.id, deny);
  },
  async 'restoring a member'() {
    await by(mona).call('set_member_status', org.id, carl, 'suspended');
    await org.assign(carl, 'checker');
    return () => by(mona).call('set_member_status', org.id, carl, 'active');
  },
  async 'a delegation that comes to life'() {
    const lena = await org.member('Lena');
    await org.delegate(lena, carl, 'cash.check');
    return () => assign(checker, { user_id: lena });
  },
  async 'a deleted role’s replacement'() {
    const old = await org.role('old', [], { scope: 'project' });
    await assign(old);
    return () => by(org.owner).call('delete_role', org.id, old, checker);
  },
  async 'an approved request'() {
    const request = await org.add('access_requests', { user_id: carl, role_id: checker, minutes: 5, reason: 'Please' });
    return () => by(mona).call('approve_request', org.id, request);
  },
  async 'switching a role on'() {
    const eligibility = await org.add('role_eligibilities', { user_id: carl, role_id: checker });
    return () => by(carl).call('activate_role', org.id, eligibility, 1, 'Now');
  },
  'the preview of a change': async () => () =>
    by(mona).call('preview_change', org.id, 'assign_role', sql.json({ p_role_id: checker, p_user_ids: [carl] })),
};

test.each(Object.keys(PATHS))('A violation through %s is refused, naming the member and the pair', async (path) => {
  const message = expect.stringMatching(/^Carl would hold both .*Pay.* and .*Check/);
  await refused({ code: '42501', detail: 'duty_conflict', message }, await PATHS[path]());
});

test('Another project, or another time, is no violation', async () => {
  await assign(checker, { project_id: org.beta });
  const change = inHours(5);
  await by(org.owner).update('user_role_assignments', { user_id: carl, role_id: payer }, { expires_at: change });
  await assign(checker, { project_id: org.alpha, starts_at: change });
  await refused('duty_conflict', () => assign(checker, { starts_at: new Date(change - 1) }));
});

test('Swapping one for the other in a role is judged by its end', async () => {
  const [{ name, description, rank, version }] = await admin.select('roles', payer);
  await by(org.owner).call('update_role', {
    p_organization_id: org.id,
    p_role_id: payer,
    p_version: version,
    p_name: name,
    p_description: description,
    p_rank: rank,
    p_base_role_id: null,
    p_permissions: ['cash.check'],
  });
  expect(await admin.select('user_effective_permissions', { user_id: carl })).toMatchObject([
    { permission_key: 'cash.check' },
  ]);
});

test('Of two changes at once that make a violation together, one is refused', async () => {
  const dora = await org.member('Dora');
  const give = (who, role) => ({ by: who, run: (tx) => tx`select assign_role(${org.id}, ${role}, ${[dora]})` });
  expect(await interleave(sql, give(mona, payer), give(org.owner, checker))).toEqual(['done', 'duty_conflict']);
});

test('Violations that predate the rule are listed, and block only what would widen them', async () => {
  await org.assign(carl, 'checker');
  expect(await violators()).toEqual(['Carl Alpha', 'Mona', 'Olive Owner']);
  await assign(await org.roleId('project_viewer'));
  await by(mona).insert('projects', { organization_id: org.id, slug: 'gamma', name: 'Gamma' });
  await refused('duty_conflict', () => assign(payer, { project_id: org.beta }));
});

test('Ownership has no end, so it passes only to someone who is denied one of the pair', async () => {
  const transfer = () => by(org.owner).update('organizations', org.id, { owner_id: carl });
  await org.add('duty_exceptions', {
    conflict_id: pair,
    user_id: carl,
    expires_at: inHours(24),
    reason: 'Agreed',
    approved_at: new Date(),
  });
  await refused('duty_conflict', transfer);
  await by(org.owner).call('set_override', org.id, carl, 'cash.check', 'deny');
  expect(await transfer()).toBe(1);
});

test('Deleting the one project in which a violator is denied adds no violation', async () => {
  await org.override(mona, 'deny', 'cash.pay', { project_id: org.alpha });
  await org.assign(mona, 'checker', { project_id: org.alpha });
  expect(await by(org.owner).delete('projects', org.alpha)).toBe(1);
});

test('An import that would complete a pair is refused at that row', async () => {
  const entries = sql.json([{ email: await emailOf(sql, carl), role_id: checker }]);
  expect(await by(mona).call('import_members', org.id, entries)).toMatchObject({
    is_applied: false,
    refusals: [{ entry: 1, reason: 'duty_conflict' }],
  });
});

test('Pairs are declared and removed only with duties.manage, once each', async () => {
  await refused(FORBIDDEN, () => declare(mona, 'cash.pay', 'cash.audit'));
  await refused(DUPLICATE, () => declare(org.owner, 'cash.check', 'cash.pay'));
  expect(await by(mona).delete('duty_conflicts', pair)).toBe(0);
  await by(org.owner).delete('duty_conflicts', pair);
  await assign(checker);
});

describe('an exception', () => {
  const propose = (who, { user = carl, project = null, until = inHours(24), reason = 'Short of staff' } = {}) =>
    by(who).call('propose_duty_exception', {
      p_organization_id: org.id,
      p_conflict_id: pair,
      p_user_id: user,
      p_project_id: project,
      p_expires_at: until,
      p_reason: reason,
    });
  const approve = (who, id) => by(who).call('approve_duty_exception', org.id, id);

  test('needs a reason, an end and a second admin, and covers nothing past its end', async () => {
    await refused('reason_required', () => propose(mona, { reason: '' }));
    await refused('end_required', () => propose(mona, { until: null }));
    await refused(FORBIDDEN, () => propose(carl));
    const id = await propose(mona);
    await refused('duty_conflict', () => assign(checker, { expires_at: inHours(2) }));
    await refused('second_admin', () => approve(mona, id));
    await approve(org.owner, id);

    await refused({ message: expect.stringContaining('longer than their exception') }, () => assign(checker));
    const assignment = await assign(checker, { expires_at: inHours(2) });
    await refused('duty_conflict', () => by(mona).call('remove_duty_exception', org.id, id));
    await by(mona).call('remove_assignment', org.id, assignment.id);
    await by(mona).call('remove_duty_exception', org.id, id);
    await refused('no_change', () => by(mona).call('remove_duty_exception', org.id, id));
  });

  test('in one project covers no other', async () => {
    await approve(org.owner, await propose(mona, { project: org.alpha }));
    await assign(checker, { expires_at: inHours(2) });
    await refused('duty_conflict', () => assign(payer, { project_id: org.beta }));
  });

  test('says what is wrong with a member who has gone, or a second approval', async () => {
    await refused('wrong_member', () => propose(mona, { user: crypto.randomUUID() }));
    const id = await propose(mona);
    await approve(org.owner, id);
    await refused('already_decided', () => approve(org.owner, id));
  });

  test('cannot be approved by whoever gains from it, or by two who do not answer for the rules', async () => {
    const own = await propose(mona, { user: org.owner });
    await refused('second_admin', () => approve(org.owner, own));
    const max = await org.member('Max', { manager: null });
    await refused(FORBIDDEN, () => approve(max, own));
  });
});
