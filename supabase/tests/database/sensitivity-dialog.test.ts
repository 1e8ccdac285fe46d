import { randomUUID } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { interleave } from '../support/interleave';
import { PAYMENT_DETAILS, PII, RECORD_TYPES } from '../support/records';
import { invalid, setUpSensitivity } from '../support/sensitivity';

const { sql, by, admin, refused, createStudio, errorOf } = setUpSensitivity();

let org, records, manager, cleared, marker, head, members;
beforeAll(async () => {
  const studio = await createStudio();
  ({ org, records, manager, cleared, marker } = studio);
  await org.role('head', ['budgets.lines.view_assigned'], { scope: 'project' });
  head = await org.member('Dana', { head: org.alpha });
  await org.member('Other head', { head: org.alpha });
  await org.member('Audrey', { project_auditor: org.alpha });
  await org.member('Beta admin', { project_admin: org.beta });
  await org.member('Suspended', { project_admin: org.alpha }, { status: 'suspended' });
  await org.member('Partner', {}, { kind: 'partner' });
  await studio.managerWith('Pia', [PII], null);
  await org.override(await studio.managerWith('Denied', []), 'deny', 'finance.access', { project_id: org.alpha });
  members = await sql`
    select id, full_name as name from profiles
    where id in (select user_id from organization_members where organization_id = ${org.id}) order by full_name`;
});

const getAccess = (who, type, id, draft = {}) => by(who).call('get_record_access', type, id, draft);
const setAccess = (who, type, id, switches) => by(who).call('set_record_access', type, id, switches);
const ruleOf = async (id) => (await admin.select('sensitive_rules', { record_id: id }))[0];

/** What each member gets by reading the record, for those who get it at all. */
async function readersOf(type, id) {
  const rows = await Promise.all(members.map((member) => by(member.id).select(RECORD_TYPES[type].view, id)));
  return members.flatMap(({ name }, index) =>
    rows[index].map(({ masked_fields }) => ({ name, isWhole: masked_fields.every((field) => field === 'day_rate') })),
  );
}

test.each([
  ['budget_line', { p_hidden: true }],
  ['transaction', { p_hidden: true }],
  ['engagement', { p_hidden: true }],
  ['entity', { p_hidden: true }],
  ['entity', { p_hidden: false, p_fields: ['phone'] }],
  ['entity', { p_hidden: false, p_fields: ['phone', 'iban'] }],
])('The audience foretold for a record of type %s with %j is who sees it after saving', async (type, switches) => {
  const id = (await records.family({ budget_line: { assignee_id: head } }))[type];
  const before = await readersOf(type, id);
  const { audience } = await getAccess(org.owner, type, id, switches);
  expect(await ruleOf(id)).toBeUndefined();

  await setAccess(org.owner, type, id, switches);
  const after = await readersOf(type, id);
  const groups = {
    all: after.filter(({ isWhole }) => isWhole),
    part: after.filter(({ isWhole }) => !isWhole),
    nothing: before.filter(({ name }) => !after.some((reader) => reader.name === name)),
  };
  const observed = Object.entries(groups)
    .filter(([, group]) => group.length > 0)
    .map(([sees, group]) => [sees, { total: group.length, names: group.map(({ name }) => name) }]);

  expect(observed).toHaveLength(2);
  expect(audience).toEqual(Object.fromEntries(observed));
  expect((await getAccess(org.owner, type, id)).audience).toEqual(audience);
});

test('Inherited restrictions come with a link, and the audience leaves out those whom they exclude', async () => {
  const family = await records.family({ budget: { name: 'Cast' }, budget_line: { name: 'Lead' } });
  await records.hide('budget', family.budget);
  await records.hide('budget_line', family.budget_line);
  await records.mask('entity', family.entity, { iban: PAYMENT_DETAILS });

  const access = await getAccess(marker, 'transaction', family.transaction);
  expect(access).toMatchObject({
    hidden: false,
    inherited: [
      { noun: 'budget', title: 'Cast', path: `/budgets/${family.budget}` },
      { noun: 'budget line', title: 'Lead', path: `/budgets/${family.budget}?id=${family.budget_line}` },
    ],
  });
  const names = (await readersOf('transaction', family.transaction)).map(({ name }) => name);
  expect(access.audience).toEqual({ all: { total: 3, names } });
});

test('Derived records are counted by type, without those that are hidden from the marker', async () => {
  const { budget } = await records.family();
  await records.add('budget_line', { budget_id: budget });
  await records.hide('budget_line', await records.add('budget_line', { budget_id: budget }), ['roles.manage']);
  const countsFor = async (who) =>
    Object.fromEntries((await getAccess(who, 'budget', budget)).derived.map(({ noun, count }) => [noun, count]));

  expect(await countsFor(marker)).toEqual({ 'budget line': 2, transaction: 1, payment: 1, approval: 1, attachment: 1 });
  expect(await countsFor(org.owner)).toMatchObject({ 'budget line': 3 });
});

test('Switches write the default keys, keep chosen ones, and leave no rule when all are off', async () => {
  const id = await records.add('entity');
  await records.mask('entity', id, { email: 'roles.manage' });

  await setAccess(org.owner, 'entity', id, { p_hidden: true, p_fields: ['email', 'phone', 'iban'] });
  expect(await ruleOf(id)).toMatchObject({
    required_permissions: ['sensitive_data.organization.view'],
    field_required_permissions: { email: 'roles.manage', phone: PII, iban: PAYMENT_DETAILS },
  });
  await setAccess(org.owner, 'entity', id, { p_hidden: false });
  const { hidden, fields } = await getAccess(org.owner, 'entity', id);
  expect(hidden).toBe(false);
  expect(fields.filter(({ masked }) => masked).map(({ label, group }) => `${label}: ${group}`)).toEqual([
    'Email: personal',
    'Phone: personal',
    'IBAN: payment',
  ]);

  for (const field of ['name', null]) {
    await refused(invalid('unknown_field'), () =>
      setAccess(org.owner, 'entity', id, { p_hidden: true, p_fields: [field] }),
    );
  }
  await setAccess(org.owner, 'entity', id, { p_hidden: false, p_fields: [] });
  expect(await ruleOf(id)).toBeUndefined();
});

test.each([
  ['get_record_access', getAccess],
  ['set_record_access', setAccess],
])('%s is for holders of the mark key, and takes a hidden record for a missing one', async (_, call) => {
  const [open, hidden] = [await records.add('budget'), await records.add('budget')];
  await records.hide('budget', hidden);
  const attempt = (who, id) => call(who, 'budget', id, { p_hidden: false });

  await refused('missing_permission', () => attempt(manager, open));
  await refused('missing_permission', () => attempt(cleared, hidden));
  await refused('unknown_record', () => attempt(manager, hidden));
  expect(await errorOf(attempt(manager, hidden))).toEqual(await errorOf(attempt(manager, randomUUID())));
  await attempt(marker, hidden);
});

test('A save from a dialog that was opened before someone else’s is refused', async () => {
  const id = await records.add('budget');
  const save = (p_hidden, { version }) => setAccess(marker, 'budget', id, { p_hidden, p_rule_version: version });
  const opened = await getAccess(marker, 'budget', id);
  await setAccess(org.owner, 'budget', id, { p_hidden: true });

  await refused('stale_edit', () => save(false, opened));
  await save(false, await getAccess(marker, 'budget', id));
  expect(await ruleOf(id)).toBeUndefined();
});

test('Of two saves at once from the same version, the second is refused', async () => {
  const id = await records.add('budget');
  const { version } = await getAccess(marker, 'budget', id);
  const save = (who, hidden) => ({
    by: who,
    run: (tx) => tx`select set_record_access('budget', ${id}, ${hidden}, null, ${version})`,
  });

  expect(await interleave(sql, save(marker, true), save(org.owner, false))).toEqual(['done', 'stale_edit']);
  expect(await ruleOf(id)).toBeDefined();
});
