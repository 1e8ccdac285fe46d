import { beforeEach, expect, test } from 'vitest';
import { createProduction, fillEveryTable } from '../../support/production';
import { FORBIDDEN, setUpScenario } from '../../support/scenario';

const { sql, by, admin, transaction, refused, missed } = setUpScenario();

const ONESELF = { organization_members: 1, profiles: 1 };

let org, customer, partner, invoice, paid;
beforeEach(async () => {
  org = await createProduction(sql);
  // A role gives a portal member nothing, so both have the highest.
  const join = (kind) => org.member(kind, { owner: null }, { kind });
  const bill = (customer_id, name) => org.put('customer_invoices', { name, amount: 10, customer_id });
  [customer, partner] = [await join('customer'), await join('partner')];
  [invoice, paid] = [await bill(customer, 'Theirs'), await org.paidTo(partner, 'Theirs')];
  await bill(await org.member('Rival', {}, { kind: 'customer' }), 'A rival’s');
  await org.paidTo(await org.member('Rival', {}, { kind: 'partner' }), 'A rival’s');
});

/** How many rows someone gets from each exposed table and view that gives them any. */
async function everythingReadBy(who) {
  const names =
    await sql`select relname from pg_class where relnamespace = 'public'::regnamespace and relkind in ('r', 'v')`;
  const counts = names.map(({ relname }) => `select '${relname}' as name, count(*)::int from ${relname}`);
  const rows = await transaction(who, async (tx) => await tx.unsafe(counts.join(' union all ')));
  return Object.fromEntries(rows.filter(({ count }) => count > 0).map(({ name, count }) => [name, count]));
}

test('A customer reads their invoices, a partner their payments, and neither anything else', async () => {
  await fillEveryTable(sql, org, await org.holder('transactions.create'));
  await org.add('contacts', { name: 'From their days on the staff', created_by: customer });
  expect(await everythingReadBy(customer)).toEqual({ ...ONESELF, customer_invoices: 1 });
  expect(await everythingReadBy(partner)).toEqual({ ...ONESELF, payments: 1, v_payments: 1 });
  expect(await by(customer).select('customer_invoices')).toMatchObject([{ name: 'Theirs' }]);
  expect(await by(partner).select('payments')).toMatchObject([{ name: 'Theirs' }]);
});

test('A suspended portal member reads nothing but their own profile', async () => {
  for (const user_id of [customer, partner]) {
    await admin.update('organization_members', { user_id }, { status: 'suspended' });
    expect(await everythingReadBy(user_id)).toEqual({ profiles: 1 });
  }
});

test('Portal members change nothing, not even what is theirs', async () => {
  const settle = (who) => by(who).update('customer_invoices', invoice, { status: 'paid' });
  await missed(() => settle(customer));
  await missed(() => by(customer).delete('customer_invoices', invoice));
  await refused(FORBIDDEN, () => by(customer).insert('contacts', { organization_id: org.id, name: 'Me' }));
  await refused(FORBIDDEN, () => by(partner).update('payments', { transaction_id: paid }, { amount: 999 }));
  await refused('unknown_record', () => by(partner).call('reverse_transaction', paid, 'Pay it again'));
  expect(await settle(org.owner)).toBe(1);
});

test('A payment from a hidden line is hidden from its partner too', async () => {
  await org.hide('budget_line', org.line);
  expect(await by(partner).select('payments')).toEqual([]);
  expect(await by(org.owner).select('payments')).toHaveLength(2);
});

test('An invoice names only a customer, and a vendor only a partner', async () => {
  const address = (customer_id) => by(org.owner).update('customer_invoices', invoice, { customer_id });
  const link = (partner_id) =>
    by(org.owner).insert('v_entities', { organization_id: org.id, name: 'Vendor', partner_id });
  await refused('wrong_member', () => address(partner));
  await refused('wrong_member', () => link(customer));
  expect(await address(customer)).toBe(1);
  await link(partner);
});
