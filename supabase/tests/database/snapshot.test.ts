import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, as, by, admin, acrossInstant } = setUpScenario();

let org, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  carl = await org.member('Carl', { member: null, project_viewer: org.alpha });
});

const snapshot = (who, project = null) => by(who).call('get_permission_snapshot', org.id, project);
const version = (who) => by(who).call('get_access_version', org.id);
const menuKeys = async (who, project) => (await snapshot(who, project)).menu.map(({ key }) => key);

describe('the snapshot', () => {
  test('It holds the permissions and roles of the scope asked for', async () => {
    expect(await snapshot(carl)).toMatchObject({ permissions: ['members.view', 'settings.view'], roles: ['member'] });
    expect(await snapshot(carl, org.alpha)).toMatchObject({
      permissions: ['members.view', 'projects.view', 'settings.view'],
      roles: ['project_viewer', 'member'],
      version: await version(carl),
      valid_until: null,
    });
  });

  test('It is null for an outsider, and for another organization’s project', async () => {
    const other = await createOrganization(sql);
    expect(await snapshot(other.owner)).toBeNull();
    expect(await snapshot(org.owner, other.alpha)).toBeNull();
  });

  test('A portal member’s has their kind as its role, and no permission or menu', async () => {
    const cleo = await org.member('Cleo', { manager: null }, { kind: 'customer' });
    expect(await snapshot(cleo)).toMatchObject({ permissions: [], roles: ['customer'], menu: [] });
  });

  test('valid_until is the next instant at which a window of that scope opens or closes', async () => {
    const [first, second] = [inHours(1), inHours(2)];
    const validUntil = async (project) => new Date((await snapshot(carl, project)).valid_until);
    await org.assign(carl, 'project_auditor', { starts_at: inHours(-1), expires_at: second });
    await org.override(carl, 'deny', 'budgets.view', { project_id: org.alpha, starts_at: first });
    expect([await validUntil(org.alpha), await validUntil(org.beta)]).toEqual([first, second]);
  });

  test('The workspace adds names to it, and is null for a project that the caller cannot open', async () => {
    expect(await by(carl).call('get_workspace', org.slug, 'alpha')).toMatchObject({
      ...(await snapshot(carl, org.alpha)),
      version: await by(carl).call('get_workspace_version', org.id, org.alpha),
      user: { id: carl, name: 'Carl' },
      organization: { id: org.id, kind: 'staff' },
      organizations: [{ slug: org.slug }],
      project: { id: org.alpha, archived: false },
      projects: [{ slug: 'alpha' }],
    });
    expect(await by(carl).call('get_workspace', org.slug, 'beta')).toBeNull();
  });
});

describe('the version', () => {
  test.each([
    ['a role', () => org.assign(carl, 'project_viewer', { project_id: org.beta })],
    ['a role that adds no permission', () => org.role('title').then(() => org.assign(carl, 'title'))],
    ['an allow', () => org.override(carl, 'allow', 'budgets.view')],
    ['a deny in one project', () => org.override(carl, 'deny', 'members.view', { project_id: org.beta })],
    ['a delegation', () => org.delegate(org.owner, carl, 'budgets.view')],
    ['a suspension', () => admin.update('organization_members', { user_id: carl }, { status: 'suspended' })],
  ])('It changes when the caller gets %s, and a colleague’s does not', async (_, change) => {
    const [own, colleagues] = [await version(carl), await version(org.owner)];
    await change();
    expect(await version(carl)).not.toBe(own);
    expect(await version(org.owner)).toBe(colleagues);
  });

  test('It changes with a role that the caller holds, and not with another', async () => {
    const [held, other] = [await org.role('held'), await org.role('other')];
    await org.assign(carl, 'held');
    const before = await version(carl);
    await admin.insert('role_permissions', { role_id: other, permission_key: 'budgets.view' });
    expect(await version(carl)).toBe(before);
    await admin.insert('role_permissions', { role_id: held, permission_key: 'budgets.view' });
    expect(await version(carl)).not.toBe(before);
  });

  test('It stays through a recompilation, and through grants and denies that make no difference', async () => {
    const before = await version(carl);
    await by('service_role').call('compile_org_permissions', org.id);
    await org.override(carl, 'allow', 'settings.view');
    await org.override(carl, 'deny', 'roles.manage');
    await org.override(carl, 'allow', 'budgets.view', { expires_at: inHours(-1) });
    await org.override(carl, 'deny', 'members.view', { project_id: org.alpha, expires_at: inHours(-1) });
    expect(await version(carl)).toBe(before);
  });

  test('It changes when valid_until does, so that a client does not wait for the wrong instant', async () => {
    const id = await org.override(carl, 'allow', 'budgets.view', { expires_at: inHours(2) });
    const before = await version(carl);
    await admin.update('user_permission_overrides', id, { expires_at: inHours(1) });
    expect(await version(carl)).not.toBe(before);
  });

  test('It changes at valid_until, with no write', async () => {
    const { instant, before, after } = await acrossInstant(async (expires_at) => {
      const tess = await org.member('Tess');
      await org.override(tess, 'allow', 'settings.view', { expires_at });
      return () => snapshot(tess);
    });
    expect(new Date(before.valid_until)).toEqual(instant);
    expect([before.permissions, after.permissions, after.valid_until]).toEqual([['settings.view'], [], null]);
    expect(after.version).not.toBe(before.version);
  });

  test('It changes with the names that the shell shows', async () => {
    const before = await version(carl);
    await admin.update('projects', org.alpha, { name: 'Renamed' });
    expect(await version(carl)).not.toBe(before);
  });
});

describe('the menu', () => {
  test('It holds only open items, and a heading only with an open page below it', async () => {
    expect(await menuKeys(carl, null)).toContain('members');
    expect(await menuKeys(carl, null)).not.toContain('roles');
    expect(await menuKeys(org.owner, null)).not.toContain('budgets');
    expect(await menuKeys(carl, org.alpha)).not.toContain('finance');
    await org.override(carl, 'allow', 'budgets.view', { project_id: org.alpha });
    expect(await menuKeys(carl, org.alpha)).toEqual(expect.arrayContaining(['finance', 'budgets']));
  });

  test('A permission held in one project opens no organization page', async () => {
    const pete = await org.member('Pete', { project_manager: org.alpha });
    expect(await menuKeys(pete, org.alpha)).toContain('team');
    expect(await menuKeys(pete, org.alpha)).not.toContain('members');
  });

  test('get_user_project_menu lists every active item, and agrees with the snapshot on which are open', async () => {
    await admin.insert('menu_items', {
      key: 'retired',
      scope: 'project',
      label: 'Retired',
      path: '/retired',
      is_active: false,
    });
    const items = await as(carl)`select * from get_user_project_menu(${org.alpha})`;
    expect(items).toHaveLength((await admin.select('menu_items', { is_active: true })).length);
    expect(items.filter(({ can_access }) => can_access).map(({ key }) => key)).toEqual(await menuKeys(carl, org.alpha));
  });
});

describe('contacts', () => {
  const contacts = async (keys, project = null) =>
    (await by(carl).call('get_access_contacts', org.id, keys, project)).map(({ name }) => name);

  test('They are up to three active admins who hold what is missing, nearest in rank first', async () => {
    await org.member('Mona', { manager: null });
    await org.member('Pete', { project_manager: org.alpha });
    await org.member('Ada', { project_admin: org.alpha });
    await org.member('Sue', { project_manager: org.alpha }, { status: 'suspended' });
    expect(await contacts(['budgets.view'], org.alpha)).toEqual(['Pete', 'Ada', 'Mona']);
    expect(await contacts(['audit.view'], org.alpha)).toEqual(['Ada', 'Olive Owner']);
    expect(await contacts(['roles.view'])).toEqual(['Mona', 'Olive Owner']);
  });

  test('An admin who holds the permission only by delegation, and so cannot give it, is not one', async () => {
    await org.role('recruiter', ['members.manage']);
    await org.delegate(org.owner, await org.member('Rex', { recruiter: null }), 'budgets.view');
    expect(await contacts(['budgets.view'])).toEqual(['Olive Owner']);
  });

  test('They reveal nobody of a project that the caller cannot open', async () => {
    await org.member('Pete', { project_manager: org.beta });
    expect(await contacts(['budgets.view'], org.beta)).toEqual([]);
  });
});
