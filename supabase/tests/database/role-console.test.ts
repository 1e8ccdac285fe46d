import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, heldIn } = setUpScenario();

// Rhea is a manager who may also edit roles. She lacks audit.view.
let org, rhea, carl, crew;
beforeEach(async () => {
  org = await createOrganization(sql);
  rhea = await org.member('Rhea', { manager: null });
  await org.override(rhea, 'allow', 'roles.manage');
  crew = await org.role('crew', ['budgets.view']);
  carl = await org.member('Carl', { crew: org.alpha });
});

const listed = async (id) => (await by(org.owner).call('list_roles', org.id)).find((role) => role.id === id);
const create = (who, name, keys = []) => by(who).call('create_role', org.id, name, 'project', 500, keys);
const save = (who, role, changes = {}) =>
  by(who).call('update_role', org.id, role.id, role.version, {
    p_name: role.name,
    p_rank: role.rank,
    p_permissions: role.permissions,
    ...changes,
  });
const remove = (who, ...roles) => by(who).call('delete_role', org.id, ...roles);

test('Asked not to count, list_roles gives the same roles with null for their holders', async () => {
  const counted = await by(rhea).call('list_roles', org.id);
  expect(counted).toContainEqual(expect.objectContaining({ id: crew, holders: 1 }));
  expect(await by(rhea).call('list_roles', org.id, false)).toEqual(
    counted.map((role) => ({ ...role, holders: null, invited: null, is_offered: null })),
  );
});

describe('create_role', () => {
  test('A role is created with all its permissions, or not at all', async () => {
    await refused('cannot_give', () => create(rhea, 'Set Auditor', ['budgets.view', 'audit.view']));
    await refused('scope_mismatch', () => create(rhea, 'Set Auditor', ['budgets.view', 'roles.view']));
    await refused('missing_permission', () => create(carl, 'Set Auditor'));
    const id = await create(rhea, 'Set Auditor', ['budgets.view', 'members.view', 'budgets.view']);
    expect(await listed(id)).toMatchObject({ key: 'set_auditor', permissions: ['budgets.view', 'members.view'] });
  });

  test('A name is taken in any letter case, by system roles too', async () => {
    await refused('name_taken', () => create(rhea, 'CREW'));
    await refused('name_taken', () => create(rhea, 'project viewer'));
    await create(rhea, 'Crew B');
  });

  test('Every name gets a key that is free and not reserved', async () => {
    const keys = [];
    for (const name of ['Crew!', 'Owner?', 'Customer', '監督', '撮影'])
      keys.push((await listed(await create(rhea, name))).key);
    expect(keys).toEqual(['crew_2', 'owner_2', 'customer_2', 'role', 'role_2']);
  });
});

describe('update_role', () => {
  test('A save changes the role and its holders’ access whole, or not at all', async () => {
    const opened = await listed(crew);
    await refused('cannot_give', () => save(rhea, opened, { p_name: 'Grips', p_permissions: ['audit.view'] }));
    await refused('role_rank', () => save(rhea, opened, { p_rank: 20, p_permissions: ['members.view'] }));
    await refused('no_change', () => save(carl, opened, { p_permissions: [] }));
    await refused('name_taken', () => save(rhea, opened, { p_name: 'Owner' }));
    await save(rhea, opened, { p_name: 'Grips', p_permissions: ['members.view'] });
    expect(await listed(crew)).toMatchObject({ key: 'crew', name: 'Grips', permissions: ['members.view'] });
    expect(await heldIn(org, carl, 'members.view')).toEqual(['alpha']);
    expect(await heldIn(org, carl, 'budgets.view')).toEqual([]);
  });

  test.each([
    ['another save', async () => save(org.owner, await listed(crew), { p_rank: 600 })],
    ['a direct write to its permissions', () => admin.delete('role_permissions', { role_id: crew })],
  ])('A save is refused as stale after %s', async (_, interfere) => {
    const opened = await listed(crew);
    await interfere();
    await refused('stale_edit', () => save(rhea, opened, { p_name: 'Grips' }));
    await save(rhea, await listed(crew), { p_name: 'Grips' });
  });

  test('An editor may keep a permission that they could not have added', async () => {
    await admin.insert('role_permissions', { role_id: crew, permission_key: 'audit.view' });
    await save(rhea, await listed(crew), { p_name: 'Grips' });
    expect(await listed(crew)).toMatchObject({ name: 'Grips', permissions: ['audit.view', 'budgets.view'] });
  });

  test('A system role cannot be saved or deleted', async () => {
    const member = await listed(await org.roleId('member'));
    await refused('no_change', () => save(org.owner, member, { p_rank: 2 }));
    await refused('no_change', () => remove(org.owner, member.id));
  });
});

describe('delete_role', () => {
  test('Holders move to the replacement in the same scope and window, unless theirs has ended', async () => {
    const window = { project_id: org.beta, starts_at: inHours(1), expires_at: inHours(2) };
    await org.assign(carl, 'crew', window);
    await org.assign(carl, 'crew', { expires_at: inHours(-1) });
    const twice = await org.member('Twice', { crew: org.alpha, project_member: org.alpha });
    const replacement = await org.roleId('project_member');

    await remove(rhea, crew, replacement);
    expect(await listed(crew)).toBeUndefined();
    expect(await listed(replacement)).toMatchObject({ holders: 2 });
    expect(await admin.select('user_role_assignments', { user_id: twice })).toHaveLength(1);
    expect(await sql`select * from user_role_assignments where user_id = ${carl} order by starts_at`).toMatchObject([
      { role_id: replacement, ...window },
      { role_id: replacement, project_id: org.alpha, expires_at: null },
    ]);
  });

  test('Moving holders counts as assigning the replacement', async () => {
    const auditor = await org.roleId('project_auditor');
    await refused('cannot_give', () => remove(rhea, crew, auditor));
    await refused('scope_mismatch', async () => remove(rhea, crew, await org.roleId('member')));
    await refused('same_role', () => remove(rhea, crew, crew));
    await remove(org.owner, crew, auditor);
    expect(await heldIn(org, carl, 'audit.view')).toEqual(['alpha']);
  });

  test('A role that another extends stays, and its holders do not move', async () => {
    const chief = await org.role('chief', [], { base_role_id: crew });
    await refused('role_is_base', () => remove(rhea, crew, chief));
    await remove(rhea, chief);
    await remove(rhea, crew);
  });
});

test('get_my_authority gives the caller’s rank, and why each key cannot be given', async () => {
  await org.override(rhea, 'deny', 'budgets.create', { project_id: org.alpha });
  await org.override(rhea, 'allow', 'audit.view', { expires_at: inHours(1) });
  await org.delegate(rhea, carl, 'budgets.edit');
  expect(await by(org.owner).call('get_my_authority', org.id)).toEqual({ rank: 1, obstacles: {} });
  expect(await by(rhea).call('get_my_authority', org.id)).toMatchObject({
    rank: 20,
    obstacles: { 'budgets.create': 'not_everywhere', 'audit.view': 'not_whole_window', 'projects.delete': 'not_held' },
  });
  expect(await by(carl).call('get_my_authority', org.id, org.alpha)).toMatchObject({
    rank: 500,
    obstacles: { 'budgets.edit': 'only_delegated' },
  });
});

test('A role that nobody holds yet says whether it is offered, and to how many who are invited', async () => {
  const [reserve, spare] = [await org.role('reserve'), await org.role('spare')];
  await org.add('role_eligibilities', { user_id: await org.member('Eli'), role_id: reserve });
  await by(org.owner).call('invite_members', org.id, ['new@example.test'], sql.json([{ role_id: spare }]));
  expect(await by(org.owner).call('list_roles', org.id)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ id: reserve, holders: 0, is_offered: true, invited: 0 }),
      expect.objectContaining({ id: spare, holders: 0, is_offered: false, invited: 1 }),
    ]),
  );
});
