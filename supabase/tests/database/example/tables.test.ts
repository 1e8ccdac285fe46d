import { beforeEach, describe, expect, test } from 'vitest';
import { deleteAccount } from '../../support/accounts';
import { become } from '../../support/database';
import { outcomeOf } from '../../support/interleave';
import { createProduction, fillEveryTable } from '../../support/production';
import { CHECK, FORBIDDEN, rolledBack, setUpScenario } from '../../support/scenario';

const { sql, as, by, admin, refused, missed } = setUpScenario();

const DAY = { day: '2027-03-01', location: 'Harbour' };

let org;
beforeEach(async () => {
  org = await createProduction(sql);
});

describe('policy patterns', () => {
  test('Everyone in a project reads its schedule, and schedule.edit writes it', async () => {
    const [viewer, planner] = [await org.holder('projects.view'), await org.holder('schedule.edit')];
    const { id } = await by(planner).insert('schedule_days', { ...org.inAlpha, ...DAY });
    expect(await by(viewer).select('schedule_days')).toMatchObject([{ id }]);
    expect(await by(await org.member('Bea', { project_owner: org.beta })).select('schedule_days')).toEqual([]);
    await refused(FORBIDDEN, () => by(viewer).insert('schedule_days', { ...org.inAlpha, ...DAY }));
    await missed(() => by(viewer).update('schedule_days', id, { location: 'Pier' }));
    await missed(() => by(viewer).delete('schedule_days', id));
    expect(await by(planner).delete('schedule_days', id)).toBe(1);
  });

  test('Reading a script takes scripts.view, and changing it scripts.edit', async () => {
    const id = await org.put('scripts', { name: 'Pilot' });
    const [reader, writer] = [await org.holder('scripts.view'), await org.holder('scripts.edit')];
    expect(await by(await org.holder('projects.view')).select('scripts')).toEqual([]);
    expect(await by(reader).select('scripts')).toMatchObject([{ id }]);
    await missed(() => by(reader).update('scripts', id, { revision: 'blue' }));
    expect(await by(writer).update('scripts', id, { revision: 'blue' })).toBe(1);
  });
});

describe('a policy that lets everyone do everything', () => {
  const underOpenPolicy = (table, who, statement) =>
    rolledBack(sql, async (tx) => {
      await tx.unsafe(
        `create policy wide_open on ${table} to authenticated using (true); grant all on ${table} to authenticated`,
      );
      await become(tx, who);
      return outcomeOf(tx.unsafe(statement));
    });

  test('opens no finance table to someone who is denied the module', async () => {
    const denied = await org.member('Dee', { project_owner: org.alpha });
    await fillEveryTable(sql, org, denied);
    await org.override(denied, 'deny', 'finance.access');
    const entitled = await org.holder('finance.access');

    const tables = 'budgets budget_lines transactions approvals approval_tiers payments attachments customer_invoices';
    for (const table of tables.split(' ')) {
      for (const statement of [`table ${table}`, `update ${table} set name = 'Mine'`, `delete from ${table}`])
        expect(await underOpenPolicy(table, denied, statement), statement).toBe('no rows');
      expect(await underOpenPolicy(table, entitled, `table ${table}`), table).toBe('done');
    }
    const insert = `insert into budgets (organization_id, project_id, name) values ('${org.id}', '${org.alpha}', 'Mine')`;
    expect(await underOpenPolicy('budgets', denied, insert)).toBe('42501');
    expect(await underOpenPolicy('budgets', entitled, insert)).toBe('done');
  });

  test.each([
    ['customer', 'customer_invoices'],
    ['partner', 'payments'],
  ])('lets a %s read only their own %s, and change none', async (kind, table) => {
    const member = await org.member('Portal', {}, { kind });
    for (const id of [member, null])
      await (kind === 'partner' ? org.paidTo(id) : org.put(table, { name: 'Advance', amount: 1, customer_id: id }));

    expect(await underOpenPolicy(table, member, `table ${table}`)).toBe('done');
    for (const statement of [
      `select from ${table} where ${kind}_id is null`,
      `update ${table} set amount = 0`,
      `delete from ${table}`,
    ])
      expect(await underOpenPolicy(table, member, statement), statement).toBe('no rows');
  });
});

describe('business rows', () => {
  test('Every one has created_by, updated_by and custom_fields', async () => {
    const lacking = await sql`
      select name from (
        select table_name from private.record_types
        union select unnest('{contacts, schedule_days, customer_invoices, approval_tiers}'::text[])
      ) business (name)
      where not array(select attname::text from pg_attribute where attrelid = name::regclass) @> '{created_by, updated_by, custom_fields}'`;
    expect([...lacking]).toEqual([]);
  });

  test('The database says who made a row and who last changed it, and nobody can say otherwise', async () => {
    const writer = await org.holder('scripts.edit');
    const { id, ...made } = await by(writer).insert('scripts', { ...org.inAlpha, name: 'Pilot' });
    expect(made).toMatchObject({ created_by: writer, updated_by: writer, custom_fields: {} });
    for (const column of ['created_by', 'updated_by'])
      await refused(FORBIDDEN, () => by(writer).update('scripts', id, { [column]: org.owner }));
    await by(org.owner).update('scripts', id, { custom_fields: { pages: 96 } });
    expect(await admin.select('scripts', id)).toMatchObject([
      { created_by: writer, updated_by: org.owner, custom_fields: { pages: 96 } },
    ]);
  });

  test('custom_fields is an object of bounded size', async () => {
    const set = (value) => by(org.owner).update('budgets', org.budget, { custom_fields: sql.json(value) });
    for (const value of [['a'], { note: 'x'.repeat(10_000) }]) await refused(CHECK, () => set(value));
    expect(await set({ note: 'x' })).toBe(1);
  });

  test('Rows outlive the account that made them, and go with their project or organization', async () => {
    const leaver = await org.holder();
    const signed = { created_by: leaver, updated_by: leaver };
    const line = await org.put('budget_lines', { budget_id: org.budget, name: 'Grip', assignee_id: leaver, ...signed });
    await deleteAccount(sql, leaver);
    expect(await admin.select('budget_lines', line)).toMatchObject([
      { created_by: null, updated_by: null, assignee_id: null },
    ]);

    const other = await createProduction(sql);
    for (const production of [org, other]) await production.hide('transaction', await production.paidTo(null));
    expect(await by(org.owner).delete('projects', org.alpha)).toBe(1);
    expect(await by(other.owner).delete('organizations', other.id)).toBe(1);
    for (const { id } of [org, other]) expect(await admin.select('payments', { organization_id: id })).toEqual([]);
  });

  test('An archived project is read-only until it is restored', async () => {
    const owner = by(org.owner);
    const entity_id = await org.add('private.entities', { name: 'Astrid' });
    const [draft, day] = [await org.cost({ created_by: org.owner }), await org.put('schedule_days', DAY)];
    const changes = [
      () => owner.insert('budgets', { ...org.inAlpha, name: 'Edit' }),
      () => owner.update('budgets', org.budget, { name: 'Renamed' }),
      () => owner.delete('schedule_days', day),
      () => owner.insert('v_engagements', { ...org.inAlpha, entity_id, position: 'Lead' }),
      () => owner.call('add_attachment', draft, 'quote.txt', 'UQ=='),
      () => owner.call('submit_transaction', draft),
    ];
    await admin.update('projects', org.alpha, { archived_at: new Date() });
    for (const change of changes) await refused('project_archived', change);
    expect(await owner.select('budgets')).toHaveLength(1);
    await admin.update('projects', org.alpha, { archived_at: null });
    for (const change of changes) expect(await change()).toBeTruthy();
  });
});

describe('attachments', () => {
  const FIVE_MB = 5 * 1024 * 1024;
  let maker, draft;
  const attach = (who) => by(who).call('add_attachment', draft, 'quote.txt', btoa('Quote'));

  beforeEach(async () => {
    maker = await org.holder('transactions.create');
    draft = await org.cost({ created_by: maker });
  });

  test('transactions.create attaches a file, and it is as visible as its transaction', async () => {
    const reader = await org.holder('transactions.view');
    await refused(FORBIDDEN, () => attach(reader));
    const id = await attach(maker);
    expect(await by(reader).call('get_attachment', id)).toEqual({ name: 'quote.txt', base64: btoa('Quote') });

    await org.hide('budget', org.budget);
    expect(await by(reader).call('get_attachment', id)).toBeNull();
    await refused('unknown_record', () => attach(maker));
    expect(await by(org.owner).call('get_attachment', id)).not.toBeNull();
  });

  test('Only whoever attached a file removes it, and only from a draft', async () => {
    const [first, second] = [await attach(maker), await attach(maker)];
    await missed(() => by(org.owner).delete('attachments', first));
    expect(await by(maker).delete('attachments', first)).toBe(1);
    await by(maker).call('submit_transaction', draft);
    await missed(() => by(maker).delete('attachments', second));
  });

  test('A file can have 5 MB and no more, by either way in', async () => {
    const send = (bytes) =>
      as(maker)`select add_attachment(${draft}, 'reel', encode(repeat('x', ${bytes})::bytea, 'base64'))`;
    await refused('limit_reached', () => send(FIVE_MB + 1));
    await refused(
      CHECK,
      () => as(maker)`
      insert into attachments (organization_id, project_id, transaction_id, name, content)
      values (${org.id}, ${org.alpha}, ${draft}, 'reel', repeat('x', ${FIVE_MB + 1})::bytea)`,
    );
    await send(FIVE_MB);
    expect(await as(maker)`select size from attachments`).toMatchObject([{ size: FIVE_MB }]);
  });
});
