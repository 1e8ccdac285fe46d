import { beforeEach, describe, expect, test } from 'vitest';
import { interleave } from '../../support/interleave';
import { createProduction, progressIn } from '../../support/production';
import { FORBIDDEN, setUpScenario } from '../../support/scenario';

const { sql, by, admin, refused, missed, changesNothing } = setUpScenario();
const { stepsOf, statusesOf, openStep } = progressIn(sql);

// The maker holds every permission that a project has. Ann is named in both tiers.
let org, maker, ann, id;
beforeEach(async () => {
  org = await createProduction(sql);
  maker = await org.member('Mae', { project_owner: org.alpha });
  ann = await org.holder('transactions.approve');
  await org.tiers([ann, maker, org.owner], [ann]);
  id = await org.cost({ created_by: maker });
});

const take = (who, verb, ...rest) => by(who).call(`${verb}_transaction`, id, ...rest);
const decide = async (who, verb, ...rest) => by(who).call(`${verb}_step`, await openStep(id), ...rest);
const markApproved = () => admin.update('transactions', id, { status: 'approved' });
const payments = () => admin.select('payments', { transaction_id: id });
const entries = (action) => by(org.owner).select('audit_log', { action, record_id: id });

describe('a transaction’s life', () => {
  test('Only its maker edits and submits a draft, and nobody writes a status, approval or payment', async () => {
    const edit = (who, changes = { amount: 5 }) => by(who).update('transactions', id, changes);
    const draft = { ...org.inAlpha, budget_line_id: org.line, name: 'Tape', amount: 1 };
    await refused(FORBIDDEN, () => by(maker).insert('transactions', { ...draft, status: 'approved' }));
    expect(await by(maker).insert('transactions', draft)).toMatchObject({ status: 'draft', currency: 'USD' });
    await refused(FORBIDDEN, () => edit(maker, { status: 'approved' }));
    await missed(() => edit(org.owner));
    await refused('not_maker', () => take(org.owner, 'submit'));
    expect(await edit(maker)).toBe(1);

    await take(maker, 'submit');
    await missed(() => edit(maker, { amount: 5000 }));
    await refused(FORBIDDEN, () => by(maker).update('approvals', { transaction_id: id }, { status: 'approved' }));
    await refused(FORBIDDEN, () => by(maker).insert('payments', { ...org.inAlpha, transaction_id: id }));
  });

  test('A rejection needs a reason, and the maker can amend and resubmit from the first tier', async () => {
    await take(maker, 'submit');
    await refused('reason_required', () => decide(ann, 'reject', ''));
    expect(await decide(ann, 'reject', 'Too dear')).toBe('rejected');
    expect(await by(maker).update('transactions', id, { amount: 80 })).toBe(1);
    expect(await take(maker, 'submit')).toBe('pending');
    expect(await stepsOf(id)).toMatchObject([
      { round: 1, status: 'rejected', note: 'Too dear', decided_by: ann },
      { round: 1, status: 'skipped' },
      { round: 2, status: 'pending' },
      { round: 2, status: 'waiting' },
    ]);
  });

  test('An approval from before a rejection does not count for the next submission', async () => {
    await take(maker, 'submit');
    await decide(ann, 'approve');
    await decide(ann, 'reject', 'On second thought');
    await admin.delete('approval_tiers', { project_id: org.alpha });
    expect(await take(maker, 'submit')).toBe('pending');
  });

  test('Its maker, or a holder of transactions.reverse, cancels it until it is approved', async () => {
    await take(maker, 'submit');
    await refused('missing_permission', () => take(ann, 'cancel'));
    expect(await take(maker, 'cancel')).toBe('cancelled');
    expect(await statusesOf(id)).toEqual(['skipped', 'skipped']);
    expect(await by(ann).select('approval_inbox')).toEqual([]);
    await refused('wrong_status', () => take(maker, 'submit'));

    id = await org.cost({ created_by: maker });
    expect(await take(await org.holder('transactions.reverse'), 'cancel')).toBe('cancelled');
    await markApproved();
    await refused('wrong_status', () => take(maker, 'cancel'));
  });

  test('Paying takes payments.create and an approved transaction', async () => {
    const payer = await org.holder('payments.create');
    await refused('wrong_status', () => take(payer, 'pay'));
    await markApproved();
    await refused('missing_permission', () => take(ann, 'pay'));
    await refused('too_long', () => take(payer, 'pay', 'x'.repeat(201)));
    expect(await take(payer, 'pay', 'TRF-1')).toBe('paid');
    expect(await payments()).toMatchObject([
      { amount: '100.00', currency: 'USD', reference: 'TRF-1', created_by: payer },
    ]);
  });
});

describe('makers and the break-glass keys', () => {
  test('A maker decides no step of their own, even as its named approver and the project’s owner', async () => {
    await take(maker, 'submit');
    for (const verb of ['approve', 'reject']) await refused('own_transaction', () => decide(maker, verb, 'Mine'));
    expect(await decide(ann, 'approve')).toBe('pending');
  });

  test('A maker cannot reverse their own; a colleague can, with a reason that is audited', async () => {
    const colleague = await org.holder('transactions.reverse');
    await markApproved();
    await take(maker, 'pay');
    await refused('own_transaction', () => take(maker, 'reverse', 'Mine'));
    await refused('missing_permission', () => take(ann, 'reverse', 'Duplicate'));
    await refused('reason_required', () => take(colleague, 'reverse', null));
    expect(await take(colleague, 'reverse', 'Duplicate')).toBe('reversed');
    expect(await payments()).toMatchObject([{ status: 'reversed' }]);
    expect(await entries('transaction.reversed')).toMatchObject([{ actor_id: colleague, reason: 'Duplicate' }]);
  });

  test('Of the system roles only the owner has the keys, and they cannot be lent', async () => {
    for (const permission_key of ['transactions.approve_own', 'transactions.reverse_own']) {
      const holders = await admin.select('role_permissions', { permission_key });
      expect(holders).toMatchObject([{ role_id: await org.roleId('owner') }]);
      await refused('not_delegable', () => org.delegate(org.owner, maker, permission_key));
    }
    await org.delegate(org.owner, maker, 'transactions.approve');
  });

  test('An owner approves and reverses their own with a reason, and each is audited', async () => {
    id = await org.cost({ created_by: org.owner });
    await take(org.owner, 'submit');
    await refused('reason_required', () => decide(org.owner, 'approve'));
    expect(await decide(org.owner, 'approve', 'Ann is at sea')).toBe('pending');
    expect(await decide(ann, 'approve')).toBe('approved');
    expect(await stepsOf(id)).toMatchObject([{ is_break_glass: true }, { is_break_glass: false }]);
    await refused('reason_required', () => take(org.owner, 'reverse', ' '));
    expect(await take(org.owner, 'reverse', 'Wrong line')).toBe('reversed');

    expect(await entries('transaction.approve_own')).toMatchObject([{ actor_id: org.owner, reason: 'Ann is at sea' }]);
    expect(await entries('transaction.reverse_own')).toMatchObject([{ actor_id: org.owner, reason: 'Wrong line' }]);
  });
});

describe.each([
  { name: 'submission', answer: 'pending', refusal: 'wrong_status', outcome: ['pending', 'waiting'] },
  { name: 'approval', answer: 'pending', refusal: 'already_decided', outcome: ['approved', 'pending'] },
  { name: 'payment', answer: 'paid', refusal: 'wrong_status', outcome: ['paid'] },
])('a second $name', ({ name, answer, refusal, outcome }) => {
  let who, routine, target;
  const send = (key) => by(who).call(routine, target, { p_idempotency_key: key });
  const act = (key) => ({ by: who, run: (tx) => tx`select ${tx(routine)}(${target}, p_idempotency_key => ${key})` });
  const effects = async () => [...(await stepsOf(id)), ...(await payments())].map(({ status }) => status);

  beforeEach(async () => {
    [who, routine, target] = [maker, name === 'payment' ? 'pay_transaction' : 'submit_transaction', id];
    if (name === 'payment') await markApproved();
    if (name !== 'approval') return;
    await take(maker, 'submit');
    [who, routine, target] = [ann, 'approve_step', await openStep(id)];
  });

  test('gets the first one’s answer with the same key, and is refused with another or none', async () => {
    expect(await send('first')).toBe(answer);
    await changesNothing(async () => expect(await send('first')).toBe(answer));
    for (const key of ['second', null]) await refused(refusal, () => send(key));
    expect(await effects()).toEqual(outcome);
  });

  test.each([
    ['the same key', 'first', 'done'],
    ['no key', null, refusal],
  ])('at the same moment, with %s, waits and has no effect', async (_, key, second) => {
    expect(await interleave(sql, act(key), act(key))).toEqual(['done', second]);
    expect(await effects()).toEqual(outcome);
  });
});

describe('idempotency keys', () => {
  test('A key belongs to one user and one request, and a refused request does not use it up', async () => {
    await refused('wrong_status', () => take(maker, 'pay', null, 'key'));
    await take(maker, 'submit', 'key');
    await refused('key_reused', () => take(maker, 'cancel', 'key'));
    expect(await decide(ann, 'reject', 'Too dear', 'key')).toBe('rejected');
  });

  test('A late repeat of a submission does not resubmit what has been rejected since', async () => {
    await take(maker, 'submit', 'key');
    await decide(ann, 'reject', 'Too dear');
    await changesNothing(() => take(maker, 'submit', 'key'));
  });
});

describe('different steps at the same moment', () => {
  test('Of two approvers of one tier, the second finds it decided', async () => {
    await take(maker, 'submit');
    const step = await openStep(id);
    const outcomes = await interleave(
      sql,
      { by: org.owner, run: (tx) => tx`select approve_step(${step})` },
      { by: ann, run: (tx) => tx`select reject_step(${step}, 'Too dear')` },
    );
    expect(outcomes).toEqual(['done', 'already_decided']);
    expect(await statusesOf(id)).toEqual(['approved', 'pending']);
  });

  test('An edit that waits for a submission does not change what was submitted', async () => {
    const outcomes = await interleave(
      sql,
      { by: maker, run: (tx) => tx`select submit_transaction(${id})` },
      { by: maker, run: (tx) => tx`update transactions set amount = 5000 where id = ${id}` },
    );
    expect(outcomes).toEqual(['done', 'no rows']);
  });

  test('A payment that waits for a reversal is not made', async () => {
    await markApproved();
    const outcomes = await interleave(
      sql,
      { by: org.owner, run: (tx) => tx`select reverse_transaction(${id}, 'Duplicate')` },
      { by: maker, run: (tx) => tx`select pay_transaction(${id})` },
    );
    expect(outcomes).toEqual(['done', 'wrong_status']);
    expect(await payments()).toEqual([]);
  });
});
