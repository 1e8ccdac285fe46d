import { beforeEach, describe, expect, test } from 'vitest';
import { interleave } from '../support/interleave';
import { createOrganization, inHours } from '../support/organization';
import { DUPLICATE, EVERYWHERE, FOREIGN_KEY, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, heldIn } = setUpScenario();

let org, mona, carl, crew;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  carl = await org.member('Carl');
  crew = await org.group('Crew', [carl]);
});

const give = async (who, key, group = crew, options = {}) =>
  by(who).call('assign_role', org.id, await org.roleId(key), { p_group_ids: [group], ...options });
const join = (who, group, ...users) => by(who).call('add_group_members', org.id, group, users);
const assignmentOf = async (group) => (await admin.select('group_role_assignments', { group_id: group }))[0].id;
const groupsSeenBy = async (who, options = {}) =>
  (await by(who).call('list_groups', org.id, options)).rows.map(({ name }) => name);

describe('holding a role through a group', () => {
  test('A member holds it from joining until leaving, and keeps what they have otherwise', async () => {
    const dora = await org.member('Dora', { project_viewer: org.beta });
    await give(mona, 'project_viewer', crew, { p_project_ids: [org.alpha, org.beta] });
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha', 'beta']);

    await join(mona, crew, dora, carl);
    expect(await heldIn(org, dora, 'projects.view')).toEqual(['alpha', 'beta']);
    await by(mona).call('remove_group_member', org.id, crew, dora);
    expect(await heldIn(org, dora, 'projects.view')).toEqual(['beta']);
  });

  test.each([
    ['its assignment is removed', async () => by(mona).call('remove_assignment', org.id, await assignmentOf(crew))],
    ['the group is deleted', () => by(mona).call('delete_group', org.id, crew)],
    ['the role is deleted', async () => by(org.owner).call('delete_role', org.id, await org.roleId('reader'))],
    ['the member is suspended', () => by(mona).call('set_member_status', org.id, carl, 'suspended')],
    ['the member is denied it', () => by(org.owner).call('set_override', org.id, carl, 'projects.view', 'deny')],
  ])('It ends when %s, along with what was lent from it', async (_, change) => {
    await org.role('reader', ['projects.view']);
    await give(mona, 'reader');
    const dora = await org.member('Dora');
    await org.delegate(carl, dora, 'projects.view');
    expect(await heldIn(org, dora, 'projects.view')).toEqual(EVERYWHERE);

    await change();
    expect(await heldIn(org, carl, 'projects.view')).toEqual([]);
    expect(await heldIn(org, dora, 'projects.view')).toEqual([]);
  });

  test('A removed member who comes back is in no group', async () => {
    await give(mona, 'project_viewer');
    await by(mona).call('remove_member', org.id, carl);
    await org.add('organization_members', { user_id: carl });
    expect(await heldIn(org, carl, 'projects.view')).toEqual([]);
  });

  test('The group follows a deleted role to its replacement', async () => {
    const reader = await org.role('reader');
    await give(org.owner, 'reader');
    await by(org.owner).call('delete_role', org.id, reader, await org.roleId('project_viewer'));
    expect(await heldIn(org, carl, 'projects.view')).toEqual(EVERYWHERE);
  });

  test('It counts for rank', async () => {
    await org.group('Managers', [carl], { manager: null });
    await refused('rank', () => by(mona).call('remove_member', org.id, carl));
    await by(org.owner).call('remove_member', org.id, carl);
  });

  test('It does not stand in for the primary owner’s own role', async () => {
    const otto = await org.member('Otto', { owner: null });
    const owners = await org.group('Owners', [org.owner], { owner: null });
    const [{ id }] =
      await sql`select id from user_role_assignments where user_id = ${org.owner} and project_id is null`;
    await refused('primary_owner', () => by(otto).call('remove_assignment', org.id, id));
    await by(otto).call('delete_group', org.id, owners);
  });
});

describe('the rules of administration', () => {
  test('A role goes to a group, and a member into that group, only from someone who holds all of it', async () => {
    await org.role('auditor', ['audit.view']);
    await refused('cannot_give', () => give(mona, 'auditor'));
    await give(org.owner, 'auditor');

    const dora = await org.member('Dora');
    await refused('cannot_give', () => join(mona, crew, dora));
    await join(org.owner, crew, dora);
    await by(mona).call('remove_group_member', org.id, crew, dora);
  });

  test('A role that starts later counts, and one that has ended counts only when it is extended', async () => {
    await org.role('auditor', ['audit.view']);
    await give(org.owner, 'auditor', crew, { p_starts_at: inHours(1) });
    const [dora, id] = [await org.member('Dora'), await assignmentOf(crew)];
    await refused('cannot_give', () => join(mona, crew, dora));

    await admin.update('group_role_assignments', id, { starts_at: null, expires_at: inHours(-1) });
    await join(mona, crew, dora);
    await refused('cannot_give', () => by(mona).update('group_role_assignments', id, { expires_at: null }));
    expect(await by(org.owner).update('group_role_assignments', id, { expires_at: null })).toBe(1);
  });

  test('Nobody adds themselves to a group, or gives a role to one that they are in', async () => {
    await refused('not_yourself', () => join(mona, crew, mona));
    await join(org.owner, crew, mona);
    await refused('not_yourself', () => give(mona, 'project_viewer'));
    await give(org.owner, 'project_viewer');
  });

  test('One member who is not below you puts the whole group out of your reach', async () => {
    const peer = await org.member('Peer', { manager: null });
    await refused('rank', () => join(mona, crew, peer));
    await join(org.owner, crew, peer);
    await refused('rank', () => give(mona, 'member'));
    await give(org.owner, 'member');
    await refused('rank', async () => by(mona).call('remove_assignment', org.id, await assignmentOf(crew)));
    await refused('rank', () => by(mona).call('remove_group_member', org.id, crew, peer));
    await refused('rank', () => by(mona).call('delete_group', org.id, crew));
    await by(org.owner).call('delete_group', org.id, crew);
  });

  test('A project’s manager gives a group roles in that project, and changes nothing else about it', async () => {
    const paul = await org.member('Paul', { member: null, project_manager: org.alpha });
    await refused('missing_permission', () => give(paul, 'project_viewer', crew, { p_project_ids: [org.beta] }));
    await refused('missing_permission', () => give(paul, 'project_viewer'));
    await refused('missing_permission', () => by(paul).insert('groups', { organization_id: org.id, name: 'Mine' }));
    await refused('no_change', () => by(paul).call('remove_group_member', org.id, crew, carl));
    await refused('no_change', () => by(paul).call('delete_group', org.id, crew));
    await give(paul, 'project_viewer', crew, { p_project_ids: [org.alpha] });
    expect(await heldIn(org, carl, 'projects.view')).toEqual(['alpha']);
  });

  test('Restoring a suspended member needs what their groups give', async () => {
    await org.role('auditor', ['audit.view']);
    await give(org.owner, 'auditor');
    await by(mona).call('set_member_status', org.id, carl, 'suspended');
    await refused('cannot_give', () => by(mona).call('set_member_status', org.id, carl, 'active'));
    await by(org.owner).call('set_member_status', org.id, carl, 'active');
  });
});

describe('bad input', () => {
  test('A group takes nothing from another organization, no namesake, and no role out of scope', async () => {
    const other = await createOrganization(sql);
    await refused(FOREIGN_KEY, () => join(org.owner, crew, other.owner));
    const theirs = await other.group('Crew');
    await refused(FOREIGN_KEY, () => give(org.owner, 'member', theirs));
    await refused(DUPLICATE, () => by(mona).insert('groups', { organization_id: org.id, name: 'CREW' }));
    await refused('scope_mismatch', () => give(mona, 'member', crew, { p_project_ids: [org.alpha] }));
  });

  test('A call that names nobody, or nobody new, is not reported as a success', async () => {
    await refused('no_change', () => give(mona, 'member', crew, { p_user_ids: null, p_group_ids: null }));
    await refused('no_change', () => give(mona, 'member', crew, { p_project_ids: [] }));
    await refused('no_change', () => join(mona, crew));
    await refused('no_change', () => by(mona).call('add_group_members', org.id, crew, null));
    await refused({ ...DUPLICATE, detail: 'duplicate' }, () => join(mona, crew, carl));
  });
});

describe('reading', () => {
  test('Groups are searched, sorted and paged, with their sizes and roles', async () => {
    await org.group('accounts', [carl, mona], { project_viewer: org.alpha });
    expect(await groupsSeenBy(mona, { p_descending: true })).toEqual(['Crew', 'accounts']);
    expect(await groupsSeenBy(mona, { p_search: 'REW' })).toEqual(['Crew']);
    expect(await by(mona).call('list_groups', org.id, { p_limit: 1 })).toMatchObject({
      total: 2,
      rows: [{ name: 'accounts', members: 2, assignments: [{ role: 'Project Viewer', project: 'Alpha' }] }],
    });
    expect((await by(mona).call('list_members', org.id, { p_group_id: crew })).rows).toMatchObject([{ name: 'Carl' }]);
  });

  test('A member sees their own groups, but not who else is in them', async () => {
    await join(org.owner, crew, mona);
    const board = await org.group('Board', [mona]);
    expect(await groupsSeenBy(carl)).toEqual(['Crew']);
    expect(await by(carl).call('get_group', org.id, board)).toBeNull();
    expect(await by(carl).select('group_members')).toMatchObject([{ user_id: carl }]);
  });

  test('With members.view in one project, only the groups on its team show, and their members', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha });
    await org.group('Board', [mona], { project_viewer: org.beta });
    expect(await groupsSeenBy(paul)).toEqual([]);
    expect(await by(paul).call('get_member', org.id, carl)).toBeNull();

    await give(mona, 'project_viewer', crew, { p_project_ids: [org.alpha, org.beta] });
    expect(await groupsSeenBy(paul)).toEqual(['Crew']);
    expect(await by(paul).call('get_member', org.id, carl)).toMatchObject({
      groups: [{ name: 'Crew' }],
      assignments: [{ group: 'Crew', project: 'Alpha' }],
    });
  });

  test('A project’s team is those with a role there, their own or a group’s, and its manager reads nobody else', async () => {
    const paul = await org.member('Paul', { project_manager: org.alpha, project_viewer: org.beta });
    const dora = await org.member('Dora', { project_viewer: org.alpha });
    const bert = await org.member('Bert', { project_viewer: org.beta });
    await give(mona, 'project_viewer', crew, { p_project_ids: [org.alpha] });
    const empty = await org.group('Empty', [], { project_viewer: org.alpha });
    await org.group('Board', [mona, dora, bert], { project_viewer: org.beta });
    const read = async (table, column) => new Set((await by(paul).select(table)).map((row) => row[column]));

    const team = new Set([paul, dora, carl]);
    expect(await read('organization_members', 'user_id')).toEqual(team);
    expect(await read('profiles', 'id')).toEqual(team);
    expect(await read('groups', 'id')).toEqual(new Set([crew, empty]));
    expect(await by(paul).select('group_members')).toMatchObject([{ group_id: crew, user_id: carl }]);

    const holders = async (who) =>
      (await by(who).call('list_holders', org.id, 'projects.view', org.alpha)).rows.map(({ name }) => name);
    expect(await holders(paul)).toEqual(['Carl', 'Dora', 'Paul']);
    expect(await holders(mona)).toEqual(['Carl', 'Dora', 'Mona', 'Olive Owner', 'Paul']);
  });

  test('The audit log names the group, the member and the reason', async () => {
    await by(mona).call('remove_group_member', org.id, crew, carl, 'Moved on');
    expect(await admin.select('audit_log', { group_id: crew, action: 'group_member.deleted' })).toMatchObject([
      { labels: { actor: 'Mona', member: 'Carl', group: 'Crew' }, reason: 'Moved on' },
    ]);
  });
});

describe('joining a group while it gets a role', () => {
  const joining = (who, user) => ({
    by: who,
    run: (tx) => tx`select add_group_members(${org.id}, ${crew}, ${[user]})`,
  });
  const giving = (who, role) => ({
    by: who,
    run: (tx) => tx`select assign_role(${org.id}, ${role}, p_group_ids => ${[crew]})`,
  });

  test.each(['joins first', 'joins second'])('A member who %s holds the role', async (order) => {
    const dora = await org.member('Dora');
    const [joins, gives] = [joining(mona, dora), giving(org.owner, await org.roleId('project_viewer'))];
    const outcomes = order === 'joins first' ? interleave(sql, joins, gives) : interleave(sql, gives, joins);
    expect(await outcomes).toEqual(['done', 'done']);
    expect(await heldIn(org, dora, 'projects.view')).toEqual(EVERYWHERE);
  });

  test('Whichever comes second is judged with the first in place', async () => {
    const [dora, auditor] = [await org.member('Dora'), await org.role('auditor', ['audit.view'])];
    expect(await interleave(sql, giving(org.owner, auditor), joining(mona, dora))).toEqual(['done', 'cannot_give']);
    const member = await org.roleId('member');
    expect(await interleave(sql, joining(org.owner, mona), giving(mona, member))).toEqual(['done', 'not_yourself']);
  });
});

test('An empty group has nobody to outrank, so a manager with no role may delete it', async () => {
  const manager = await org.member('Nora');
  await org.override(manager, 'allow', 'members.manage');
  const [empty, staffed] = [await org.group('Empty'), await org.group('Staffed', [await org.member('Sam')])];
  await refused('rank', () => by(manager).call('delete_group', org.id, staffed));
  await by(manager).call('delete_group', org.id, empty);
});
