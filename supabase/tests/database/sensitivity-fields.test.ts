import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { PAYMENT_DETAILS, PII } from '../support/records';
import { CHECK, FORBIDDEN } from '../support/scenario';
import { setUpSensitivity } from '../support/sensitivity';

const { sql, as, by, admin, transaction, refused, missed, createStudio, errorOf } = setUpSensitivity();

const DETAILS = { email: 'astrid@example.test', phone: '555 0141', iban: 'DE44 5001 0517', swift: null };

let org, records, manager, cleared, managerWith, crewEditor, rateReader, entityReader;
beforeAll(async () => {
  ({ org, records, manager, cleared, managerWith } = await createStudio());
  await org.role('casting', ['entities.view', 'crew.edit'], { scope: 'organization' });
  await org.role('rates', ['entities.view', 'crew.edit', 'crew.rate.view'], { scope: 'organization' });
  await org.role('reader', ['entities.view'], { scope: 'organization' });
  crewEditor = await org.member('Cass', { casting: null });
  rateReader = await org.member('Ray', { rates: null });
  entityReader = await org.member('Reed', { reader: null });
});

async function maskedEntity() {
  const id = await records.add('entity', { name: 'Astrid', ...DETAILS });
  await records.mask('entity', id, { phone: PII, iban: PAYMENT_DETAILS, swift: PAYMENT_DETAILS });
  return id;
}
const engage = async (columns = {}) =>
  records.add('engagement', { entity_id: await records.add('entity'), day_rate: 4321, ...columns });
const read = async (who, view, id) => (await by(who).select(view, id))[0];
const stored = async (table, id) => (await admin.select(`private.${table}`, id))[0];

describe('reading', () => {
  test('A masked field reads as null and is named, whether or not it is empty', async () => {
    expect(await read(manager, 'v_entities', await maskedEntity())).toMatchObject({
      ...DETAILS,
      phone: null,
      iban: null,
      bank_name: null,
      masked_fields: ['phone', 'iban', 'swift'],
    });
    expect(await read(manager, 'v_entities', await records.add('entity', DETAILS))).toMatchObject({
      ...DETAILS,
      masked_fields: [],
    });
  });

  test('Each field needs its own key, held in the record’s scope', async () => {
    const id = await maskedEntity();
    const maskedFor = async (who) => (await read(who, 'v_entities', id)).masked_fields;

    expect(await maskedFor(await managerWith('Pia', [PII], null))).toEqual(['iban', 'swift']);
    expect(await maskedFor(await managerWith('Pay', [PAYMENT_DETAILS], null))).toEqual(['phone']);
    expect(await maskedFor(cleared)).toEqual(['phone', 'iban', 'swift']);
    for (const who of [org.owner, 'service_role']) {
      expect(await read(who, 'v_entities', id)).toMatchObject({ ...DETAILS, masked_fields: [] });
    }
  });

  test('A day rate needs its own key, with no rule', async () => {
    const id = await engage();
    expect(await read(crewEditor, 'v_engagements', id)).toMatchObject({ day_rate: null, masked_fields: ['day_rate'] });
    expect(await read(rateReader, 'v_engagements', id)).toMatchObject({ day_rate: '4321.00', masked_fields: [] });
  });

  test('A filter sees the null, and so does an expression that would fail on the value', async () => {
    const id = await maskedEntity();
    const finds = async (who) => (await by(who).select('v_entities', { id, iban: DETAILS.iban })).length;

    expect([await finds(manager), await finds(org.owner)]).toEqual([0, 1]);
    expect(await as(manager)`select from v_entities where id = ${id} and iban::integer > 0`).toHaveLength(0);
  });

  test('Changing a masked value does not move its row among those that sort alike', async () => {
    const ids = [await maskedEntity(), await maskedEntity()];
    // A scan of the table meets an updated row last, which an index would often cover up.
    const order = () =>
      transaction(manager, async (tx) => {
        await tx`select set_config('enable_indexscan', 'off', true), set_config('enable_bitmapscan', 'off', true)`;
        return tx`select id from v_entities where name = 'Astrid' order by iban`;
      });
    const before = await order();

    await by(org.owner).update('v_entities', ids[0], { iban: 'NO93 8601' });
    expect(await order()).toEqual(before);
  });
});

describe('writing through a view', () => {
  test('An insert returns the stored row, with its defaults', async () => {
    const entity = await by(manager).insert('v_entities', { organization_id: org.id, name: 'Theo', iban: 'SE45' });
    const { masked_fields, is_restricted, ...columns } = entity;

    expect(columns).toEqual(await stored('entities', entity.id));
    expect(columns).toMatchObject({ kind: 'person', custom_fields: {}, created_by: manager, iban: 'SE45' });
    expect([masked_fields, is_restricted]).toEqual([[], false]);
  });

  test('An insert returns what triggers filled in, masked for its writer', async () => {
    const entity_id = await records.add('entity', { name: 'Maren' });
    const row = { organization_id: org.id, project_id: org.alpha, entity_id, position: 'Writer' };

    expect(await by(crewEditor).insert('v_engagements', row)).toMatchObject({
      name: 'Maren',
      masked_fields: ['day_rate'],
    });
    for (const who of [crewEditor, rateReader]) {
      await refused('restricted_field', () => by(who).insert('v_engagements', { ...row, day_rate: 1 }));
    }
    expect(await by(manager).insert('v_engagements', { ...row, day_rate: 1 })).toMatchObject({ day_rate: '1.00' });
  });

  test('The table’s privileges and policies hold for its view', async () => {
    const row = { organization_id: org.id, name: 'Unwelcome' };
    await refused(FORBIDDEN, () => by(entityReader).insert('v_entities', row));
    await refused(FORBIDDEN, () => by(manager).insert('v_entities', { ...row, id: randomUUID() }));
    await refused(FORBIDDEN, () => by(manager).insert('v_entities', { ...row, created_by: org.owner }));

    const id = await engage();
    await refused(FORBIDDEN, () => by(org.owner).update('v_engagements', id, { project_id: org.beta }));
    await refused(FORBIDDEN, () => by(org.owner).update('v_engagements', id, { masked_fields: [] }));
    expect(await by(manager).insert('v_entities', row)).toMatchObject(row);
  });

  test('Saving a form with its masked fields as nulls leaves their values alone, and returns none', async () => {
    const [entity, engagement] = [await maskedEntity(), await engage()];

    const [saved] = await as(manager)`
      update v_entities set name = 'Astrid Voss', email = null, phone = null, iban = null where id = ${entity} returning *`;
    await by(crewEditor).update('v_engagements', engagement, { position: 'Gaffer', day_rate: null });

    expect(saved).toMatchObject({ name: 'Astrid Voss', phone: null, iban: null, updated_by: manager });
    expect(await stored('entities', entity)).toMatchObject({ ...DETAILS, name: 'Astrid Voss', email: null });
    expect(await stored('engagements', engagement)).toMatchObject({ position: 'Gaffer', day_rate: '4321.00' });
  });

  test('Overwriting a masked field is refused in the same way, whatever the value', async () => {
    const id = await maskedEntity();
    const write = (who, changes) => by(who).update('v_entities', id, { name: 'Changed', ...changes });

    const wrongGuess = await errorOf(write(manager, { iban: 'GB29' }));
    expect(wrongGuess).toMatchObject({ code: '42501', detail: 'restricted_field' });
    for (const iban of [DETAILS.iban, '', 'x'.repeat(300)]) {
      expect(await errorOf(write(manager, { iban }))).toEqual(wrongGuess);
    }
    await refused('restricted_field', () => write(manager, { iban: 'GB29' }));
    await refused('restricted_field', () => write(manager, { swift: 'DEMODEFF' }));
    expect(await write(org.owner, { iban: 'GB29' })).toBe(1);
  });

  test('Someone who may only read a day rate saves it unchanged, and cannot change it', async () => {
    const id = await engage();
    expect(await by(rateReader).update('v_engagements', id, { position: 'Gaffer', day_rate: 4321 })).toBe(1);
    await refused('restricted_field', () => by(rateReader).update('v_engagements', id, { day_rate: 1 }));
    await refused('restricted_field', () => by(rateReader).update('v_engagements', id, { day_rate: null }));
    await refused('restricted_field', () => by(crewEditor).update('v_engagements', id, { day_rate: 4321 }));
    expect(await by(manager).update('v_engagements', id, { day_rate: 1 })).toBe(1);
  });

  test('A write without permission reaches no row, even one that would change nothing', async () => {
    const id = await records.add('entity', { name: 'Theo' });
    await missed(() => by(entityReader).update('v_entities', id, { name: 'Theo' }));
    await missed(() => by(entityReader).update('v_entities', id, { name: 'Other' }));
    await missed(() => by(entityReader).delete('v_entities', id));
    expect(await by(manager).update('v_entities', id, { name: 'Theo' })).toBe(1);
  });

  test('A failed check’s error holds no masked value', async () => {
    const errors = [
      await errorOf(by(manager).update('v_entities', await maskedEntity(), { name: ' ' })),
      await errorOf(by(manager).update('v_entities', await maskedEntity(), { name: null })),
      await errorOf(by(crewEditor).update('v_engagements', await engage(), { position: ' ' })),
    ];
    expect(errors).toMatchObject([CHECK, { code: '23502' }, CHECK]);
    expect(JSON.stringify(errors)).not.toMatch(/DE44|0141|4321/);
  });

  test('An edit of only restricted fields leaves updated_by as it was', async () => {
    const [entity, engagement] = [await maskedEntity(), await engage()];
    await by(manager).update('v_entities', entity, { name: 'Astrid Voss' });
    await by(manager).update('v_engagements', engagement, { position: 'Gaffer' });

    await by(org.owner).update('v_entities', entity, { iban: 'GB29' });
    await by(org.owner).update('v_engagements', engagement, { day_rate: 1 });
    expect(await stored('entities', entity)).toMatchObject({ iban: 'GB29', updated_by: manager });
    expect(await stored('engagements', engagement)).toMatchObject({ day_rate: '1.00', updated_by: manager });

    await by(org.owner).update('v_entities', entity, { email: 'new@example.test' });
    expect(await stored('entities', entity)).toMatchObject({ updated_by: org.owner });
  });

  test('A record with a masked field is not deleted by someone who cannot read it', async () => {
    const id = await engage();
    await org.override(crewEditor, 'allow', 'sensitive_data.project.view');

    await refused('needs_clearance', () => by(crewEditor).delete('v_engagements', id));
    expect(await by(cleared).delete('v_engagements', id)).toBe(1);
    expect(await stored('engagements', id)).toBeUndefined();
  });

  test.each([
    ['The service', () => by('service_role')],
    ['The database owner', () => admin],
  ])('%s chooses ids, and reads and writes every field', async (_, actor) => {
    const id = randomUUID();
    const { insert, update, select, delete: remove } = actor();

    expect(await insert('v_entities', { id, organization_id: org.id, name: 'Aiko' })).toMatchObject({ id });
    await records.mask('entity', id, { iban: PAYMENT_DETAILS });
    await records.hide('entity', id);
    const row = { organization_id: org.id, project_id: org.alpha, entity_id: id, position: 'Designer', day_rate: 5 };
    expect(await insert('v_engagements', row)).toMatchObject({ name: 'Aiko', day_rate: '5.00', masked_fields: [] });
    expect(await update('v_entities', id, { iban: 'JP01' })).toBe(1);
    expect(await select('v_entities', id)).toMatchObject([{ iban: 'JP01', kind: 'person', masked_fields: [] }]);
    expect(await remove('v_entities', id)).toBe(1);
    expect(await sql`select from sensitive_rules where record_id = ${id}`).toHaveLength(0);
  });
});
