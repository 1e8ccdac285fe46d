import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { addNoteKeys } from '../support/notes';
import { createOrganization, inHours } from '../support/organization';
import { CHECK, EVERYWHERE, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();

beforeAll(() => addNoteKeys(sql));

let org, lena, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  await org.role('lender', ['notes.edit', 'delegations.create'], { scope: 'project' });
  lena = await org.member('Lena', { lender: null });
  carl = await org.member('Carl');
});

describe('assign_role and set_override', () => {
  test('A role goes to several members in several projects, or to none of them', async () => {
    const mona = await org.member('Mona', { manager: null });
    const viewer = await org.roleId('project_viewer');
    const assign = (users) => by(mona).call('assign_role', org.id, viewer, users, [], [org.alpha, org.beta]);
    await refused('rank', () => assign([carl, org.owner]));
    await assign([carl, lena, carl]);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha', 'beta']);
    expect(await admin.select('user_role_assignments', { created_by: mona })).toHaveLength(4);
  });

  test('An override is set in every project named, or in none, and an empty list is not organization-wide', async () => {
    const ada = await org.member('Ada', { project_admin: org.alpha });
    const set = (who, effect, projects) =>
      by(who).call('set_override', org.id, carl, 'projects.view', effect, projects);
    await refused('missing_permission', () => set(ada, 'allow', [org.alpha, org.beta]));
    await refused('no_change', () => set(org.owner, 'allow', []));
    await refused(CHECK, () => set(org.owner, 'maybe', null));
    await set(org.owner, 'allow', null);
    await set(ada, 'deny', [org.alpha]);
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['organization', 'beta']);
  });
});

describe('delegations', () => {
  const lendable = async (who, project = null) =>
    (await by(who).call('get_lendable_permissions', org.id, project)).toSorted();
  const list = (who, options = {}) => by(who).call('list_delegations', org.id, options);

  test('A member is offered only the keys that they could lend in that scope', async () => {
    await org.override(lena, 'deny', 'notes.edit', { project_id: org.beta });
    await org.override(carl, 'allow', 'notes.publish');
    await org.delegate(carl, lena, 'notes.publish');

    expect(await lendable(lena, org.alpha)).toEqual(['notes.edit', 'notes.view', 'projects.view']);
    expect(await lendable(lena, org.beta)).toEqual(['notes.view', 'projects.view']);
    expect(await lendable(lena)).toEqual(['notes.view', 'projects.view']);
    expect(await lendable(lena, randomUUID())).toEqual([]);
    expect(await lendable(carl)).toEqual([]);
  });

  test('The two parties see each other’s names, and a colleague sees nothing', async () => {
    await org.delegate(lena, carl, 'notes.view');
    for (const who of [lena, carl, org.owner])
      expect((await list(who)).rows).toMatchObject([{ delegator: 'Lena', delegate: 'Carl', permission: 'Read notes' }]);
    expect(await list(await org.member('Dora', { member: null }))).toEqual({ total: 0, rows: [] });
  });

  test('The list keeps ended ones apart, and is filtered, searched, sorted and paged', async () => {
    const ended = await org.delegate(lena, carl, 'notes.view', { expires_at: inHours(-1) });
    const soon = await org.delegate(lena, carl, 'notes.edit', { expires_at: inHours(1), project_id: org.beta });
    const late = await org.delegate(org.owner, lena, 'projects.view');
    const ids = async (options) => (await list(org.owner, options)).rows.map(({ id }) => id);

    expect(await ids({ p_ended: null, p_search: null })).toEqual([soon, late]);
    expect(await ids({ p_ended: true })).toEqual([ended]);
    expect(await ids({ p_delegator_id: lena })).toEqual([soon]);
    expect(await ids({ p_delegate_id: lena })).toEqual([late]);
    expect(await ids({ p_search: 'BETA' })).toEqual([soon]);
    expect(await list(org.owner, { p_descending: true, p_offset: 1 })).toMatchObject({
      total: 2,
      rows: [{ id: soon }],
    });
  });

  test('Either party or an admin ends one, and nobody else', async () => {
    const dora = await org.member('Dora', { member: null });
    for (const who of [lena, carl, org.owner]) {
      const id = await org.delegate(lena, carl, 'notes.view');
      await refused('no_change', () => by(dora).call('end_delegation', org.id, id));
      expect(await heldIn(org, carl, 'notes.view')).toEqual(EVERYWHERE);
      await by(who).call('end_delegation', org.id, id);
      expect(await heldIn(org, carl, 'notes.view')).toEqual([]);
    }
  });
});

describe('the overview', () => {
  const overview = (who, options = {}) => by(who).call('get_access_overview', org.id, options);
  const lines = ({ rows }) => rows.map(({ holder, kind, what }) => `${holder}: ${kind} ${what}`);

  beforeEach(async () => {
    await org.assign(carl, 'project_viewer', { project_id: org.alpha, expires_at: inHours(2) });
    await org.assign(carl, 'member', { expires_at: inHours(15 * 24) });
    await org.assign(lena, 'member', { expires_at: inHours(-1) });
    await org.delegate(lena, carl, 'notes.view', { expires_at: inHours(3) });
    await org.override(carl, 'deny', 'notes.edit', { project_id: org.beta, expires_at: inHours(4) });
    await org.override(lena, 'allow', 'notes.publish', { starts_at: inHours(1) });
    const group_id = await org.group('Crew');
    await org.add('group_role_assignments', { group_id, role_id: await org.roleId('member'), expires_at: inHours(1) });
  });

  test('It lists what ends within 14 days, soonest first, and the overrides in force', async () => {
    const { expiring, overrides } = await overview(org.owner);
    expect(lines(expiring)).toEqual([
      'Crew: role Member',
      'Carl: role Project Viewer',
      'Carl: delegation Read notes',
      'Carl: deny Edit notes',
    ]);
    expect(lines(overrides)).toEqual(['Carl: deny Edit notes']);
    expect((await overview(org.owner, { p_limit: 1 })).expiring).toMatchObject({
      total: 4,
      rows: [{ holder: 'Crew' }],
    });
    expect((await overview(org.owner, { p_project_id: org.beta })).expiring.total).toBe(1);
  });

  test('It counts only what the caller could list', async () => {
    const forPaul = await overview(await org.member('Paul', { project_manager: org.alpha }));
    expect(forPaul).toMatchObject({ expiring: { total: 1, rows: [{ project: 'Alpha' }] }, overrides: { total: 0 } });
    const forDora = await overview(await org.member('Dora', { member: null }));
    expect(forDora).toMatchObject({ expiring: { total: 1, rows: [{ holder: 'Crew' }] }, overrides: { total: 0 } });
  });
});

test('A member who holds nothing has the menu items that need nothing, until settings.manage hides one', async () => {
  const row = { organization_id: org.id, item_key: 'my-access', is_hidden: true };
  const snapshot = () => by(carl).call('get_permission_snapshot', org.id);
  const before = await snapshot();
  await refused('missing_permission', () => by(carl).insert('menu_overrides', row));
  await by(org.owner).insert('menu_overrides', row);
  await missed(() => by(carl).delete('menu_overrides', row));

  const after = await snapshot();
  expect([before, after].map(({ menu }) => menu.some(({ key }) => key === 'my-access'))).toEqual([true, false]);
  expect(after.version).not.toBe(before.version);
});
