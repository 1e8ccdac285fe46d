import { beforeAll, describe, expect, test } from 'vitest';
import { PII } from '../support/records';
import { FORBIDDEN, rolledBack } from '../support/scenario';
import { invalid, setUpSensitivity } from '../support/sensitivity';

const { sql, as, by, admin, refused, missed, createStudio } = setUpSensitivity();

let org, records, manager, cleared, marker, reader, inAlpha;
beforeAll(async () => {
  ({ org, records, manager, cleared, marker } = await createStudio());
  reader = await org.member('Reed', { project_member: org.alpha });
  inAlpha = { organization_id: org.id, project_id: org.alpha };
  await sql.unsafe(`
    create table public.folders (
      id uuid primary key default gen_random_uuid(),
      organization_id uuid not null,
      project_id uuid not null,
      parent_id uuid references public.folders on delete cascade,
      name text not null,
      foreign key (organization_id, project_id) references public.projects (organization_id, id) on delete cascade
    );
    call private.protect_table('public.folders');
    grant select, insert (organization_id, project_id, parent_id, name), update (project_id, parent_id, name), delete
      on public.folders to authenticated;
    call private.declare_record_type('folder', 'public.folders', 'project', 'scripts.view', 'scripts.edit',
      p_parents => '{"parent_id": "folder"}');

    create table private."Case notes" (
      id uuid primary key default gen_random_uuid(),
      organization_id uuid not null,
      project_id uuid not null,
      folder_id uuid not null references public.folders on delete cascade,
      number integer generated always as identity,
      title text not null default 'Untitled',
      "home address" varchar(80)
    );
    grant select, insert (organization_id, project_id, folder_id, title, "home address"), update (title, "home address"), delete
      on private."Case notes" to authenticated;
    call private.declare_record_type('note', 'private."Case notes"', 'project', 'scripts.view', 'scripts.edit',
      p_parents => '{"folder_id": "folder"}', p_title_column => 'title', p_path => '/folders/{folder_id}#{id}',
      p_fields => '[{"column": "home address", "group": "personal"}]')`);
});

const NOTES = 'v_Case notes';
const addFolder = async (parent_id = null) =>
  (await by(manager).insert('folders', { ...inAlpha, parent_id, name: 'Folder' })).id;
const addNote = async (folder_id, columns = {}) =>
  (await by(manager).insert(NOTES, { ...inAlpha, folder_id, ...columns })).id;
const sees = async (who, view, id) => (await by(who).select(view, id)).length === 1;

describe('an adopter’s tables', () => {
  test('One key reads, another writes, and others get nothing', async () => {
    const id = await addFolder();
    const viewer = await org.member('Vic', { project_viewer: org.alpha });

    expect([await sees(reader, 'v_folders', id), await sees(viewer, 'v_folders', id)]).toEqual([true, false]);
    await refused(FORBIDDEN, () => by('anon').select('v_folders'));
    await refused(FORBIDDEN, () => by(reader).insert('folders', { ...inAlpha, name: 'Mine' }));
    await missed(() => by(reader).update('folders', id, { name: 'Renamed' }));
    expect(await by(manager).update('folders', id, { name: 'Renamed' })).toBe(1);
  });

  test('A rule reaches down a tree of any depth, and into the types below it', async () => {
    const root = await addFolder();
    const marked = await addFolder(root);
    const leaf = await addFolder(await addFolder(marked));
    const note = await addNote(leaf);
    await by(marker).call('set_record_access', 'folder', marked, true);

    expect(await sees(manager, 'folders', root)).toBe(true);
    expect([await sees(manager, 'folders', leaf), await sees(manager, NOTES, note)]).toEqual([false, false]);
    expect(await sees(cleared, NOTES, note)).toBe(true);
    expect(await by(marker).call('get_record_access', 'folder', marked)).toMatchObject({
      derived: [
        { noun: 'folder', count: 2 },
        { noun: 'note', count: 1 },
      ],
    });
    expect(await by(marker).call('get_record_access', 'note', note)).toMatchObject({
      title: 'Untitled',
      path: `/folders/${leaf}#${note}`,
      inherited: [{ noun: 'folder' }],
    });
    await refused('would_uncover', () => by(cleared).update('folders', leaf, { parent_id: root }));
    await refused('unknown_record', () => addFolder(leaf));
    await refused('needs_clearance', () => by(manager).delete('folders', root));
    expect(await by(cleared).delete('folders', root)).toBe(1);
    expect(await admin.select('sensitive_rules', { record_id: marked })).toEqual([]);
  });

  test('A cycle of parents is hidden whole', async () => {
    const first = await addFolder();
    const second = await addFolder(first);
    await by(manager).update('folders', first, { parent_id: second });
    await by(marker).call('set_record_access', 'folder', second, true);

    expect([await sees(manager, 'folders', first), await sees(cleared, 'folders', first)]).toEqual([false, true]);
  });

  test('A user cannot change a record’s project, even where the column is granted', async () => {
    const id = await addFolder();
    await refused('fixed_column', () => by(org.owner).update('folders', id, { project_id: org.beta }));
    expect(await admin.update('folders', id, { project_id: org.beta })).toBe(1);
  });

  test('A permissive policy of the adopter’s own uncovers nothing', async () => {
    const [open, hidden] = [await addFolder(), await addFolder()];
    await records.hide('folder', hidden);
    const viewer = await org.member('Vic', { project_viewer: org.alpha });
    const stranger = (await createStudio()).org.owner;
    await sql`create policy everyone on folders for select to authenticated using (true)`;

    expect([await sees(viewer, 'folders', open), await sees(viewer, 'folders', hidden)]).toEqual([true, false]);
    expect(await by(stranger).select('folders')).toEqual([]);
    await sql`drop policy everyone on folders`;
  });

  test('A new column shows once the view is refreshed, and masking goes on', async () => {
    const id = await addNote(await addFolder(), { 'home address': '1 Harbour Road' });
    await records.mask('note', id, { 'home address': PII });
    await sql.unsafe(`
      alter table private."Case notes" add mood text not null default 'calm';
      grant update (mood) on private."Case notes" to authenticated;
      call private.refresh_record_view('note')`);

    expect(
      await as(manager)`update ${sql(NOTES)} set mood = 'tense' where id = ${id} and mood = 'calm' returning *`,
    ).toMatchObject([{ mood: 'tense', 'home address': null, masked_fields: ['home address'] }]);
    await refused('restricted_field', () => by(manager).update(NOTES, id, { 'home address': 'Elsewhere' }));
    expect(await by(cleared).update(NOTES, id, { 'home address': 'Elsewhere' })).toBe(1);
  });

  test('A project is deleted with marked records that hang from it only by their parents', async () => {
    const project_id = await org.add('projects', { slug: 'gamma', name: 'Gamma' });
    const folder_id = await org.add('folders', { project_id, name: 'Folder' });
    const note = await org.add(NOTES, { project_id, folder_id });
    await records.hide('note', note);

    expect(await by(org.owner).delete('projects', project_id)).toBe(1);
    expect(await admin.select('sensitive_rules', { project_id })).toEqual([]);
  });
});

describe('declarations', () => {
  const COLUMNS = 'id uuid primary key, organization_id uuid, project_id uuid, name text';
  const field = (entry) => `, p_fields => '${JSON.stringify([entry])}'`;
  const parent = `, p_parents => '{"folder_id": "folder"}'`;

  const declare = ({ table = 'private.things', columns = COLUMNS, grant = 'select', rest = '' }) =>
    rolledBack(sql, (tx) =>
      tx.unsafe(`
        create table ${table} (${columns});
        call private.protect_table('${table}');
        grant ${grant} on ${table} to authenticated;
        call private.declare_record_type('thing', '${table}', 'project', 'scripts.view' ${rest})`),
    );

  test('A table with the expected columns is accepted, in either schema', async () => {
    await declare({ table: 'public.things' });
    await declare({
      columns: `${COLUMNS}, folder_id uuid references folders, phone text`,
      rest: parent + field({ column: 'phone', group: 'personal' }),
    });
  });

  test.each([
    ['no organization', /no uuid column organization_id/, { columns: COLUMNS.replace('organization_id', 'tenant') }],
    ['no project', /no uuid column project_id/, { columns: COLUMNS.replace('project_id', 'site') }],
    ['a numeric id', /no uuid column id/, { columns: COLUMNS.replace('id uuid', 'id bigint') }],
    ['no title', /no column name/, { columns: COLUMNS.replace('name', 'label') }],
    ['a missing owner column', /no uuid column author_id/, { rest: ", p_owner_column => 'author_id'" }],
    ['a missing parent column', /no uuid column folder_id/, { rest: parent }],
    ['a missing field', /no column phone/, { rest: field({ column: 'phone', group: 'personal' }) }],
    ['a masked title', /name cannot be masked/, { rest: field({ column: 'name', group: 'personal' }) }],
    [
      'a field with neither group nor key',
      /needs a group or a view key/,
      { columns: `${COLUMNS}, phone text`, rest: field({ column: 'phone' }) },
    ],
    [
      'maskable fields in the Data API’s schema',
      /outside the schema public/,
      { table: 'public.things', columns: `${COLUMNS}, phone text`, rest: field({ column: 'phone', group: 'payment' }) },
    ],
    ['a parent with no foreign key', /needs a foreign key/, { columns: `${COLUMNS}, folder_id uuid`, rest: parent }],
    [
      'a parent that is cleared on deletion',
      /needs a foreign key/,
      { columns: `${COLUMNS}, folder_id uuid references folders on delete set null`, rest: parent },
    ],
    ['an id that users choose', /must not choose its id/, { grant: 'select, insert' }],
  ])('A declaration with %s is refused, and says why', async (_, message, declaration) => {
    await expect(declare(declaration)).rejects.toMatchObject({
      ...invalid('bad_declaration'),
      message: expect.stringMatching(message),
    });
  });

  test('A parent must be declared first', async () => {
    await expect(declare({ rest: `, p_parents => '{"id": "spaceship"}'` })).rejects.toMatchObject(
      invalid('unknown_record_type'),
    );
  });
});
