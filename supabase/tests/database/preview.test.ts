import { beforeAll, beforeEach, expect, test } from 'vitest';
import { addNoteKeys } from '../support/notes';
import { createOrganization, inHours } from '../support/organization';
import { setUpScenario } from '../support/scenario';

const { sql, by, admin, transaction, refused, changesNothing, heldIn } = setUpScenario();

beforeAll(() => addNoteKeys(sql));

let org, carl, reader;
beforeEach(async () => {
  org = await createOrganization(sql);
  carl = await org.member('Carl');
  reader = await org.role('reader', ['notes.view'], { scope: 'project' });
  await org.override(org.owner, 'allow', 'notes.publish');
});

const preview = (who, name, args, options = {}) =>
  by(who).call('preview_change', org.id, name, args && sql.json(args), options);

const namesIn = (list) => list.map(({ name }) => name).join(', ');
const linesOf = ({ changes }) =>
  changes.map(({ effect, members, permissions, projects, except }) =>
    [
      `${namesIn(members)}: ${effect} of ${permissions
        .map(({ key }) => key)
        .toSorted()
        .join(', ')}`,
      projects && `in ${namesIn(projects)}`,
      except.length > 0 && `except ${namesIn(except)}`,
    ]
      .filter(Boolean)
      .join(' '),
  );

test('A preview tells who would gain what, where and until when, and saves nothing', async () => {
  const end = inHours(3);
  const change = { p_role_id: reader, p_user_ids: [carl], p_project_ids: [org.alpha, org.beta], p_expires_at: end };
  await changesNothing(async () => {
    const reply = await preview(org.owner, 'assign_role', change);
    expect(reply).toMatchObject({ gaining: 1, losing: 0, sees_all: true });
    expect(linesOf(reply)).toEqual(['Carl: gain of notes.view, projects.view in Alpha, Beta']);
    const [{ starts_at, expires_at }] = reply.changes[0].windows;
    expect([starts_at, new Date(expires_at)]).toEqual([null, end]);
  });
  expect(await admin.select('private.previewed_facts')).toEqual([]);
});

test('What a member has already, or is denied, is no gain', async () => {
  await org.assign(carl, 'project_viewer');
  await org.override(carl, 'deny', 'notes.view', { project_id: org.beta });
  const reply = await preview(org.owner, 'assign_role', { p_role_id: reader, p_user_ids: [carl] });
  expect(linesOf(reply)).toEqual(['Carl: gain of notes.view except Beta']);
});

test('A deny in one project takes, there, all that implies its key', async () => {
  await org.override(carl, 'allow', 'notes.edit');
  const deny = { p_user_id: carl, p_permission: 'notes.view', p_effect: 'deny', p_project_ids: [org.alpha] };
  expect(linesOf(await preview(org.owner, 'set_override', deny))).toEqual([
    'Carl: loss of notes.edit, notes.view in Alpha',
  ]);
});

test('A loss reaches a group’s members and their delegates, who share a line and are all counted', async () => {
  const group = await org.group('Crew', [carl, await org.member('Kim', { reader: null })], { reader: null });
  await org.delegate(carl, await org.member('Dora'), 'notes.view', { expires_at: inHours(1) });
  await org.add('group_members', { group_id: group, user_id: await org.member('Abe') });

  expect(linesOf(await preview(org.owner, 'delete_group', { p_group_id: group }))).toEqual([
    'Abe, Carl: loss of notes.view, projects.view',
    'Dora: loss of notes.view, projects.view',
  ]);
  expect(await preview(org.owner, 'delete_group', { p_group_id: group }, { p_limit: 1 })).toMatchObject({
    losing: 3,
    total: 2,
    changes: [{ member_count: 2, members: [{ name: 'Abe' }] }],
  });
});

test('It is refused as the change would be', async () => {
  const mona = await org.member('Mona', { manager: null });
  const change = { p_role_id: reader, p_user_ids: [carl] };
  await refused('cannot_give', () => preview(mona, 'assign_role', change));
  await org.override(mona, 'allow', 'notes.view');
  expect(await preview(mona, 'assign_role', change)).toMatchObject({ gaining: 1 });
});

test('It leaves out the projects in which the caller does not see access, and says so', async () => {
  const otto = await org.member('Otto', { owner: null });
  await org.override(otto, 'deny', 'projects.view', { project_id: org.beta });
  for (const project_id of [org.alpha, org.beta]) await org.assign(carl, 'project_viewer', { project_id });
  const reply = await preview(otto, 'remove_member', { p_user_id: carl });
  expect(linesOf(reply)).toEqual(['Carl: loss of projects.view in Alpha']);
  expect(reply.sees_all).toBe(false);
});

test('Whoever sees one project is told what an organization-wide change does to its team, and to nobody else', async () => {
  const pia = await org.member('Pia', { project_owner: org.alpha });
  await org.role('designer', ['roles.manage'], { scope: 'organization', rank: 10 });
  await org.assign(pia, 'designer');
  await sql`update roles set rank = 900 where id = ${reader}`;
  await org.member('Dora', { reader: null });
  await org.assign(carl, 'reader');
  await org.assign(carl, 'project_viewer', { project_id: org.alpha });
  const [{ version }] = await sql`select version from roles where id = ${reader}`;
  const change = { p_role_id: reader, p_version: version, p_name: 'reader', p_rank: 900, p_permissions: [] };
  expect(linesOf(await preview(pia, 'update_role', change))).toEqual(['Carl: loss of notes.view in Alpha']);
});

test('A portal member can preview leaving, as they can leave', async () => {
  const cleo = await org.member('Cleo', {}, { kind: 'customer' });
  expect(await preview(cleo, 'remove_member', { p_user_id: cleo })).toMatchObject({ changes: [] });
  await refused('not_member', () => preview(cleo, 'remove_member', { p_user_id: carl }));
});

test('The arguments cannot name another organization', async () => {
  const other = await createOrganization(sql);
  await other.add('organization_members', { user_id: org.owner });
  await other.assign(org.owner, 'owner');
  const change = { p_organization_id: other.id, p_user_id: await other.member('Dora') };
  await refused('no_change', () => preview(org.owner, 'remove_member', change));
  await by(org.owner).call('remove_member', change);
});

test.each([
  ['a function that only reads', 'list_members', {}],
  ['a private function', 'begin_change', {}],
  ['itself', 'preview_change', { p_function: 'remove_member', p_arguments: {} }],
  ['no function', null, {}],
  ['a missing argument', 'remove_member', {}],
  ['an unknown argument', 'invite_members', { p_emails: [], p_extra: 1 }],
  ['null for its arguments', 'remove_member', null],
  ['a list for its arguments', 'remove_member', ['p_organization_id', 'p_user_id']],
])('It does not take %s', (_, name, args) =>
  refused({ code: '22023', detail: 'unknown_change' }, () => preview(org.owner, name, args)),
);

test('A real change in the same transaction is kept, and is no part of the next preview', async () => {
  const dora = await org.member('Dora');
  const forDora = sql.json({ p_role_id: reader, p_user_ids: [dora] });
  const [{ reply }] = await transaction(org.owner, async (tx) => {
    await tx`select preview_change(${org.id}, 'assign_role', ${forDora})`;
    await tx`select assign_role(${org.id}, ${reader}, ${[carl]}, p_project_ids => ${[org.alpha]})`;
    return tx`select preview_change(${org.id}, 'assign_role', ${forDora}) as reply`;
  });
  expect(linesOf(reply)).toEqual(['Dora: gain of notes.view, projects.view']);
  expect(await heldIn(org, carl, 'notes.view')).toEqual(['alpha']);
  expect(await heldIn(org, dora, 'notes.view')).toEqual([]);
});
