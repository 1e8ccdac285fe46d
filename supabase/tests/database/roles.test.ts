import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { EVERYWHERE, FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();

// Rhea edits roles at rank 100, and holds nothing else but budgets.view. Carl holds the role "crew" in alpha.
let org, rhea, carl, crew;
beforeEach(async () => {
  org = await createOrganization(sql);
  await org.role('role_editor', ['roles.manage', 'budgets.view'], { scope: 'organization', rank: 100 });
  crew = await org.role('crew', ['projects.view']);
  rhea = await org.member('Rhea', { role_editor: null });
  carl = await org.member('Carl', { crew: org.alpha });
});

const create = (who, columns = {}) =>
  by(who).insert('roles', { organization_id: org.id, key: 'fresh', name: 'Fresh', ...columns });
const edit = (who, role, changes) => by(who).update('roles', role, changes);
const add = (who, role, key) => by(who).insert('role_permissions', { role_id: role, permission_key: key });

describe('who edits', () => {
  test('Editing roles takes roles.manage, which a manager lacks', async () => {
    const mona = await org.member('Mona', { manager: null });
    await refused('missing_permission', () => create(mona));
    await refused('missing_permission', () => add(mona, crew, 'budgets.view'));
    await missed(() => edit(mona, crew, { name: 'Renamed' }));
    await missed(() => by(mona).delete('roles', crew));
    await create(rhea);
    await add(rhea, crew, 'budgets.view');
  });

  test('System roles are read-only to tenants', async () => {
    const member = await org.roleId('member');
    await refused('system_role', () => create(org.owner, { organization_id: null }));
    await refused('system_role', () => add(org.owner, member, 'budgets.view'));
    await missed(() => edit(org.owner, member, { rank: 2 }));
    await missed(() => by(org.owner).delete('roles', member));
    await missed(() => by(org.owner).delete('role_permissions', { role_id: member }));
    await refused(FORBIDDEN, () => edit(org.owner, crew, { is_for_creator: true }));
    expect(await edit('service_role', member, { description: 'Reworded' })).toBe(1);
  });

  test('A change to a role reaches its holders, and those of the roles that extend it', async () => {
    const chief = await org.role('chief', [], { base_role_id: crew });
    const cleo = await org.member('Cleo', { chief: null });
    await add(rhea, crew, 'budgets.view');
    expect(await heldIn(org, carl, 'budgets.view')).toEqual(['alpha']);
    expect(await heldIn(org, cleo, 'budgets.view')).toEqual(EVERYWHERE);
    await edit(rhea, chief, { base_role_id: null });
    expect(await heldIn(org, cleo, 'budgets.view')).toEqual([]);
  });
});

describe('escalation', () => {
  test('Nobody puts into a role a permission that they lack', async () => {
    await refused('cannot_give', () => add(rhea, crew, 'budgets.edit'));
    await refused('cannot_give', () =>
      by(rhea).update('role_permissions', { role_id: crew }, { permission_key: 'budgets.edit' }),
    );
    await add(org.owner, crew, 'budgets.edit');
  });

  test.each([
    ['in one project', () => org.override(rhea, 'allow', 'budgets.edit', { project_id: org.alpha })],
    ['for a time', () => org.override(rhea, 'allow', 'budgets.edit', { expires_at: inHours(1) })],
    ['by delegation', () => org.delegate(org.owner, rhea, 'budgets.edit')],
  ])('Holding a permission %s is not enough to add it to a role', async (_, grant) => {
    await grant();
    await refused('cannot_give', () => add(rhea, crew, 'budgets.edit'));
    await org.override(rhea, 'allow', 'budgets.edit');
    await add(rhea, crew, 'budgets.edit');
  });

  test('A base role counts as all that it holds', async () => {
    const base = { base_role_id: await org.roleId('project_manager') };
    await refused('cannot_give', () => create(rhea, base));
    await refused('cannot_give', () => edit(rhea, crew, base));
    expect(await edit(org.owner, crew, base)).toBe(1);
  });

  test.each(['owner', 'project_owner', 'project_admin'])('Nobody extends %s', async (key) => {
    const extend = async (base) => create(org.owner, { scope: 'organization', base_role_id: await org.roleId(base) });
    await refused('not_inheritable', () => extend(key));
    await extend('manager');
  });

  test('A role is edited only while it ranks below the editor, before and after', async () => {
    const own = await org.roleId('role_editor');
    await refused('role_rank', () => create(rhea, { rank: 100 }));
    await refused('role_rank', () => edit(rhea, crew, { rank: 100 }));
    await refused('role_rank', () => edit(rhea, own, { rank: 101 }));
    await refused('role_rank', () => add(rhea, own, 'projects.view'));
    await refused('role_rank', () => by(rhea).delete('role_permissions', { role_id: own }));
    expect([await edit(rhea, crew, { rank: 101 }), await edit(org.owner, own, { rank: 1 })]).toEqual([1, 1]);
  });

  test('A role that is assigned in a project cannot become an organization role', async () => {
    await refused('scope_mismatch', () => edit(org.owner, crew, { scope: 'organization' }));
    await admin.delete('user_role_assignments', { role_id: crew });
    expect(await edit(org.owner, crew, { scope: 'organization' })).toBe(1);
  });

  test.each(['owner', 'customer', 'partner'])('A custom role cannot take the key %s', async (key) => {
    await refused('reserved_key', () => create(org.owner, { key }));
    await refused('reserved_key', () => edit(org.owner, crew, { key }));
    await create(org.owner, { key: `${key}_2` });
  });

  test('Deleting a role takes it from its holders, so it needs the right to do that', async () => {
    await refused('missing_permission', () => by(rhea).delete('roles', crew));
    expect(await by(org.owner).delete('roles', crew)).toBe(1);
    expect(await heldIn(org, carl, 'projects.view')).toEqual([]);
  });
});

describe('integrity, which binds the database owner too', () => {
  test('A role cannot extend itself, directly or through others', async () => {
    const chief = await org.role('chief', [], { base_role_id: crew });
    await refused('cycle', () => admin.update('roles', crew, { base_role_id: crew }));
    await refused('cycle', () => admin.update('roles', crew, { base_role_id: chief }));
  });

  test('Base roles go 8 deep, whichever end the chain grows from', async () => {
    let top = crew;
    for (let depth = 1; depth <= 8; depth++) top = await org.role(`level_${depth}`, [], { base_role_id: top });
    expect(await heldIn(org, await org.member('Deb', { level_8: null }), 'projects.view')).toEqual(EVERYWHERE);
    const root = await org.role('root');
    await refused('too_deep', () => org.role('level_9', [], { base_role_id: top }));
    await refused('too_deep', () => admin.update('roles', crew, { base_role_id: root }));
  });

  test('A project role comes by no organization permission, by name, base or change of scope', async () => {
    const editor = await org.roleId('role_editor');
    await refused('scope_mismatch', () =>
      admin.insert('role_permissions', { role_id: crew, permission_key: 'roles.view' }),
    );
    await refused('scope_mismatch', () => admin.update('roles', crew, { base_role_id: editor }));
    await refused('scope_mismatch', () => admin.update('roles', editor, { scope: 'project' }));
    expect(await admin.update('roles', editor, { base_role_id: crew })).toBe(1);
  });

  test('A role neither extends another tenant’s nor moves to another tenant', async () => {
    const other = await createOrganization(sql);
    const base = { base_role_id: await other.role('foreign') };
    await refused({ code: '22023', detail: 'unknown_role' }, () => admin.update('roles', crew, base));
    await refused('fixed_column', () => admin.update('roles', crew, { organization_id: other.id }));
  });
});
