import { beforeEach, describe, expect, test } from 'vitest';
import { CLEARANCE, createProduction, progressIn } from '../../support/production';
import { FORBIDDEN, setUpScenario } from '../../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario();
const { stepsOf, statusesOf, openStep } = progressIn(sql);

const NOT_CLEARED = 'None of its approvers is cleared to see this transaction.';

// The maker, Cleo and the owner are cleared for sensitive records. Ann is not.
let org, maker, ann, cleo, id;
beforeEach(async () => {
  org = await createProduction(sql);
  maker = await org.holder('transactions.create', CLEARANCE);
  ann = await org.holder('transactions.approve');
  cleo = await org.holder('transactions.approve', CLEARANCE);
  id = await org.cost({ created_by: maker });
});

const submit = () => by(maker).call('submit_transaction', id);
const reroute = (who = maker) => by(who).call('reroute_transaction', id);
const approve = async (who, step) => by(who).call('approve_step', step ?? (await openStep(id)));
const inboxOf = async (who) => (await by(who).select('approval_inbox')).map(({ tier }) => tier);
const hideLine = () => org.hide('budget_line', org.line);

describe('tiers', () => {
  test('Tiers are asked in order, each by its own approvers, and one approval completes a tier', async () => {
    await org.tiers([ann, org.owner], [cleo]);
    expect(await submit()).toBe('pending');
    const [first, second] = await stepsOf(id);
    await refused('already_decided', () => approve(cleo, second.id));
    await refused('not_approver', () => approve(cleo, first.id));
    expect(await approve(ann)).toBe('pending');
    expect(await approve(cleo)).toBe('approved');
    expect(await stepsOf(id)).toMatchObject([
      { name: 'Tier 1', status: 'approved', decided_by: ann, is_break_glass: false },
      { name: 'Tier 2', status: 'approved', decided_by: cleo },
    ]);
  });

  test('The inbox holds only the steps that wait for its reader', async () => {
    const inboxes = () => Promise.all([ann, cleo, maker, org.owner].map(inboxOf));
    await org.tiers([ann, maker], [cleo]);
    await org.allow(maker, 'transactions.approve');
    await submit();
    expect(await inboxes()).toEqual([['Tier 1'], [], [], []]);
    await approve(ann);
    expect(await inboxes()).toEqual([[], ['Tier 2'], [], []]);
    await org.override(cleo, 'deny', 'transactions.approve');
    expect(await inboxOf(cleo)).toEqual([]);
  });

  test('A tier is filtered to those who can see the transaction', async () => {
    await org.tiers([ann, cleo]);
    await hideLine();
    await submit();
    expect(await stepsOf(id)).toMatchObject([{ status: 'pending', approver_ids: [cleo] }]);
    expect(await inboxOf(ann)).toEqual([]);
    await refused('unknown_record', () => approve(ann));
    expect(await approve(cleo)).toBe('approved');
  });

  test('A hidden payee filters a tier by the organization’s clearance', async () => {
    const record_id = await org.add('private.entities', { name: 'Star' });
    const engagement_id = await org.put('private.engagements', { entity_id: record_id, position: 'Lead' });
    const key = 'sensitive_data.organization.view';
    await admin.update('transactions', id, { engagement_id });
    await org.add('sensitive_rules', { record_type: 'entity', record_id, required_permissions: [key] });
    await org.override(maker, 'allow', key);
    await org.tiers([ann, cleo, org.owner]);
    await submit();
    expect(await stepsOf(id)).toMatchObject([{ approver_ids: [org.owner] }]);
  });

  test('A tier with nobody left is skipped, and says why', async () => {
    await org.tiers([ann], [maker], [await org.holder('transactions.view', CLEARANCE)], [cleo]);
    await hideLine();
    await submit();
    expect(await stepsOf(id)).toMatchObject([
      { status: 'skipped', note: NOT_CLEARED },
      { status: 'skipped', note: 'Its only approver made this transaction.' },
      { status: 'skipped', note: 'None of its approvers may approve transactions here.' },
      { status: 'pending', note: null },
    ]);
  });

  test('Configuring tiers takes approvals.configure, and names only staff', async () => {
    const add = (who, approver) =>
      by(who).insert('approval_tiers', { ...org.inAlpha, name: 'Accounts', approver_ids: [approver] });
    const [planner, partner] = [
      await org.holder('approvals.configure'),
      await org.member('Pat', {}, { kind: 'partner' }),
    ];
    await refused(FORBIDDEN, () => add(ann, ann));
    await refused('wrong_member', () => add(planner, partner));
    await add(planner, ann);
  });
});

describe('a change of clearance after submission', () => {
  test('When a tier completes, a later approver who lost clearance is skipped', async () => {
    await org.tiers([org.owner], [cleo], [org.owner, cleo]);
    await hideLine();
    await submit();
    await org.override(cleo, 'deny', CLEARANCE);
    expect(await approve(org.owner)).toBe('pending');
    expect(await stepsOf(id)).toMatchObject([
      { status: 'approved' },
      { status: 'skipped', note: NOT_CLEARED },
      { status: 'pending', approver_ids: [org.owner] },
    ]);
  });

  test('If the record was hidden from the last tier meanwhile, the earlier approval settles it', async () => {
    await org.tiers([cleo], [ann]);
    await submit();
    await hideLine();
    expect(await approve(cleo)).toBe('approved');
    expect(await statusesOf(id)).toEqual(['approved', 'skipped']);
  });

  test('Its maker, or whoever configures approvals, reroutes a step that nobody can decide any more', async () => {
    await org.tiers([ann]);
    await submit();
    await hideLine();
    await refused('missing_permission', () => reroute(cleo));
    for (const who of [maker, org.owner]) expect(await reroute(who)).toBe('pending');
    expect(await statusesOf(id)).toEqual(['skipped', 'pending']);
  });
});

describe('a maker who tries to decide the outcome', () => {
  test('Having the last tier skipped does not settle it: someone cleared is asked', async () => {
    await org.tiers([cleo], [ann]);
    await submit();
    await approve(cleo);
    await hideLine();
    expect(await reroute()).toBe('pending');
    expect(await statusesOf(id)).toEqual(['approved', 'skipped', 'pending']);
    expect(await approve(org.owner)).toBe('approved');
  });

  test('A key that the maker lent approves nothing, and one that a colleague lent does', async () => {
    const [puppet, deputy] = [await org.member('Puppet'), await org.member('Deputy')];
    await org.allow(maker, 'transactions.approve');
    await org.delegate(maker, puppet, 'transactions.approve');
    await org.delegate(ann, deputy, 'transactions.approve');
    await org.tiers([puppet, deputy]);
    await submit();
    expect(await stepsOf(id)).toMatchObject([{ approver_ids: [deputy] }]);
    await refused('lent_by_maker', () => approve(puppet));
    expect(await approve(deputy)).toBe('approved');
  });

  test('A change of tiers is audited, for those who can read tiers', async () => {
    await org.tiers([ann]);
    await by(org.owner).update('approval_tiers', org.inAlpha, { approver_ids: [cleo] });
    const entriesFor = (who) => by(who).select('audit_log', { action: 'approval_tier.updated' });
    expect(await entriesFor(org.owner)).toMatchObject([
      { before: { approver_ids: [ann] }, after: { approver_ids: [cleo] } },
    ]);
    expect(await entriesFor(await org.holder('audit.view'))).toEqual([]);
  });
});

describe('when no tier remains', () => {
  test('The request goes to any cleared holder of the approve permission', async () => {
    await org.tiers([ann]);
    await hideLine();
    expect(await submit()).toBe('pending');
    expect((await stepsOf(id))[1]).toMatchObject({ named_ids: null, approver_ids: [cleo, org.owner].sort() });
    expect(await Promise.all([ann, cleo].map(inboxOf))).toEqual([[], ['Any cleared approver']]);
    await refused('missing_permission', () => approve(maker));
    expect(await approve(cleo)).toBe('approved');
    expect(await admin.select('transactions', id)).toMatchObject([{ routing_failure: null }]);
  });

  test('A project with no tiers asks any approver', async () => {
    await submit();
    expect(await approve(ann)).toBe('approved');
  });
});

describe('when nobody but its maker could approve', () => {
  const entries = (who, action) => by(who).select('audit_log', { action, record_id: id });
  const hold = (who) => by(who).insert('approval_settings', { organization_id: org.id, holds_unroutable: true });
  const release = (who, reason) => by(who).call('release_transaction', id, reason);

  beforeEach(async () => {
    maker = org.owner;
    id = await org.cost({ created_by: maker });
    await org.tiers([ann]);
    await hideLine();
    await admin.delete('user_permission_overrides', { user_id: cleo, permission_key: 'transactions.approve' });
  });

  test('It is approved, flagged in the list, and audited for the cleared alone', async () => {
    expect(await submit()).toBe('approved');
    const [{ routing_failure }] = await by(maker).select('transaction_list', id);
    expect(routing_failure).toMatch(/^Nobody but its maker/);
    expect(await entries(org.owner, 'transaction.auto_approved')).toMatchObject([
      { actor_id: maker, reason: routing_failure },
    ]);
    await org.allow(ann, 'audit.view');
    expect(await entries(ann, 'transaction.auto_approved')).toEqual([]);
  });

  test('The hold setting takes settings.manage, and its change is audited', async () => {
    const change = (who) =>
      by(who).update('approval_settings', { organization_id: org.id }, { holds_unroutable: false });
    await refused(FORBIDDEN, () => hold(ann));
    await hold(org.owner);
    await missed(() => change(ann));
    expect(await change(org.owner)).toBe(1);
    expect(await by(org.owner).select('audit_log', { action: 'approval_setting.updated' })).toHaveLength(1);
  });

  test('With that setting it is held and cannot be paid, until a reroute finds someone cleared', async () => {
    await hold(org.owner);
    expect(await submit()).toBe('held');
    expect(await entries(org.owner, 'transaction.held')).toHaveLength(1);
    await refused('wrong_status', () => by(org.owner).call('pay_transaction', id));
    expect(await reroute()).toBe('held');

    await org.allow(ann, CLEARANCE);
    expect(await reroute()).toBe('pending');
    expect(await approve(ann)).toBe('approved');
    expect(await admin.select('transactions', id)).toMatchObject([{ routing_failure: null }]);
  });

  test('Its maker releases a held transaction only by breaking the glass', async () => {
    await hold(org.owner);
    await refused('wrong_status', () => release(maker, 'Too early'));
    await submit();
    await org.allow(cleo, 'transactions.approve');
    await refused('not_maker', () => release(cleo, 'Urgent'));
    await refused('reason_required', () => release(maker, ' '));
    const deny = await org.override(maker, 'deny', 'transactions.approve_own');
    await refused('own_transaction', () => release(maker, 'Urgent'));
    await admin.delete('user_permission_overrides', deny);

    expect(await release(maker, 'Urgent')).toBe('approved');
    expect((await stepsOf(id)).at(-1)).toMatchObject({ status: 'approved', is_break_glass: true, note: 'Urgent' });
    expect(await entries(org.owner, 'transaction.approve_own')).toMatchObject([{ reason: 'Urgent' }]);
  });
});
