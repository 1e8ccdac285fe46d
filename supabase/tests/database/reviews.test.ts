import { beforeEach, expect, test } from 'vitest';
import { phraseText } from '@/lib/audit/phrase';
import { sentenceOf } from '@/lib/audit/sentence';
import { deleteAccount } from '../support/accounts';
import { createOrganization, inHours } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, heldIn } = setUpScenario();

let org, mona, rita, carl, crew;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  rita = await org.member('Rita', { project_viewer: org.beta });
  carl = await org.member('Carl', { project_viewer: org.alpha });
  crew = await org.group('Crew', [carl, rita], { project_member: org.alpha });
  await org.override(carl, 'allow', 'projects.view', { project_id: org.alpha });
  await org.delegate(mona, carl, 'projects.view');
});

const start = (who = mona, options = {}) =>
  by(who).call('start_review', org.id, 'Spring', [rita, mona], inHours(48), options);
const itemsOf = async (review, show = 'all', who = mona) =>
  (await by(who).call('list_review_items', org.id, review, show)).rows;
const named = (items) => items.map(({ holder, kind }) => `${holder}: ${kind}`);
const summaryOf = async (review) => (await by(mona).call('list_reviews', org.id, review)).rows[0];
const close = (who, review) => by(who).call('close_review', org.id, review);
async function decide(who, review, decision, pattern) {
  const positions = (await itemsOf(review))
    .filter((item) => pattern.test(named([item])))
    .map(({ position }) => position);
  return by(who).call('decide_review_items', org.id, review, positions, decision);
}

test('It lists every kind of grant in the organization, a project or a role', async () => {
  await org.assign(carl, 'project_auditor', { expires_at: inHours(-1) });
  await org.add('role_eligibilities', {
    user_id: carl,
    role_id: await org.roleId('project_admin'),
    project_id: org.beta,
  });
  const carls = async (options) => named(await itemsOf(await start(mona, options))).filter((line) => /^C/.test(line));
  expect(await carls()).toEqual([
    'Carl: allow',
    'Carl: assignment',
    'Carl: delegation',
    'Carl: eligibility',
    'Carl: group_member',
    'Crew: group_assignment',
  ]);
  expect(await carls({ p_project_id: org.beta })).toEqual(['Carl: eligibility']);
  expect(await carls({ p_role_id: await org.roleId('project_member') })).toEqual([
    'Carl: group_member',
    'Crew: group_assignment',
  ]);
});

test('Hints mark a redundant override, a suspended holder and sensitive access with no end', async () => {
  await org.member('Sid', { member: null }, { status: 'suspended' });
  await org.override(rita, 'allow', 'sensitive_data.project.view');
  await org.override(mona, 'allow', 'sensitive_data.project.view', { expires_at: inHours(1) });
  const hinted = (await itemsOf(await start(), 'hinted')).filter(({ holder }) => holder !== 'Olive Owner');
  expect(hinted.map(({ holder, hints }) => `${holder}: ${hints}`)).toEqual([
    'Carl: redundant',
    'Rita: permanent_sensitive',
    'Sid: suspended',
  ]);
});

test('The log keeps a decision that another reviewer overrules, and no other', async () => {
  const review = await start();
  await decide(rita, review, 'keep', /^Carl: assignment/);
  await decide(rita, review, 'revoke', /^Carl: assignment/);
  await decide(mona, review, 'keep', /^Carl: (assignment|allow)/);
  const entries = await by(org.owner).call('list_audit_entries', org.id, { p_kind: 'review' });
  expect(entries.map((each) => phraseText(sentenceOf(each), 'UTC'))).toEqual([
    'Mona overruled Rita in the review Spring, to keep “Project Viewer” for Carl.',
    'Mona started the review Spring.',
  ]);
});

test('Only a reviewer decides, and never on what they hold themselves or through a group', async () => {
  const review = await start();
  await refused('not_reviewer', () => decide(org.owner, review, 'keep', /^Carl/));
  await refused(FORBIDDEN, () => decide(carl, review, 'keep', /^Mona/));
  await refused('not_yourself', () => decide(rita, review, 'keep', /^(Carl|Rita: assignment)/));
  await refused('not_yourself', () => decide(rita, review, 'keep', /^Crew/));
  expect(await itemsOf(review, 'all', carl)).toEqual([]);

  await decide(rita, review, 'revoke', /^Carl/);
  expect(await summaryOf(review)).toMatchObject({ decided: 4, to_revoke: 4, closed_at: null });
  expect(await heldIn(org, carl, 'projects.view')).not.toEqual([]);
  expect((await by(rita).call('get_workspace', org.slug)).waiting.reviews).toBe(1);
});

test('Closing revokes under the ordinary rules, and lists what it could not', async () => {
  const review = await start();
  await decide(rita, review, 'revoke', /^(Carl|Olive)/);
  await decide(mona, review, 'keep', /^Rita/);
  await admin.delete('delegations', { delegate_id: carl });
  await refused(FORBIDDEN, () => close(rita, review));
  await close(mona, review);

  const items = await itemsOf(review);
  expect(Object.fromEntries(items.map((item) => [named([item]), item.outcome]))).toEqual({
    'Carl: allow': 'failed',
    'Carl: assignment': 'revoked',
    'Carl: delegation': 'gone',
    'Carl: group_member': 'revoked',
    'Crew: group_assignment': 'undecided',
    'Mona: assignment': 'undecided',
    'Olive Owner: assignment': 'failed',
    'Rita: assignment': 'kept',
    'Rita: group_member': 'kept',
  });
  expect(items.every(({ outcome, failure }) => (outcome === 'failed') === Boolean(failure))).toBe(true);
  expect(await admin.select('group_members', { group_id: crew })).toMatchObject([{ user_id: rita }]);
  expect(await admin.select('audit_log', { member_id: carl, action: 'assignment.deleted' })).toMatchObject([
    { actor_id: mona, reason: 'Revoked in the review Spring' },
  ]);
});

test('A grant that has become another since the start is left alone', async () => {
  const review = await start();
  await decide(rita, review, 'revoke', /^Carl: (allow|assignment)/);
  await by(org.owner).update('user_permission_overrides', { user_id: carl }, { effect: 'deny' });
  await by(org.owner).update('user_role_assignments', { user_id: carl }, { project_id: org.beta });
  await close(org.owner, review);

  expect(await admin.select('user_permission_overrides', { user_id: carl })).toHaveLength(1);
  expect(await admin.select('user_role_assignments', { user_id: carl })).toHaveLength(1);
  expect(await itemsOf(review, 'revoke')).toMatchObject([{ outcome: 'gone' }, { outcome: 'gone' }]);
});

test('A grant that was removed and given again is not reported as gone', async () => {
  await org.assign(rita, 'project_viewer', { project_id: org.beta, expires_at: inHours(5) });
  const review = await start();
  await decide(rita, review, 'revoke', /^Carl: assignment/);
  const twin = (await itemsOf(review)).find(({ holder, expires_at }) => holder === 'Rita' && expires_at);
  await by(mona).call('decide_review_items', org.id, review, [twin.position], 'revoke');
  await by(mona).delete('user_role_assignments', { user_id: carl });
  await by(mona).call('assign_role', org.id, await org.roleId('project_viewer'), [carl], {
    p_project_ids: [org.alpha],
  });
  await close(mona, review);

  expect(await itemsOf(review, 'revoke')).toMatchObject([
    { holder: 'Carl', outcome: 'failed', failure: expect.stringContaining('given again') },
    { holder: 'Rita', outcome: 'revoked' },
  ]);
});

test('A deny is lifted after the grants that it held back have gone', async () => {
  await org.assign(carl, 'project_auditor', { project_id: org.alpha });
  await org.group('Admins', [carl], { project_admin: org.alpha });
  await org.override(carl, 'deny', 'members.manage');
  await org.add('duty_conflicts', { permission_key: 'members.manage', conflicting_key: 'audit.view' });
  const review = await start();
  await decide(rita, review, 'revoke', /^Carl: (deny|group_member)/);
  await close(org.owner, review);
  expect(await itemsOf(review, 'failed')).toEqual([]);
});

test('A reviewer who takes another’s name is still told apart', async () => {
  const review = await start();
  await by(rita).update('profiles', rita, { full_name: 'Mona' });
  await decide(rita, review, 'revoke', /^Carl: allow/);
  expect(await itemsOf(review, 'revoke')).toMatchObject([{ decided_by: 'Mona', decider_id: rita }]);
});

test('The report is frozen, whatever is deleted later', async () => {
  const review = await start();
  await decide(mona, review, 'keep', /^Carl/);
  await close(org.owner, review);
  const report = await itemsOf(review);

  await refused('review_closed', () => decide(mona, review, 'revoke', /^Carl/));
  await refused('review_closed', () => close(org.owner, review));
  await refused('append_only', () =>
    admin.update('private.review_items', { review_id: review }, { decision: 'revoke' }),
  );
  await deleteAccount(sql, carl);
  await admin.delete('projects', org.alpha);
  expect(await itemsOf(review)).toEqual(report);
});

test('Starting takes the key in that scope, a reviewer, a due date and something to review', async () => {
  const al = await org.member('Al', { project_admin: org.alpha });
  await start(al, { p_project_id: org.alpha });
  await refused(FORBIDDEN, () => start(al));
  await refused('wrong_member', () => by(mona).call('start_review', org.id, 'Spring', [], inHours(1)));
  await refused('end_required', () => by(mona).call('start_review', org.id, 'Spring', [rita], inHours(-1)));
  await refused('nothing_to_review', async () => start(mona, { p_role_id: await org.roleId('project_auditor') }));
});
