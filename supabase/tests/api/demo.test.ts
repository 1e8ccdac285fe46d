import { randomBytes } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEMO_PASSWORD } from '@/cli/backend/demo';
import { dataOf, setUpApi } from '../support/api';
import { createProduction } from '../support/production';

const { sql, signIn, signInAs } = setUpApi();

/** PostgREST sends a numeric as a number, and Supabase Lite as text. */
const money = (amount) => expect.toBeOneOf([amount, amount.toFixed(2)]);

const clients = {};
const signInDemo = (name) => (clients[name] ??= signIn(`${name}@example.test`, DEMO_PASSWORD));
const namesIn = async (who, table) =>
  (await dataOf((await signInDemo(who)).from(table).select('name').order('name'))).map(({ name }) => name);

test.each([
  ['owner', 'northlight', 'staff', ['alpha', 'beta']],
  ['manager', 'northlight', 'staff', ['alpha', 'beta']],
  ['producer', 'northlight', 'staff', ['alpha']],
  ['line-producer', 'northlight', 'staff', ['alpha', 'beta']],
  ['accountant', 'northlight', 'staff', ['alpha', 'beta']],
  ['coordinator', 'northlight', 'staff', []],
  ['department-head', 'northlight', 'staff', ['alpha']],
  ['crew', 'northlight', 'staff', []],
  ['customer', 'northlight', 'customer', []],
  ['partner', 'northlight', 'partner', []],
  ['outsider', 'harbor', 'staff', ['tidewater']],
])('%s signs in to %s as %s, and reads the budgets of %j', async (name, slug, kind, projects) => {
  const client = await signInDemo(name);
  expect(await dataOf(client.rpc('get_my_organizations'))).toMatchObject([{ slug, kind }]);
  const ids = (await dataOf(client.from('budgets').select('project_id'))).map(({ project_id }) => project_id);
  expect((await sql`select slug from projects where id = any (${ids}) order by slug`).map((row) => row.slug)).toEqual(
    projects,
  );
});

test('The producer opens beta as crew, and finds no budget there', async () => {
  const producer = await signInDemo('producer');
  const projects = await dataOf(producer.from('projects').select('slug, budgets(name)').order('slug'));
  expect(projects.map(({ slug, budgets }) => [slug, budgets.length > 0])).toEqual([
    ['alpha', true],
    ['beta', false],
  ]);
  const beta = await dataOf(
    producer.rpc('get_workspace', { p_organization_slug: 'northlight', p_project_slug: 'beta' }),
  );
  expect(beta.roles).toContain('crew_member');
  expect(beta.permissions).not.toContain('budgets.view');
});

test('The lead’s fee, its transaction and its share of the total show to the owner, and not to the manager', async () => {
  for (const [table, name] of [
    ['budget_line_list', 'Lead cast fee'],
    ['transaction_list', 'Lead cast fee, on signing'],
  ]) {
    const all = await namesIn('owner', table);
    expect(all).toContain(name);
    expect(await namesIn('manager', table)).toEqual(all.filter((each) => each !== name));
  }
  const plannedFor = async (who) =>
    dataOf((await signInDemo(who)).from('budget_list').select('planned').eq('name', 'Principal photography').single());
  expect(await plannedFor('owner')).toEqual({ planned: money(2_450_000) });
  expect(await plannedFor('manager')).toEqual({ planned: money(1_600_000) });
});

test('The lead’s IBAN shows to the owner, and is masked for the manager, in a filter too', async () => {
  const [owner, manager] = [await signInDemo('owner'), await signInDemo('manager')];
  const lead = (client) => client.from('v_entities').select('iban, email, masked_fields').eq('name', 'Astrid Voss');
  const email = 'astrid.voss@example.test';
  expect(await dataOf(lead(owner).like('iban', 'DE44%'))).toMatchObject([{ email, masked_fields: [] }]);
  expect(await dataOf(lead(manager))).toEqual([
    { email, iban: null, masked_fields: ['phone', 'iban', 'account_number'] },
  ]);
  expect(await dataOf(lead(manager).like('iban', 'DE44%'))).toEqual([]);
});

test('The Department Head sees only the lines assigned to them', async () => {
  expect(await namesIn('department-head', 'budget_lines')).toEqual(['Camera crew', 'Camera equipment']);
});

test('The Line Producer has all of budgets and the schedule, and only views transactions', async () => {
  const client = await signInDemo('line-producer');
  const { permissions } = await dataOf(
    client.rpc('get_workspace', { p_organization_slug: 'northlight', p_project_slug: 'alpha' }),
  );
  const catalog = (await dataOf(client.from('permissions').select('key'))).map(({ key }) => key);
  expect(permissions).toEqual(expect.arrayContaining(catalog.filter((key) => /^(budgets|schedule)\./.test(key))));
  expect(permissions.filter((key) => /^(transactions|payments|approvals)\./.test(key))).toEqual(['transactions.view']);
  expect(await namesIn('line-producer', 'transactions')).toEqual(await namesIn('manager', 'transactions'));
});

test.each([
  ['customer', 'customer_invoices', ['Distribution advance, first part', 'Distribution advance, second part']],
  ['partner', 'payments', ['Anamorphic lens set', 'Camera package, weeks 1 and 2']],
])('The %s reads their own %s, and no other list', async (who, own, names) => {
  for (const table of ['customer_invoices', 'payments', 'transactions', 'v_entities', 'projects', 'contacts', 'roles'])
    expect(await namesIn(who, table), table).toEqual(table === own ? names : []);
  const client = await signInDemo(who);
  expect(await dataOf(client.from('profiles').select('email'))).toEqual([{ email: `${who}@example.test` }]);
  expect(await dataOf(client.from('organization_members').select('kind'))).toEqual([{ kind: who }]);
});

test('The accounts have the form that hosted Supabase Auth needs: an identity, bcrypt and no null token', async () => {
  const accounts = await sql`
    select encrypted_password ~ '^\\$2[aby]\\$' and email_confirmed_at is not null
      and num_nulls(confirmation_token, recovery_token, email_change, email_change_token_new) = 0
      and exists (select from auth.identities where user_id = u.id and provider = 'email') as is_fit
    from auth.users u where raw_app_meta_data ->> 'demo_label' is not null`;
  expect([...accounts]).toEqual(Array(11).fill({ is_fit: true }));
});

describe('in a workspace of one’s own', () => {
  let org, owner, manager;
  const add = (client, table, row) => dataOf(client.from(table).insert(row).select().single());
  const save = (client, table, id, changes) =>
    dataOf(client.from(table).update(changes).eq('id', id).select().single());

  beforeAll(async () => {
    org = await createProduction(sql);
    [owner, manager] = [await signInAs(org.owner), await signInAs(await org.member('Mona', { manager: null }))];
  });

  test('A person is added and saved through the view, which keeps a masked IBAN and refuses a new one', async () => {
    const { id, ...added } = await add(manager, 'v_entities', {
      organization_id: org.id,
      name: 'Astrid',
      iban: 'DE44',
    });
    expect(added).toMatchObject({ kind: 'person', iban: 'DE44', masked_fields: [], custom_fields: {} });
    await dataOf(
      owner.rpc('set_record_access', { p_record_type: 'entity', p_record_id: id, p_hidden: false, p_fields: ['iban'] }),
    );

    const form = { name: 'Astrid Voss', iban: null, custom_fields: { agent: 'Rafi' } };
    expect(await save(manager, 'v_entities', id, form)).toMatchObject({ ...form, masked_fields: ['iban'] });
    await expect(save(manager, 'v_entities', id, { iban: 'XX00' })).rejects.toMatchObject({
      code: '42501',
      details: 'restricted_field',
    });
    expect(await save(owner, 'v_entities', id, { swift: 'DEMODEFF' })).toMatchObject({
      iban: 'DE44',
      updated_by: org.owner,
    });
  });

  test('An engagement is added and saved through the view, with its day rate for those who hold the key', async () => {
    const entity_id = await org.add('private.entities', { name: 'Theo' });
    const coordinator = await signInAs(await org.holder('crew.edit'));
    const { id, ...added } = await add(manager, 'v_engagements', {
      ...org.inAlpha,
      entity_id,
      position: 'Grip',
      day_rate: 480.5,
    });
    expect(added).toMatchObject({ name: 'Theo', day_rate: money(480.5) });

    const form = { position: 'Key grip', day_rate: null };
    expect(await save(coordinator, 'v_engagements', id, form)).toMatchObject({ ...form, masked_fields: ['day_rate'] });
    expect(await save(manager, 'v_engagements', id, { department: 'Grip' })).toMatchObject({ day_rate: money(480.5) });
  });

  test('An attachment of the greatest size comes back byte for byte, and a larger one is refused', async () => {
    const p_transaction_id = await org.cost();
    const attach = (file) =>
      dataOf(
        manager.rpc('add_attachment', { p_transaction_id, p_name: 'Reçu.pdf', p_base64: file.toString('base64') }),
      );
    const file = randomBytes(5 * 1024 * 1024);
    const { name, base64 } = await dataOf(owner.rpc('get_attachment', { p_attachment_id: await attach(file) }));
    expect([name, Buffer.from(base64, 'base64').equals(file)]).toEqual(['Reçu.pdf', true]);
    await expect(attach(Buffer.alloc(file.length + 1))).rejects.toMatchObject({
      code: '22023',
      details: 'limit_reached',
    });
  });

  test('A transaction is submitted, approved from the inbox, and paid once', async () => {
    const { id } = await add(manager, 'transactions', {
      ...org.inAlpha,
      budget_line_id: org.line,
      name: 'Tape',
      amount: 12.5,
    });
    expect(await dataOf(manager.rpc('submit_transaction', { p_transaction_id: id }))).toBe('pending');
    const step = await dataOf(owner.from('approval_inbox').select().eq('transaction_id', id).single());
    const approve = (client) => dataOf(client.rpc('approve_step', { p_approval_id: step.id }));
    await expect(approve(manager)).rejects.toMatchObject({ code: '42501', details: 'own_transaction' });
    expect(await approve(owner)).toBe('approved');

    const pay = (p_idempotency_key) =>
      dataOf(manager.rpc('pay_transaction', { p_transaction_id: id, p_idempotency_key }));
    expect(await Promise.all([pay('first'), pay('first')])).toEqual(['paid', 'paid']);
    await expect(pay('second')).rejects.toMatchObject({ code: 'PT409', details: 'wrong_status' });
    expect(await dataOf(owner.from('payments').select('amount').eq('transaction_id', id))).toEqual([
      { amount: money(12.5) },
    ]);
  });
});
