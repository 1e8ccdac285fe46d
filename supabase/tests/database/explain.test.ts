import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { addNoteKeys } from '../support/notes';
import { createOrganization, createUser, inHours } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, by, admin, refused } = setUpScenario();

beforeAll(() => addNoteKeys(sql));

let org, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  carl = await org.member('Carl');
  const base_role_id = await org.role('editor', ['notes.edit'], { scope: 'project' });
  await org.role('senior', [], { scope: 'project', base_role_id });
});

const explain = (key, project = null, who = org.owner, user = carl) =>
  by(who).call('explain_access', org.id, user, key, project);
const verdict = async (...question: Parameters<typeof explain>) => {
  const { allowed, reasons } = await explain(...question);
  return [allowed, ...reasons.map(({ kind, state }) => `${kind} ${state}`)];
};
const chainOf = ({ chain }) => chain.map(({ kind, label }) => `${kind} ${label}`);

describe('explain_access', () => {
  test('The chain runs from the group through the role and its base to the key that was asked about', async () => {
    await org.group('Crew', [carl], { senior: org.alpha });
    const { allowed, reasons } = await explain('notes.view', org.alpha);
    expect(allowed).toBe(true);
    expect(reasons).toMatchObject([{ text: 'The role senior, held through the group Crew, gives it in Alpha.' }]);
    expect(chainOf(reasons[0])).toEqual([
      'group Crew',
      'role senior',
      'base_role editor',
      'permission Edit notes',
      'permission Read notes',
    ]);
    expect(await verdict('notes.view', org.beta)).toEqual([false, 'no_grant in_force', 'role elsewhere']);
    expect(await verdict('notes.publish', org.alpha)).toEqual([false, 'no_grant in_force']);
  });

  test('A deny of an implied key comes first, with who set it and why, and overrules the role', async () => {
    await org.assign(carl, 'editor');
    await by(org.owner).call('set_override', org.id, carl, 'notes.view', 'deny', [org.alpha], { p_reason: 'Leak' });
    const { allowed, reasons } = await explain('notes.edit', org.alpha);
    expect(allowed).toBe(false);
    expect(reasons).toMatchObject([{ kind: 'deny', set_by: 'Olive Owner', reason: 'Leak' }, { state: 'overruled' }]);
    expect(chainOf(reasons[0])).toEqual(['deny Deny', 'permission Read notes', 'permission Edit notes']);
    expect(await verdict('notes.edit')).toEqual([true, 'role in_force', 'deny elsewhere']);
    expect(await verdict('notes.edit', org.beta)).toEqual([true, 'role in_force']);
  });

  test('Grants that have ended or not started are named, and give nothing', async () => {
    await org.assign(carl, 'editor', { expires_at: inHours(-1) });
    await org.override(carl, 'allow', 'notes.publish', { starts_at: inHours(1) });
    expect(await verdict('notes.edit')).toEqual([false, 'no_grant in_force', 'allow not_started', 'role ended']);
  });

  test('A delegation counts only while its lender holds the key', async () => {
    const lena = await org.member('Lena', { editor: null });
    await org.delegate(lena, carl, 'notes.edit');
    expect(await verdict('notes.view')).toEqual([true, 'delegation in_force']);
    await admin.delete('user_role_assignments', { user_id: lena });
    expect(await verdict('notes.view')).toEqual([false, 'no_grant in_force', 'delegation unbacked']);
  });

  test('Suspension, the portal, no membership and an unknown key are each given as the reason', async () => {
    await org.assign(carl, 'editor');
    for (const key of ['notes.burn', null]) expect(await verdict(key)).toEqual([false, 'unknown_permission in_force']);
    await admin.update('organization_members', { user_id: carl }, { kind: 'customer' });
    expect(await verdict('notes.view')).toEqual([false, 'portal in_force', 'role overruled']);
    await admin.update('organization_members', { user_id: carl }, { status: 'suspended' });
    expect(await verdict('notes.view', null, carl)).toEqual([false, 'suspended in_force']);
    await admin.delete('organization_members', { user_id: carl });
    expect(await verdict('notes.view')).toEqual([false, 'not_member in_force']);
  });

  test('It answers about oneself, and about others only with members.access.view there', async () => {
    await org.assign(carl, 'editor', { project_id: org.alpha });
    const paul = await org.member('Paul', { project_manager: org.alpha });
    const colleague = await org.member('Dora', { member: null });
    await refused('missing_permission', () => explain('notes.view', org.alpha, colleague));
    await refused('missing_permission', () => explain('notes.view', org.beta, paul));
    await refused('missing_permission', () => explain('notes.view', null, paul));
    for (const who of [carl, paul, 'service_role'])
      expect(await verdict('notes.view', org.alpha, who)).toEqual([true, 'role in_force']);
  });

  test('A project’s manager learns nothing of other projects, nor of what is behind an organization-wide grant', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha });
    await org.assign(carl, 'project_viewer', { project_id: org.alpha });
    await org.override(carl, 'allow', 'notes.publish', { project_id: org.beta });
    await org.override(carl, 'allow', 'notes.view', { reason: 'Merger' });
    await org.group('Merger team', [carl], { editor: null });

    expect(await verdict('notes.publish', org.alpha, paul)).toEqual([false, 'no_grant in_force']);
    expect(JSON.stringify(await explain('notes.view', org.alpha, paul))).not.toMatch(/Merger|Beta/);
    expect(JSON.stringify(await explain('notes.view', org.alpha))).toMatch(/Merger".*Merger team/);
  });

  test('To a project’s manager, a member whom they cannot see is like someone who is no member', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha });
    for (const user of [carl, await createUser(sql), null])
      await refused('missing_permission', () => explain('notes.view', org.alpha, paul, user));
    await org.assign(paul, 'member');
    expect(await verdict('notes.view', org.alpha, paul)).toEqual([false, 'no_grant in_force']);
  });

  test('Another organization’s project is unknown', async () => {
    const { alpha } = await createOrganization(sql);
    await refused({ code: '22023', detail: 'unknown_project' }, () => explain('notes.view', alpha));
  });
});

describe('list_holders', () => {
  const holders = (who, project, options = {}) => by(who).call('list_holders', org.id, 'notes.view', project, options);
  const names = async (who, project, options = {}) =>
    (await holders(who, project, options)).rows.map(({ name }) => name);

  test('It lists those who hold a key in a scope now, with only what gives it', async () => {
    await org.override(org.owner, 'deny', 'notes.view');
    await org.assign(carl, 'editor', { project_id: org.alpha });
    await org.assign(carl, 'senior', { expires_at: inHours(-1) });
    await org.override(await org.member('Dora', { editor: null }), 'deny', 'notes.view', { project_id: org.beta });
    await org.member('Sue', { editor: null }, { status: 'suspended' });

    expect(await names(org.owner, null)).toEqual(['Dora']);
    expect(await names(org.owner, org.beta)).toEqual([]);
    expect(await names(org.owner, org.alpha, { p_descending: true })).toEqual(['Dora', 'Carl']);
    expect(await names(org.owner, org.alpha, { p_search: 'DOR' })).toEqual(['Dora']);
    expect(await holders(org.owner, org.alpha, { p_limit: 1 })).toMatchObject({
      total: 2,
      rows: [{ user_id: carl, reasons: [{ text: 'The role editor gives it in Alpha.' }] }],
    });
  });

  test('A project’s manager gets only their team, even if they know others from another organization', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha });
    await org.assign(carl, 'editor', { project_id: org.alpha });
    const other = await createOrganization(sql);
    for (const user_id of [paul, await org.member('Dora', { editor: null })])
      await other.add('organization_members', { user_id });
    await other.assign(paul, 'member');

    await refused('missing_permission', () => holders(paul, null));
    await refused('missing_permission', () => holders(carl, org.alpha));
    expect(await holders(paul, org.alpha)).toMatchObject({ total: 1, rows: [{ name: 'Carl' }] });
  });
});

describe('get_member_view', () => {
  const view = (who, project = null, user = carl) => by(who).call('get_member_view', org.id, user, project);

  test('It gives the permissions, roles and menu of the member’s own snapshot', async () => {
    await org.group('Crew', [carl], { member: null, senior: org.alpha });
    await org.add('menu_overrides', { item_key: 'members', label: 'People' });
    for (const project of [null, org.alpha]) {
      const { permissions, roles, menu } = await by(carl).call('get_permission_snapshot', org.id, project);
      expect(await view(org.owner, project)).toEqual({ permissions, roles, menu });
      expect(menu).toContainEqual(expect.objectContaining({ key: 'members', label: 'People' }));
    }
    await admin.update('organization_members', { user_id: carl }, { status: 'suspended' });
    expect(await view(org.owner)).toEqual({ permissions: [], roles: [], menu: [] });
  });

  test('A project’s manager views only their team, in that project, with the project’s menu', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha });
    await refused('missing_permission', () => view(paul, org.alpha));
    await org.assign(carl, 'project_viewer', { project_id: org.alpha });
    await refused('missing_permission', () => view(paul));
    await refused('missing_permission', () => view(paul, org.beta));
    await refused('missing_permission', () => view(carl, org.alpha, paul));

    const { permissions, menu } = await view(paul, org.alpha);
    expect(permissions).toEqual(['projects.view']);
    expect(new Set(menu.map(({ scope }) => scope))).toEqual(new Set(['project']));
  });
});
