import { beforeEach, describe, expect, test } from 'vitest';
import { createProduction } from '../../support/production';
import { FORBIDDEN, setUpScenario } from '../../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario();

let org;
beforeEach(async () => {
  org = await createProduction(sql);
});

describe('contacts', () => {
  let author, colleague, manager, contact;
  const add = (who, columns = {}) =>
    by(who).insert('contacts', { organization_id: org.id, name: 'Rigger', ...columns });
  const edit = (who, changes = { phone: '555' }) => by(who).update('contacts', contact, changes);

  beforeEach(async () => {
    [author, colleague, manager] = [await org.holder(), await org.holder(), await org.holder()];
    await org.override(manager, 'allow', 'contacts.manage');
    contact = (await add(author)).id;
  });

  test('A new contact is its creator’s to read and edit, and no colleague’s', async () => {
    expect(await by(colleague).select('contacts')).toEqual([]);
    await missed(() => edit(colleague));
    expect(await edit(author)).toBe(1);
    await admin.update('organization_members', { user_id: author }, { status: 'suspended' });
    expect(await by(author).select('contacts')).toEqual([]);
  });

  test('Only contacts.manage publishes, and then all staff read it', async () => {
    await refused(FORBIDDEN, () => edit(author, { is_public: true }));
    await refused(FORBIDDEN, () => add(author, { is_public: true }));
    expect(await edit(manager, { is_public: true })).toBe(1);
    await add(manager, { is_public: true });
    expect(await by(colleague).select('contacts')).toHaveLength(2);
  });

  test('Only contacts.manage deletes a contact, or edits a public one', async () => {
    await missed(() => by(author).delete('contacts', contact));
    await edit(manager, { is_public: true });
    await missed(() => edit(author));
    await missed(() => edit(author, { is_public: false }));
    expect(await edit(manager)).toBe(1);
    expect(await by(manager).delete('contacts', contact)).toBe(1);
  });
});

describe('the crew', () => {
  let entity_id, engagement;
  const edit = (who, changes) => by(who).update('v_engagements', engagement, changes);
  const engage = (who, columns = {}) =>
    by(who).insert('v_engagements', { ...org.inAlpha, entity_id, position: 'Double', ...columns });

  beforeEach(async () => {
    entity_id = await org.add('private.entities', { name: 'Astrid' });
    engagement = await org.put('private.engagements', { entity_id, position: 'Lead', day_rate: 900 });
  });

  test('The day rate is masked without its own view key', async () => {
    expect(await by(await org.holder('crew.edit')).select('v_engagements')).toMatchObject([
      { name: 'Astrid', day_rate: null, masked_fields: ['day_rate'] },
    ]);
    expect(await by(await org.holder('crew.rate.view')).select('v_engagements')).toMatchObject([
      { day_rate: '900.00', masked_fields: [] },
    ]);
  });

  test('Setting a day rate takes its own edit key, on a new engagement too', async () => {
    const editor = await org.holder('crew.edit', 'crew.rate.view');
    await org.override(editor, 'allow', 'entities.view');
    await refused('restricted_field', () => edit(editor, { day_rate: 1 }));
    await refused('restricted_field', () => engage(editor, { day_rate: 1 }));
    await engage(editor);
    expect(await edit(await org.holder('crew.rate.edit'), { day_rate: 950 })).toBe(1);
  });

  test('Saving a form whose day rate is masked leaves the rate alone', async () => {
    expect(await edit(await org.holder('crew.edit'), { position: 'Star', day_rate: null })).toBe(1);
    expect(await admin.select('private.engagements', engagement)).toMatchObject([
      { position: 'Star', day_rate: '900.00' },
    ]);
  });

  test('A change of the day rate alone does not show in updated_by', async () => {
    const editor = await org.holder('crew.rate.edit');
    await edit(editor, { day_rate: 950 });
    expect(await admin.select('private.engagements', engagement)).toMatchObject([{ updated_by: null }]);
    await edit(editor, { position: 'Star' });
    expect(await admin.select('private.engagements', engagement)).toMatchObject([{ updated_by: editor }]);
  });

  test('One deny of crew.access closes the module, its objects and its fields', async () => {
    const editor = await org.holder('crew.rate.edit');
    const crewKeys = async () =>
      (await by(editor).call('get_user_clearance', 'project', org.alpha)).filter((key) => key.startsWith('crew.'));
    expect(await crewKeys()).toHaveLength(5);
    expect(await edit(editor, { day_rate: 950 })).toBe(1);

    await org.override(editor, 'deny', 'crew.access');
    expect(await crewKeys()).toEqual([]);
    expect(await by(editor).select('v_engagements')).toEqual([]);
    await missed(() => edit(editor, { day_rate: 1 }));
  });

  test('Engaging someone takes reading them, and the crew list follows their name', async () => {
    const editor = await org.holder('crew.edit');
    await refused('unknown_record', () => engage(editor));
    await engage(org.owner);
    await by(org.owner).update('v_entities', entity_id, { name: 'Astrid Voss' });
    expect((await by(editor).select('v_engagements')).map(({ name }) => name)).toEqual(['Astrid Voss', 'Astrid Voss']);
  });
});
