import { createOrganization } from '../organization';
import { ALL_TYPES, ORGANIZATION_VIEW, PAYMENT_DETAILS, PII, PROJECT_VIEW, RECORD_TYPES, recordsOf } from '../records';
import type { Dice } from './dice';

/** Hidden data draws on the words that the caller searches for and writes, so that a leak has something to meet. */
const WORDS = ['Aardvark', 'Lamp', 'Some budget', 'Zebra'];

const CHILDREN = ALL_TYPES.filter((type) => RECORD_TYPES[type].parents.length > 0);
const ROOTS = ALL_TYPES.filter((type) => !CHILDREN.includes(type));
const MARKABLE = ALL_TYPES.filter((type) => type !== 'payment' && type !== 'approval');
const MARKABLE_CHILDREN = MARKABLE.filter((type) => CHILDREN.includes(type));
const UNMET_KEYS = [[PROJECT_VIEW], [ORGANIZATION_VIEW], [PII, 'projects.view'], ['roles.manage']];

const byType = (...families) => Object.fromEntries(ALL_TYPES.map((type) => [type, families.map((ids) => ids[type])]));

/** `visible` and `hidden` are ids by type. Which is which follows from how they were made, and not from the engine. */
export async function setScene(sql) {
  const org = await createOrganization(sql);
  const records = recordsOf(sql, org);
  await org.role('head', ['transactions.create', 'crew.view'], { scope: 'project' });
  const callers = {
    manager: await org.member('Mona', { manager: null }),
    head: await org.member('Dana', { head: org.alpha }),
    partner: await org.member('Pat', {}, { kind: 'partner' }),
  };
  await org.override(callers.manager, 'allow', 'audit.view');
  await org.override(callers.manager, 'deny', 'crew.rate.view');
  await org.add('approval_tiers', { project_id: org.alpha, name: 'Office', approver_ids: [callers.manager] });

  // Everything names the callers, so that only the rules stand between them and the hidden rows.
  const ties = {
    entity: { partner_id: callers.partner, iban: 'Lamp' },
    engagement: { day_rate: 100 },
    budget_line: { assignee_id: callers.head },
    transaction: { status: 'approved' },
    payment: { partner_id: callers.partner },
    approval: { status: 'pending' },
  };
  const draft = { ...ties, transaction: { created_by: callers.manager } };
  const families = [];
  for (const columns of [ties, draft, ties, draft]) families.push(await records.family(columns));
  const [visible, hidden] = [byType(...families.slice(0, 2)), byType(...families.slice(2))];
  visible.budget.push(await records.add('budget'));

  for (const id of visible.entity) await records.mask('entity', id, { iban: PAYMENT_DETAILS, phone: PII });
  await sql`select private.record_event(private.head_of('transaction', ${hidden.transaction[0]}), 'transaction.held', null, null, null)`;
  for (const type of ROOTS) for (const id of hidden[type]) await records.hide(type, id);
  return { org, callers, ties, visible, hidden };
}

/** Changes that leave every hidden record hidden, and all that the callers can read as it was. */
export function hiddenChanges(sql, { org, ties, visible, hidden: atFirst }) {
  const records = recordsOf(sql, org);
  const hidden = structuredClone(atFirst);
  const set = (type, id, columns) => sql`update ${sql(RECORD_TYPES[type].table)} set ${sql(columns)} where id = ${id}`;
  const anyOf = (dice: Dice, types) => {
    const type = dice.pick(types);
    return [type, dice.pick(hidden[type])];
  };
  const link = (dice: Dice, parent, among) => ({ [`${parent}_id`]: dice.pick(among[parent]) });
  const hiddenLink = (dice: Dice, type) => link(dice, dice.pick(RECORD_TYPES[type].parents), hidden);
  const visibleLinks = (dice: Dice, type) =>
    Object.assign({}, ...RECORD_TYPES[type].parents.map((parent) => link(dice, parent, visible)));

  return {
    async insert(dice: Dice) {
      const type = dice.pick(CHILDREN);
      const links = { ...visibleLinks(dice, type), ...hiddenLink(dice, type) };
      const own = type === 'approval' ? { step: dice.pick([2, 3, 4]) } : {};
      hidden[type].push(await records.add(type, { ...ties[type], ...links, ...own, name: dice.pick(WORDS) }));
    },
    async 'insert and mark'(dice: Dice) {
      const type = dice.pick(ROOTS);
      const id = await records.add(type, { ...ties[type], name: dice.pick(WORDS) });
      await records.hide(type, id);
      hidden[type].push(id);
    },
    async update(dice: Dice) {
      const [type, id] = anyOf(dice, ALL_TYPES);
      const amount = 'amount' in RECORD_TYPES[type].needs ? { amount: dice.pick([0, 7, 99_999]) } : {};
      await set(type, id, { name: dice.pick(WORDS), custom_fields: { note: dice.pick(WORDS) }, ...amount });
    },
    async delete(dice: Dice) {
      const [type, id] = anyOf(dice, ALL_TYPES);
      await sql`delete from ${sql(RECORD_TYPES[type].table)} where id = ${id}`;
    },
    async 'move under a hidden parent'(dice: Dice) {
      const [type, id] = anyOf(dice, CHILDREN);
      await set(type, id, hiddenLink(dice, type));
      await sql`delete from sensitive_rules where record_id = ${id}`;
    },
    async 'mark, and move under visible parents'(dice: Dice) {
      const [type, id] = anyOf(dice, MARKABLE_CHILDREN);
      await records.hide(type, id);
      await set(type, id, visibleLinks(dice, type));
    },
    async 'mark again'(dice: Dice) {
      const [type, id] = anyOf(dice, MARKABLE);
      await records.hide(type, id, dice.pick(UNMET_KEYS));
      if (type === 'entity') await records.mask(type, id, dice.pick([{}, { email: PII }]));
    },
    async 'take a step'(dice: Dice) {
      const id = dice.pick(hidden.transaction);
      const step = dice.pick(['submit', 'pay', 'reverse']);
      await set('transaction', id, { status: step === 'submit' ? 'draft' : 'approved', created_by: org.owner });
      await sql`select ${sql(`${step}_transaction`)}(${id}, ${crypto.randomUUID()})`;
    },
    async 'change masked values'(dice: Dice) {
      await set('entity', dice.pick(visible.entity), { [dice.pick(['iban', 'phone'])]: dice.pick([null, ...WORDS]) });
      await set('engagement', dice.pick(visible.engagement), { day_rate: dice.pick([null, 7, 100, 99_999]) });
    },
  };
}
