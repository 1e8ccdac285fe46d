import { randomBytes } from 'node:crypto';
import { createOrganization } from './organization';
import { ORGANIZATION_VIEW, recordsOf } from './records';

const MASKED_FIELDS = ['email', 'phone', 'iban', 'account_number', 'swift', 'bank_name'];

/** Makes values that occur nowhere else, and remembers each in the forms that a reply could hold it in. */
class Markers {
  readonly all: string[] = [];
  readonly shownAmounts: string[] = [];

  text() {
    return this.keep(`secret${randomBytes(6).toString('hex')}`);
  }

  amount() {
    const amount = `${8_642_100 + this.shownAmounts.length}.37`;
    this.shownAmounts.push(Number(amount).toLocaleString('en-US'));
    return this.keep(amount);
  }

  /** A table gives a file as hex, and get_attachment as base64. */
  file() {
    const content = Buffer.from(randomBytes(9).toString('hex'));
    this.keep(content.toString('hex'));
    this.keep(content.toString('base64'));
    return content;
  }

  keep(value: string) {
    this.all.push(value);
    return value;
  }
}

async function createPersonas(sql, org) {
  await org.role('department_head', ['transactions.create', 'crew.view', 'scripts.view'], {
    scope: 'project',
    rank: 300,
  });
  const personas = {
    manager: await org.member('Mona Manager', { manager: null }),
    project_manager: await org.member('Paul Project', { project_manager: org.alpha }),
    project_auditor: await org.member('Audrey Auditor', { project_auditor: org.alpha }),
    department_head: await org.member('Dana Head', { department_head: org.alpha }),
    viewer: await org.member('Vic Viewer', { project_viewer: org.alpha }),
    customer: await org.member('Cora Customer', {}, { kind: 'customer' }),
    partner: await org.member('Pat Partner', {}, { kind: 'partner' }),
    outsider: (await createOrganization(sql, 'Elsewhere')).owner,
  };
  // Their roles show day rates, which could then not be markers.
  for (const user of [personas.manager, personas.project_manager]) await org.override(user, 'deny', 'crew.rate.view');
  return personas;
}

/** Adds records that are full of markers. The caller sees to it that a rule hides each. */
function secretsOf(records, markers: Markers) {
  const text = () => markers.text();
  const columnsOf = {
    entity: () => Object.fromEntries(['name', ...MASKED_FIELDS].map((field) => [field, text()])),
    engagement: () => ({ position: text(), department: text(), day_rate: markers.amount() }),
    script: () => ({ name: text(), body: text() }),
    budget: () => ({ name: text(), notes: text(), status: 'active' }),
    budget_line: () => ({ name: text(), amount: markers.amount() }),
    transaction: () => ({ name: text(), amount: markers.amount() }),
    attachment: () => ({ name: text(), content: markers.file() }),
  };
  return async (type, columns = {}) =>
    markers.keep(await records.add(type, { ...columnsOf[type](), custom_fields: { note: text() }, ...columns }));
}

/**
 * A fresh organization in which every hidden row and masked field holds a marker that its owner can read, and none
 * of `personas` may. Hidden ids are markers too, so a page whose own URL holds one will echo it.
 *
 * `shownAmounts` are the hidden amounts as a page would format them. `visibleTexts` are what the manager does see.
 */
export async function plantMarkers(sql) {
  const org = await createOrganization(sql, 'Marker Films');
  const personas = await createPersonas(sql, org);
  const maker = await org.member('Clara Cleared', { project_admin: org.alpha });
  await org.override(maker, 'allow', ORGANIZATION_VIEW);

  const markers = new Markers();
  const records = recordsOf(sql, org);
  const secret = secretsOf(records, markers);
  const visibleTexts: string[] = [];
  function plain(name: string) {
    visibleTexts.push(name);
    return name;
  }

  const as = (user, work) =>
    sql.begin(async (tx) => {
      await tx`select set_config('role', 'authenticated', true),
        set_config('request.jwt.claims', ${JSON.stringify({ role: 'authenticated', sub: user })}, true)`;
      return await work(tx);
    });
  const setAccess = (type, id, hidden = true, fields: string[] = []) =>
    as(org.owner, (tx) => tx`select set_record_access(${type}, ${id}, ${hidden}, ${fields}, null, ${markers.text()})`);
  const submit = (id) => as(maker, (tx) => tx`select submit_transaction(${id})`);
  async function pay(id, say: () => string) {
    await submit(id);
    await as(org.owner, async (tx) => {
      await tx`select approve_step(id, ${say()}) from approvals where transaction_id = ${id} and status = 'pending'`;
      await tx`select pay_transaction(${id}, ${say()})`;
    });
  }

  await org.add('approval_tiers', {
    project_id: org.alpha,
    name: 'Production office',
    approver_ids: [personas.project_manager, personas.manager, org.owner],
  });
  await org.add('customer_invoices', {
    project_id: org.alpha,
    name: plain('Distribution advance'),
    amount: 4000,
    customer_id: personas.customer,
  });

  const entity = await records.add('entity', {
    name: plain('Lantern Rentals'),
    partner_id: personas.partner,
    ...Object.fromEntries(MASKED_FIELDS.map((field) => [field, markers.text()])),
  });
  const engagement = await records.add('engagement', {
    entity_id: entity,
    position: plain('Lighting package'),
    day_rate: markers.amount(),
  });
  const script = await records.add('script', { name: plain('Shooting script') });
  const budget = await records.add('budget', { name: plain('Main unit'), status: 'active' });
  const assigned = { assignee_id: personas.department_head };
  const line = await records.add('budget_line', { budget_id: budget, name: plain('Lamps and cable'), ...assigned });
  const cost = { budget_line_id: line, engagement_id: engagement, created_by: maker };
  const transaction = await records.add('transaction', { ...cost, name: plain('Lamp hire') });
  const attachment = await records.add('attachment', { transaction_id: transaction, name: plain('lamp-quote.txt') });
  await pay(transaction, () => 'In order');
  await submit(await records.add('transaction', { ...cost, name: plain('Cable hire') }));
  await records.add('budget', { project_id: org.beta, name: plain('Second unit') });

  const hidden = {
    entity: await secret('entity'),
    engagement: await secret('engagement', { entity_id: entity }),
    script: await secret('script'),
    budget: await secret('budget'),
    budget_line: await secret('budget_line', { budget_id: budget, ...assigned }),
    transaction: await secret('transaction', cost),
    attachment: await secret('attachment', { transaction_id: transaction }),
  };
  const costsUnderRules = [
    { budget_line_id: await secret('budget_line', { budget_id: hidden.budget, ...assigned }) },
    { budget_line_id: hidden.budget_line },
    { engagement_id: await secret('engagement', { entity_id: hidden.entity }) },
    { engagement_id: hidden.engagement },
  ];
  const hiddenCosts = [hidden.transaction];
  for (const parents of costsUnderRules) hiddenCosts.push(await secret('transaction', { ...cost, ...parents }));
  for (const id of hiddenCosts) {
    await secret('attachment', { transaction_id: id });
    await pay(id, () => markers.text());
  }

  // These happen before the rules exist, so a step waits for the uncleared, and the audit entry asked for no clearance.
  const underHiddenLine = { ...cost, budget_line_id: hidden.budget_line };
  await submit(await secret('transaction', underHiddenLine));
  await as(org.owner, (tx) => tx`select reverse_transaction(${hiddenCosts.at(-1)}, ${markers.text()})`);

  await setAccess('entity', entity, false, MASKED_FIELDS);
  for (const [type, id] of Object.entries(hidden)) await setAccess(type, id);
  await setAccess('entity', hidden.entity, true, ['iban']);
  await setAccess('budget', await secret('budget', { project_id: org.beta }));

  const ownCost = await secret('transaction', { ...underHiddenLine, created_by: org.owner });
  await as(org.owner, async (tx) => {
    await tx`select submit_transaction(${ownCost})`;
    await tx`select approve_step(id, ${markers.text()}) from approvals where transaction_id = ${ownCost} and status = 'pending'`;
  });

  // Of a deleted record, only its history is left.
  const title = markers.text();
  const deleted = markers.keep(await records.add('script', { name: title }));
  await setAccess('script', deleted);
  await as(org.owner, (tx) => tx`delete from scripts where id = ${deleted}`);

  const derived = await sql`
    select id from (select id, transaction_id from payments union all select id, transaction_id from approvals) step
    where transaction_id::text = any (${markers.all})`;
  for (const { id } of derived) markers.keep(id);

  return {
    org,
    personas,
    markers: markers.all,
    shownAmounts: markers.shownAmounts,
    visibleTexts,
    ids: {
      budget: { visible: budget, hidden: hidden.budget },
      transaction: { visible: transaction, hidden: hidden.transaction },
      script: { visible: script, hidden: hidden.script },
      attachment: { visible: attachment, hidden: hidden.attachment },
      entity: { visible: entity, hidden: hidden.entity },
      engagement: { visible: engagement, hidden: hidden.engagement },
      budget_line: { visible: line, hidden: hidden.budget_line },
    },
  };
}
