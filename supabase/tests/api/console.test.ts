import { beforeEach, describe, expect, test } from 'vitest';
import { dataOf, setUpApi } from '../support/api';
import { createOrganization, createUser } from '../support/organization';

const { sql, signInAs } = setUpApi();

let org, carlId, owner, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  carlId = await org.member('Carl');
  await org.add('budgets', { project_id: org.alpha, name: 'Shoot' });
  [owner, carl] = await Promise.all([signInAs(org.owner), signInAs(carlId)]);
});

const call = (client, name, args = {}) => dataOf(client.rpc(name, { p_organization_id: org.id, ...args }));
const insert = (client, table, row) =>
  dataOf(
    client
      .from(table)
      .insert({ organization_id: org.id, ...row })
      .select()
      .single(),
  );
const budgetsOf = (client) => dataOf(client.from('budgets').select('name'));

describe('creating', () => {
  test('insert().select() returns a new organization and a new project to their creator', async () => {
    const row = { slug: `${org.slug}-2`, name: 'New' };
    const created = await dataOf(carl.from('organizations').insert(row).select().single());
    expect(created).toMatchObject({ ...row, owner_id: carlId });
    const project = { organization_id: created.id, slug: 'gamma', name: 'Gamma' };
    expect(await insert(carl, 'projects', project)).toMatchObject({ ...project, created_by: carlId });
  });

  test('create_organization returns the id of one that the caller owns', async () => {
    const fay = await signInAs(await createUser(sql));
    const id = await dataOf(fay.rpc('create_organization', { p_name: 'New', p_slug: `${org.slug}-2` }));
    expect(await call(fay, 'is_org_owner', { p_organization_id: id })).toBe(true);
  });
});

describe('with the same token', () => {
  test('a role that is created, assigned, edited and deleted changes access at once', async () => {
    const role = { p_name: 'Reader', p_rank: 500, p_permissions: ['budgets.view'] };
    const p_role_id = await call(owner, 'create_role', { ...role, p_scope: 'project' });
    const versions = [await call(carl, 'get_access_version')];
    expect(await budgetsOf(carl)).toEqual([]);

    await insert(owner, 'user_role_assignments', { user_id: carlId, role_id: p_role_id, project_id: org.alpha });
    expect(await budgetsOf(carl)).toEqual([{ name: 'Shoot' }]);
    expect(versions).not.toContain(await call(carl, 'get_access_version'));

    const { version } = (await call(owner, 'list_roles')).find(({ id }) => id === p_role_id);
    const save = () =>
      call(owner, 'update_role', { ...role, p_role_id, p_version: version, p_permissions: [], p_base_role_id: null });
    await save();
    expect(await budgetsOf(carl)).toEqual([]);
    await expect(save()).rejects.toMatchObject({ code: 'PT409', details: 'stale_edit' });

    await call(owner, 'delete_role', { p_role_id, p_replacement_id: await org.roleId('project_auditor') });
    expect(await budgetsOf(carl)).toHaveLength(1);
  });

  test('a deny, lifting it, and taking a role away each count at once', async () => {
    const p_assignment_id = await org.assign(carlId, 'project_auditor');
    const deny = await insert(owner, 'user_permission_overrides', {
      user_id: carlId,
      permission_key: 'budgets.view',
      effect: 'deny',
    });
    expect(await budgetsOf(carl)).toEqual([]);
    await call(owner, 'lift_override', { p_override_id: deny.id });
    expect(await budgetsOf(carl)).toHaveLength(1);
    await call(owner, 'remove_assignment', { p_assignment_id, p_reason: 'Audit done' });
    expect(await budgetsOf(carl)).toEqual([]);
    await expect(call(owner, 'remove_assignment', { p_assignment_id })).rejects.toMatchObject({
      code: '42501',
      details: 'no_change',
    });
  });

  test.each([
    ['removed', 'remove_member', {}],
    ['suspended', 'set_member_status', { p_status: 'suspended' }],
  ])('a %s member’s next request reads and writes nothing', async (_, name, args) => {
    await org.assign(carlId, 'owner');
    const addBudget = () => insert(carl, 'budgets', { project_id: org.alpha, name: 'By Carl' });
    await addBudget();
    await call(owner, name, { p_user_id: carlId, ...args });
    const before = await budgetsOf(owner);

    const tables = await sql`
      select table_name from information_schema.columns where table_schema = 'public' and column_name = 'organization_id'`;
    for (const { table_name } of tables) {
      expect(await dataOf(carl.from(table_name).select().eq('organization_id', org.id)), table_name).toEqual([]);
    }
    expect(await dataOf(carl.from('organizations').select())).toEqual([]);
    expect(await call(carl, 'get_permission_snapshot')).toBeNull();
    await expect(addBudget()).rejects.toMatchObject({ code: '42501' });
    expect(await dataOf(carl.from('budgets').update({ name: 'Edited' }).eq('project_id', org.alpha).select())).toEqual(
      [],
    );
    await expect(call(carl, 'set_member_status', { p_user_id: carlId, p_status: 'active' })).rejects.toMatchObject({
      code: '42501',
      details: 'not_member',
    });
    expect(await budgetsOf(owner)).toEqual(before);
  });
});

test('Every function that reads answers in the shape that its SQL gives', async () => {
  await org.assign(carlId, 'project_manager', { project_id: org.alpha });
  const inOrg = { p_organization_id: org.id };
  const inAlpha = { ...inOrg, p_project_id: org.alpha };
  const including = (row) => expect.arrayContaining([expect.objectContaining(row)]);
  const view = { p_permission: 'budgets.view' };

  for (const [name, args, answer] of [
    ['is_org_member', inOrg, true],
    ['is_org_owner', inOrg, false],
    ['has_role', { ...inOrg, p_role: 'owner' }, false],
    ['has_permission', { ...inOrg, ...view }, false],
    ['has_project_permission', { p_project_id: org.alpha, ...view }, true],
    ['can_manage_member', { ...inOrg, p_user_id: org.owner }, false],
    ['member_organizations', {}, [org.id]],
    ['organizations_with', view, []],
    ['projects_with', view, [org.alpha]],
    ['get_access_version', inOrg, expect.any(String)],
    ['get_workspace_version', inAlpha, expect.any(String)],
    ['get_user_clearance', { p_scope: 'project', p_scope_id: org.alpha }, expect.arrayContaining(['budgets.view'])],
    [
      'get_permission_snapshot',
      inAlpha,
      { roles: ['project_manager'], menu: including({ key: 'budgets' }), valid_until: null },
    ],
    ['get_user_project_menu', { p_project_id: org.alpha }, including({ key: 'roles', can_access: false })],
    ['get_my_organizations', {}, [{ id: org.id, slug: org.slug }]],
    ['get_workspace', { p_organization_slug: org.slug, p_project_slug: 'alpha' }, { project: { id: org.alpha } }],
    ['get_workspace', { p_organization_slug: 'northlight' }, null],
    ['get_access_contacts', { ...inAlpha, p_permissions: ['audit.view'] }, [{ name: 'Olive Owner' }]],
    ['get_my_authority', inAlpha, { rank: 50, obstacles: { 'audit.view': 'not_held' } }],
    ['get_catalog', {}, including({ key: 'budgets.edit', implies: ['budgets.lines.view_all'] })],
    ['list_roles', inOrg, including({ key: 'project_manager', holders: 1, is_system: true })],
    [
      'list_members',
      { ...inAlpha, p_search: 'CARL', p_descending: true, p_limit: 5 },
      { total: 1, rows: [{ name: 'Carl' }] },
    ],
    ['get_member', { ...inOrg, p_user_id: carlId }, { assignments: [{ role: 'Project Manager', project: 'Alpha' }] }],
  ]) {
    const { data, error } = await carl.rpc(name, args);
    expect.soft({ data, error }, name).toMatchObject({ data: answer, error: null });
  }
});
