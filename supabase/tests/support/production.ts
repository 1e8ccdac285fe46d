import { randomUUID } from 'node:crypto';
import { createOrganization } from './organization';

export const CLEARANCE = 'sensitive_data.project.view';

/** Runs `work` as the database owner, past every policy, while auth.uid() is this user. */
export const onBehalfOf = (sql, user, work) =>
  sql.begin(async (tx) => {
    await tx`select set_config('request.jwt.claims', ${JSON.stringify({ sub: user })}, true)`;
    return await work(tx);
  });

/** An organization whose project alpha has a budget with one line, and ways to fill the example's tables. */
export async function createProduction(sql, name = 'Acme') {
  const org = await createOrganization(sql, name);
  const inAlpha = { organization_id: org.id, project_id: org.alpha };
  const put = (table, row) => org.add(table, { ...inAlpha, ...row });
  const budget = await put('budgets', { name: 'Shoot' });
  const line = await put('budget_lines', { budget_id: budget, name: 'Camera', amount: 1000 });
  const allow = (user, key) => org.override(user, 'allow', key, { project_id: org.alpha });

  return {
    ...org,
    inAlpha,
    put,
    budget,
    line,
    allow,

    /** A member who holds these keys in alpha, and what they imply, and nothing else. */
    async holder(...keys) {
      const user = await org.member('Holder');
      for (const key of keys) await allow(user, key);
      return user;
    },

    /** Keeps a record of alpha from all who lack CLEARANCE. */
    hide: (record_type, record_id) =>
      put('sensitive_rules', { record_type, record_id, required_permissions: [CLEARANCE] }),

    cost: (columns = {}) => put('transactions', { budget_line_id: line, name: 'Lenses', amount: 100, ...columns }),

    /** Each argument is one tier's approvers. The last is stored first, so that only `position` can order them. */
    async tiers(...tiers) {
      for (const [index, approver_ids] of [...tiers.entries()].reverse())
        await put('approval_tiers', { name: `Tier ${index + 1}`, position: index + 1, approver_ids });
    },

    /** A paid transaction whose payee is this portal member's company. */
    async paidTo(partner_id, title = 'Lenses') {
      const entity_id = await org.add('private.entities', { name: 'Rental house', partner_id });
      const engagement_id = await put('private.engagements', { entity_id, position: 'Cameras' });
      const id = await put('transactions', {
        budget_line_id: line,
        engagement_id,
        name: title,
        amount: 100,
        status: 'approved',
      });
      await onBehalfOf(sql, org.owner, (tx) => tx`select pay_transaction(${id}, null, ${randomUUID()})`);
      return id;
    },
  };
}

/** Gives each table and view of the example a row. One transaction, by `maker`, waits for the owner's approval. */
export async function fillEveryTable(sql, org, maker, name = 'Filler') {
  await org.add('contacts', { name, is_public: true });
  await org.add('approval_settings', {});
  await org.hide('script', await org.put('scripts', { name }));
  await org.put('schedule_days', { day: '2027-03-01', location: name });
  await org.put('customer_invoices', { name, amount: 1 });
  await org.paidTo(null, name);
  await org.tiers([org.owner]);
  const pending = await org.cost({ name, created_by: maker });
  await onBehalfOf(sql, maker, (tx) => tx`select submit_transaction(${pending})`);
  return {
    pending,
    approval: await progressIn(sql).openStep(pending),
    attachment: await org.put('attachments', { transaction_id: pending, name, content: Buffer.from(name) }),
  };
}

/** Reads of a transaction's progress, as the database owner. */
export function progressIn(sql) {
  const stepsOf = async (id) => [
    ...(await sql`select * from approvals where transaction_id = ${id} order by round, step`),
  ];
  return {
    stepsOf,
    statusesOf: async (id) => (await stepsOf(id)).map(({ status }) => status),
    openStep: async (id) => (await stepsOf(id)).find(({ status }) => status === 'pending').id,
  };
}
