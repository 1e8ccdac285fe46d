import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, createUser, inHours } from '../support/organization';
import { EVERYWHERE, FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();

let org, mona, pete, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona Manager', { manager: null });
  pete = await org.member('Pete Lead', { project_manager: org.alpha });
  carl = await org.member('Carl Crew', { project_viewer: org.alpha });
});

const setStatus = (who, user, status) => by(who).call('set_member_status', org.id, user, status);
const remove = (who, user) => by(who).call('remove_member', org.id, user);
const list = (who, options = {}) => by(who).call('list_members', org.id, options);
const namesIn = ({ rows }) => rows.map(({ name }) => name.split(' ')[0]);

describe('changing members', () => {
  test('Adding a member takes members.manage across the organization', async () => {
    const row = { organization_id: org.id, user_id: await createUser(sql) };
    await refused('missing_permission', () => by(pete).insert('organization_members', row));
    expect(await by(mona).insert('organization_members', row)).toMatchObject({ status: 'active', kind: 'staff' });
  });

  test('Suspending keeps a member’s grants, and removing deletes them', async () => {
    await org.override(carl, 'allow', 'budgets.view');
    await org.delegate(mona, carl, 'budgets.edit');
    const grants = async () => [
      ...(await admin.select('user_role_assignments', { user_id: carl })),
      ...(await admin.select('user_permission_overrides', { user_id: carl })),
      ...(await admin.select('delegations', { delegate_id: carl })),
    ];
    await setStatus(mona, carl, 'suspended');
    expect(await grants()).toHaveLength(3);
    await setStatus(mona, carl, 'active');
    expect(await heldIn(org, carl, 'budgets.edit')).toEqual(EVERYWHERE);
    await remove(mona, carl);
    await org.add('organization_members', { user_id: carl });
    expect(await grants()).toEqual([]);
    expect(await heldIn(org, carl, 'projects.view')).toEqual([]);
  });

  test('A project’s manager cannot suspend or remove, and the call says that nothing changed', async () => {
    await missed(() => by(pete).delete('organization_members', { user_id: carl }));
    await refused('no_change', () => setStatus(pete, carl, 'suspended'));
    await refused('no_change', () => remove(pete, carl));
    await remove(mona, carl);
    await refused('no_change', () => remove(mona, carl));
  });

  test('Only those ranked below can be changed, except that rank 1 changes rank 1', async () => {
    const peer = await org.member('Peer', { manager: null });
    const otto = await org.member('Otto', { owner: null });
    await refused('rank', () => setStatus(mona, peer, 'suspended'));
    await refused('rank', () => remove(mona, otto));
    await setStatus(otto, peer, 'suspended');
    await remove(org.owner, otto);
  });

  test('Nobody changes their own membership, or moves one to another person', async () => {
    await refused('not_yourself', () => setStatus(mona, mona, 'suspended'));
    await refused(FORBIDDEN, () => by(mona).update('organization_members', { user_id: carl }, { user_id: pete }));
    await setStatus(org.owner, mona, 'suspended');
  });

  test.each([{ status: 'suspended' }, { kind: 'partner' }])(
    'Making active staff of a member who is %o counts as giving all their grants',
    async (dormant) => {
      const rita = await org.member('Rita', {}, dormant);
      await org.override(rita, 'allow', 'roles.manage');
      const revive = (who) =>
        by(who).update('organization_members', { user_id: rita }, { status: 'active', kind: 'staff' });
      await refused('cannot_give', () => revive(mona));
      expect(await revive(org.owner)).toBe(1);
    },
  );

  test.each(['staff', 'customer', 'partner'])('A %s member may leave, by the table or by the call', async (kind) => {
    const [lea, leo] = [await org.member('Lea', {}, { kind }), await org.member('Leo', {}, { kind })];
    await refused(FORBIDDEN, () => remove(lea, leo));
    expect(await by(lea).delete('organization_members', { user_id: lea })).toBe(1);
    await remove(leo, leo);
    expect(await admin.select('organization_members', { user_id: leo })).toEqual([]);
  });

  test('The primary owner cannot leave, or be suspended, removed or made a portal member', async () => {
    const otto = await org.member('Otto', { owner: null });
    await refused('primary_owner', () => remove(org.owner, org.owner));
    await refused('primary_owner', () => remove(otto, org.owner));
    await refused('primary_owner', () => setStatus(otto, org.owner, 'suspended'));
    await refused('primary_owner', () =>
      by(otto).update('organization_members', { user_id: org.owner }, { kind: 'customer' }),
    );
    await by(org.owner).update('organizations', org.id, { owner_id: otto });
    await remove(org.owner, org.owner);
  });
});

describe('reading members', () => {
  test('A member sees everyone, their project’s team or only themselves, as members.view reaches', async () => {
    for (const [reader, names] of [
      [mona, ['Carl', 'Mona', 'Olive', 'Pete']],
      [pete, ['Carl', 'Pete']],
      [carl, ['Carl']],
    ]) {
      expect(namesIn(await list(reader))).toEqual(names);
      expect(await by(reader).select('profiles')).toHaveLength(names.length);
    }
  });

  test('The list filters, sorts and pages, and its total ignores the page', async () => {
    await org.member('Cleo 100%', {}, { kind: 'customer', status: 'suspended' });
    const names = async (options) => namesIn(await list(mona, options));
    expect(await names({ p_search: 'LEAD' })).toEqual(['Pete']);
    expect(await names({ p_search: '%' })).toEqual(['Cleo']);
    expect(await names({ p_status: 'suspended' })).toEqual(['Cleo']);
    expect(await names({ p_kind: 'customer' })).toEqual(['Cleo']);
    expect(await names({ p_project_id: org.alpha })).toEqual(['Carl', 'Pete']);
    expect(await names({ p_role_id: await org.roleId('manager') })).toEqual(['Mona']);
    expect(await names({ p_sort: 'joined' })).toEqual(['Olive', 'Mona', 'Pete', 'Carl', 'Cleo']);
    expect(await names({ p_descending: true, p_limit: 2, p_offset: 1 })).toEqual(['Olive', 'Mona']);
    expect(await list(mona, { p_offset: 50 })).toEqual({ total: 5, rows: [] });
  });

  test('A member’s page shows only the projects, overrides and permissions that the reader may see', async () => {
    await org.assign(carl, 'project_auditor', { project_id: org.beta });
    await org.override(carl, 'allow', 'budgets.view', { project_id: org.alpha });
    const colleague = await org.member('Colleague', { project_member: org.alpha });
    const seenBy = async (reader) => {
      const { assignments, overrides, scopes } = await by(reader).call('get_member', org.id, carl);
      return [assignments, overrides, scopes].map((rows) => rows.map(({ project }) => project));
    };
    expect(await seenBy(mona)).toEqual([['Beta', 'Alpha'], ['Alpha'], [null, 'Alpha', 'Beta']]);
    expect(await seenBy(pete)).toEqual([['Alpha'], ['Alpha'], ['Alpha']]);
    expect(await seenBy(colleague)).toEqual([['Alpha'], [], []]);
    expect(await by(carl).call('get_member', org.id, pete)).toBeNull();
  });

  test('A member’s page marks what is not in force yet', async () => {
    await org.assign(carl, 'member', { starts_at: inHours(1) });
    const { assignments } = await by(carl).call('get_member', org.id, carl);
    expect(assignments).toMatchObject([
      { role: 'Project Viewer', is_current: true },
      { role: 'Member', is_current: false },
    ]);
  });
});
