import { beforeEach, describe, expect, test } from 'vitest';
import config from '@/access.config';
import { compileCatalog } from '@/cli/catalog/compile';
import { renderMigration } from '@/cli/catalog/migration';
import { createOrganization } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, changesNothing } = setUpScenario();

let org, mona, max;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  max = await org.member('Max', { member: null });
});

test('The time zone takes settings.manage, and a name that is listed', async () => {
  const set = (who, time_zone) => by(who).update('organizations', org.id, { time_zone });
  expect(await by(max).call('list_time_zones')).toContain('Pacific/Auckland');
  await missed(() => set(max, 'Pacific/Auckland'));
  for (const name of ['Mars/Olympus', '+02:00', 'EST']) await refused('unknown_time_zone', () => set(mona, name));
  expect(await set(mona, 'Pacific/Auckland')).toBe(1);
  expect(await set(mona, 'UTC')).toBe(1);
});

describe('the menu', () => {
  const layout = () => by(mona).call('get_menu_layout', org.id);
  const save = (who, items, version = null) => by(who).call('save_menu', org.id, sql.json(items), version);
  const stored = () => admin.select('menu_overrides', { organization_id: org.id });
  const snapshot = (who, id = org.id) => by(who).call('get_permission_snapshot', id);
  const labelsUnder = async (who, parent, id) =>
    (await snapshot(who, id)).menu.filter(({ parent_key }) => parent_key === parent).map(({ label }) => label);

  /** The whole menu as the editor sends it, with some items changed and one moved to the front. */
  async function edited(changes, first) {
    const items = (await layout()).items.map((item) => ({ ...item, ...changes[item.key] }));
    return items.toSorted((a, b) => (b.key === first) - (a.key === first));
  }

  test('It is ordered, renamed and hidden for that organization alone, and moves its version', async () => {
    const other = await createOrganization(sql);
    const [before, othersBefore] = [await snapshot(max), await snapshot(other.owner, other.id)];
    await save(mona, await edited({ members: { label: ' Staff ' }, projects: { is_hidden: true } }, 'settings'));

    expect((await labelsUnder(max, null)).slice(0, 2)).toEqual(['Settings', 'Home']);
    expect(await labelsUnder(max, null)).not.toContain('Projects');
    expect(await labelsUnder(max, 'access')).toContain('Staff');
    expect((await snapshot(max)).version).not.toBe(before.version);
    expect(await snapshot(other.owner, other.id)).toEqual(othersBefore);

    await save(mona, []);
    expect(await stored()).toEqual([]);
    expect((await snapshot(max)).menu).toEqual(before.menu);
  });

  test('Saving writes only what differs', async () => {
    await save(mona, await edited({ members: { label: 'Staff' }, roles: { label: 'Roles' } }));
    expect(await stored()).toMatchObject([{ item_key: 'members', label: 'Staff', sort_order: null }]);
    await save(mona, await edited({}, 'settings'));
    const { version } = await snapshot(max);
    await changesNothing(async () => save(mona, await edited({})));
    expect((await snapshot(max)).version).toBe(version);
  });

  test('It opens no page, and closes none', async () => {
    const { permissions } = await snapshot(max);
    await save(mona, await edited({ audit: { label: 'Open', permission_key: null }, members: { is_hidden: true } }));
    expect(await labelsUnder(org.owner, 'oversight')).toContain('Open');
    expect(await labelsUnder(max, 'oversight')).not.toContain('Open');
    expect((await snapshot(max)).permissions).toEqual(permissions);
    await refused(FORBIDDEN, () => by(org.owner).update('menu_items', { key: 'audit' }, { permission_key: null }));
  });

  test('Saving takes settings.manage, known items, and the version that was read', async () => {
    const { version } = await layout();
    const items = await edited({ home: { label: 'Start' } });
    await save(mona, items, version);
    await refused('missing_permission', () => save(max, []));
    await refused('unknown_item', () => save(mona, [{ key: 'nowhere' }]));
    await refused('unknown_item', () => save(mona, [{ key: 'home' }, { key: 'home' }]));
    await refused('stale_edit', () => save(org.owner, [], version));
  });

  test('It survives a catalog that numbers its items anew, and loses only the items that are gone', async () => {
    await save(mona, await edited({ members: { label: 'Staff' }, team: { label: 'Cast' } }, 'groups'));
    const before = await labelsUnder(org.owner, 'access');
    const added = [1, 2, 3, 4].map((n) => ({ key: `new-${n}`, label: 'New', path: `/new-${n}` }));
    const project = [...added, ...config.menu.project.filter(({ key }) => key !== 'team')];
    const catalog = compileCatalog({ ...config, menu: { ...config.menu, project } });
    await sql.begin(async (tx) => await tx.unsafe(renderMigration(catalog)));

    expect(await labelsUnder(org.owner, 'access')).toEqual(before);
    expect(before.slice(0, 4)).toEqual(['Groups', 'My access', 'Requests', 'Staff']);
    expect((await stored()).map(({ item_key }) => item_key)).not.toContain('team');
  });
});
