import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { interleave } from '../support/interleave';
import { addNoteKeys } from '../support/notes';
import { createOrganization, inHours } from '../support/organization';
import { CHECK, DUPLICATE, FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn, changesNothing } = setUpScenario();

beforeAll(() => addNoteKeys(sql));

let org, carl, mona, viewer;
beforeEach(async () => {
  org = await createOrganization(sql);
  carl = await org.member('Carl', { member: null, project_viewer: org.alpha });
  mona = await org.member('Mona', { manager: null });
  viewer = await org.roleId('project_viewer');
});

const ask = async (who, columns) =>
  (
    await by(who).insert('access_requests', {
      organization_id: org.id,
      minutes: 120,
      reason: 'For the audit',
      ...columns,
    })
  ).id;
const approve = (who, id, ...more) => by(who).call('approve_request', org.id, id, ...more);
const listed = async (who, show) => (await by(who).call('list_requests', org.id, show)).rows;
const waitingFor = async (who) => (await by(who).call('get_workspace', org.slug)).waiting.requests;
const minutesLeft = ({ expires_at }) => Math.round((expires_at - Date.now()) / 60_000);

describe('a request', () => {
  test('Approval makes an ordinary assignment that ends, for the time asked or less', async () => {
    const id = await ask(carl, { role_id: viewer });
    await refused('too_long', () => approve(mona, id, 121));
    await approve(mona, id, 30, 'Half an hour will do');

    const [assignment] = await admin.select('user_role_assignments', { user_id: carl, created_by: mona });
    expect(minutesLeft(assignment)).toBe(30);
    expect(await heldIn(org, carl, 'projects.view')).toContain('beta');
    expect(await listed(carl, 'mine')).toMatchObject([
      { status: 'approved', decider: 'Mona', note: 'Half an hour will do' },
    ]);
  });

  test('A permission becomes an allow in its scope, and is previewed like any change', async () => {
    const id = await ask(carl, { permission_key: 'members.access.view', project_id: org.alpha });
    await changesNothing(async () => {
      const preview = await by(org.owner).call(
        'preview_change',
        org.id,
        'approve_request',
        sql.json({ p_request_id: id }),
      );
      expect(preview).toMatchObject({ gaining: 1, losing: 0 });
    });
    await approve(org.owner, id);
    expect(await heldIn(org, carl, 'members.access.view')).toEqual(['alpha']);
    expect(minutesLeft((await admin.select('user_permission_overrides', { user_id: carl }))[0])).toBe(120);
  });

  test('It waits for those who could grant it, and nobody else can decide it', async () => {
    const [alphas, betas] = [
      await org.member('Al', { project_admin: org.alpha }),
      await org.member('Bea', { project_admin: org.beta }),
    ];
    await org.role('reader', ['notes.view'], { scope: 'project' });
    await org.override(alphas, 'allow', 'notes.view');
    const id = await ask(carl, { role_id: await org.roleId('reader'), project_id: org.alpha });

    expect(await Promise.all([alphas, betas, mona, carl].map(waitingFor))).toEqual([1, 0, 0, 0]);
    expect(await listed(betas, 'all')).toEqual([]);
    await refused('cannot_give', () => approve(mona, id));
    await refused('cannot_give', () => by(mona).call('refuse_request', org.id, id, 'No'));
    await refused(FORBIDDEN, () => approve(betas, id));
    expect(await by(alphas).select('private.request_digest')).toMatchObject([
      { line: 'Acme: Carl asks for reader, in Alpha' },
    ]);
  });

  test('Nobody decides their own, asks for another or sets the outcome', async () => {
    const id = await ask(org.owner, { role_id: viewer });
    await refused('not_yourself', () => approve(org.owner, id));
    await refused(FORBIDDEN, () => ask(carl, { role_id: viewer, user_id: mona }));
    await refused(FORBIDDEN, () => ask(carl, { role_id: viewer, status: 'approved' }));
    await refused(FORBIDDEN, () => by(org.owner).update('access_requests', id, { status: 'approved' }));
  });

  test('An approver gives no longer than they hold, and a refused grant leaves it waiting', async () => {
    await org.role('reader', ['notes.view']);
    await org.override(mona, 'allow', 'notes.view', { expires_at: inHours(1) });
    const id = await ask(carl, { role_id: await org.roleId('reader') });
    await refused(FORBIDDEN, () => approve(mona, id));
    await approve(mona, id, 30);
  });

  test('Two who approve together make one grant', async () => {
    const id = await ask(carl, { role_id: viewer });
    const run = (tx) => tx`select approve_request(${org.id}, ${id})`;
    expect(await interleave(sql, { by: mona, run }, { by: org.owner, run })).toEqual(['done', 'already_decided']);
    expect(await admin.select('user_role_assignments', { user_id: carl, role_id: viewer })).toHaveLength(2);
  });

  test('A refusal needs a note, and gives nothing', async () => {
    const id = await ask(carl, { role_id: viewer });
    await refused('reason_required', () => by(mona).call('refuse_request', org.id, id, ' '));
    await by(mona).call('refuse_request', org.id, id, 'Not this quarter');
    await refused('already_decided', () => approve(org.owner, id));
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
  });

  test('Only its maker withdraws it, and it lapses with no job', async () => {
    let id = await ask(carl, { role_id: viewer });
    await refused(DUPLICATE, () => ask(carl, { role_id: viewer }));
    await refused(FORBIDDEN, () => by(mona).call('withdraw_request', org.id, id));
    await by(carl).call('withdraw_request', org.id, id);
    await refused('already_decided', () => approve(mona, id));

    id = await ask(carl, { role_id: viewer });
    await admin.update('access_requests', id, { lapses_at: inHours(-1) });
    await refused('lapsed', () => approve(mona, id));
    expect(await waitingFor(mona)).toBe(0);
    expect((await listed(carl, 'mine')).map(({ status }) => status)).toEqual(['lapsed', 'withdrawn']);
  });

  test('Bad requests are refused by name', async () => {
    const foreign = await (await createOrganization(sql)).role('foreign');
    await refused(CHECK, () => ask(carl, { role_id: viewer, reason: ' ' }));
    await refused(CHECK, () => ask(carl, { role_id: viewer, minutes: 0 }));
    await refused('unknown_project', () => ask(carl, { role_id: viewer, project_id: org.beta }));
    await refused('scope_mismatch', () => ask(carl, { permission_key: 'roles.manage', project_id: org.alpha }));
    await refused({}, () => ask(carl, { role_id: foreign }));
    await sql`insert into access_requests (organization_id, user_id, permission_key, minutes, reason)
      select ${org.id}, ${carl}, key, 1, 'Why' from permissions limit 20`;
    await refused('limit_reached', () => ask(carl, { role_id: viewer }));
  });
});

describe('being eligible', () => {
  const makeEligible = async (who, columns = {}) =>
    (
      await by(who).insert('role_eligibilities', {
        organization_id: org.id,
        user_id: carl,
        role_id: viewer,
        project_id: org.beta,
        max_hours: 4,
        ...columns,
      })
    ).id;
  const activate = (who, id, hours = 2, reason = 'An incident') =>
    by(who).call('activate_role', org.id, id, hours, reason);
  const switchedOn = (eligibility_id) => admin.select('user_role_assignments', { eligibility_id });

  test('It gives nothing until the member switches it on, with a reason and within its hours', async () => {
    const id = await makeEligible(mona);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
    await refused('too_long', () => activate(carl, id, 5));
    await refused('reason_required', () => activate(carl, id, 2, ''));
    await refused('not_eligible', () => activate(mona, id));

    await activate(carl, id);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha', 'beta']);
    expect((await switchedOn(id)).map(minutesLeft)).toEqual([120]);
    await refused('already_on', () => activate(carl, id));
    await by(carl).call('deactivate_role', org.id, id);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
    await refused('no_change', () => by(carl).call('deactivate_role', org.id, id));
  });

  test('The role ends with the eligibility, at its date or when it is removed', async () => {
    const id = await makeEligible(mona, { expires_at: inHours(1) });
    await activate(carl, id, 4);
    expect((await switchedOn(id)).map(minutesLeft)).toEqual([60]);
    await by(mona).call('remove_eligibility', org.id, id);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
    await refused('no_change', () => by(mona).call('remove_eligibility', org.id, id));

    const ended = await org.add('role_eligibilities', { user_id: carl, role_id: viewer, expires_at: inHours(-1) });
    await refused('not_eligible', () => activate(carl, ended));
  });

  test('A switched-on role that an admin extends is theirs, so removing the eligibility cannot unseat an owner', async () => {
    const id = await makeEligible(org.owner, { role_id: await org.roleId('owner'), project_id: null });
    await activate(carl, id);
    const [{ id: assignment }] = await switchedOn(id);
    await by(org.owner).update('user_role_assignments', assignment, { expires_at: inHours(1) });
    expect(await switchedOn(id)).toHaveLength(1);

    await by(org.owner).update('user_role_assignments', assignment, { expires_at: null });
    await by(org.owner).update('organizations', org.id, { owner_id: carl });
    await by(org.owner).call('remove_eligibility', org.id, id);
    expect(await heldIn(org, carl, 'members.manage')).toContain('organization');
  });

  test('Making someone eligible takes what giving the role takes', async () => {
    const reader = await org.role('reader', ['notes.view'], { scope: 'project' });
    await refused('cannot_give', () => makeEligible(mona, { role_id: reader }));
    await refused('rank', async () => makeEligible(mona, { role_id: await org.roleId('owner'), project_id: null }));
    await refused('not_yourself', () => makeEligible(mona, { user_id: mona }));
    await refused(FORBIDDEN, () => makeEligible(carl));
    const id = await makeEligible(mona);
    await missed(() => by(carl).delete('role_eligibilities', id));
  });

  test('Lifting a deny counts as giving what the member could then switch on', async () => {
    const al = await org.member('Al', { project_admin: org.beta });
    await org.override(al, 'allow', 'notes.view');
    const deny = await org.override(carl, 'deny', 'notes.view', { project_id: org.beta });
    const role_id = await org.role('editor', ['notes.edit'], { scope: 'project' });
    const id = await org.add('role_eligibilities', { user_id: carl, role_id, project_id: org.beta });
    await refused('cannot_give', () => by(al).call('lift_override', org.id, deny));
    await admin.delete('role_eligibilities', id);
    await by(al).call('lift_override', org.id, deny);
  });

  test('It follows a deleted role to its replacement, and rank protects it as it does an assignment', async () => {
    const old = await org.role('old', [], { scope: 'project' });
    await org.override(mona, 'allow', 'roles.manage');
    await makeEligible(mona, { role_id: old });
    await org.add('role_eligibilities', { user_id: await org.member('Max', { manager: null }), role_id: old });
    await refused('rank', () => by(mona).call('delete_role', org.id, old));
    await by(org.owner).call('delete_role', org.id, old, viewer);
    expect(await admin.select('role_eligibilities', { user_id: carl })).toMatchObject([
      { role_id: viewer, max_hours: 4 },
    ]);
  });

  test('A suspended member cannot switch it on', async () => {
    const id = await makeEligible(mona);
    await by(mona).call('set_member_status', org.id, carl, 'suspended');
    await refused(FORBIDDEN, () => activate(carl, id));
  });
});
