import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { runCheck } from '@/cli/doctor/check';
import { auditChecks, keptHeadsCheck, readAuditHeads } from '@/cli/doctor/audit-checks';
import { deleteAccount } from '../support/accounts';
import { addNoteKeys } from '../support/notes';
import { createOrganization, inHours } from '../support/organization';
import { FORBIDDEN, rolledBack, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused } = setUpScenario();

beforeAll(() => addNoteKeys(sql));

let org, carl, editor;
beforeEach(async () => {
  org = await createOrganization(sql);
  await org.override(org.owner, 'allow', 'notes.publish');
  carl = await org.member('Carl');
  editor = await org.role('editor', ['notes.edit'], { scope: 'project' });
});

/** An instant between two statements, though a Date keeps only milliseconds. */
const mark = async () => (await sql`select statement_timestamp() + interval '1 ms' as at, pg_sleep(0.002)`)[0].at;
const give = (options) => by(org.owner).call('assign_role', org.id, editor, { p_project_ids: [org.alpha], ...options });
const notesAt = async (at, who = org.owner, project = org.alpha) =>
  (await by(who).call('access_at', org.id, carl, at, project)).filter((key) => key.startsWith('notes.'));
const holders = async (key, from, until) =>
  (await by(org.owner).call('list_past_holders', org.id, key, from, until, org.alpha, 'Carl')).rows;

test('Answers stay right after the role is edited and deleted, the member removed and the project deleted', async () => {
  const before = await mark();
  await give({ p_user_ids: [carl] });
  const asEditor = await mark();
  await admin.update('role_permissions', { role_id: editor }, { permission_key: 'notes.view' });
  const asReader = await mark();
  await by(org.owner).call('delete_role', org.id, editor);
  const after = await mark();
  await by(org.owner).call('remove_member', org.id, carl);
  await deleteAccount(sql, carl);
  await by(org.owner).delete('projects', org.alpha);

  expect(await Promise.all([before, asEditor, asReader, after].map((at) => notesAt(at)))).toEqual([
    [],
    ['notes.edit', 'notes.view'],
    ['notes.view'],
    [],
  ]);
  expect(await notesAt(asEditor, org.owner, org.beta)).toEqual([]);
  expect(await holders('notes.edit', before, after)).toMatchObject([
    { name: 'Carl', grants: [{ kind: 'assignment', role: 'editor', granted_by: 'Olive Owner' }] },
  ]);
  expect(await holders('notes.edit', asReader, after)).toEqual([]);
});

test('A grant that is dated back does not rewrite the past, and one ahead shows ahead', async () => {
  const before = await mark();
  await give({ p_user_ids: [carl], p_starts_at: inHours(-5), p_expires_at: inHours(5) });
  expect(await Promise.all([before, inHours(4), inHours(6)].map(async (at) => (await notesAt(at)).length))).toEqual([
    0, 2, 0,
  ]);
});

test('Who granted it is told for groups, allows and delegations, also through implied keys', async () => {
  const from = await mark();
  const group = await org.group('Crew', [carl]);
  await give({ p_group_ids: [group] });
  await by(org.owner).call('set_override', org.id, carl, 'notes.publish', 'allow');
  await by(org.owner).call('set_override', org.id, carl, 'roles.view', 'allow');
  await org.delegate(org.owner, carl, 'projects.view');
  await by(org.owner).call('delete_group', org.id, group);

  const [{ grants }] = await holders('projects.view', from, await mark());
  expect(grants.map(({ kind, group, granted_by }) => [kind, group, granted_by])).toEqual([
    ['group_assignment', 'Crew', 'Olive Owner'],
    ['override', null, 'Olive Owner'],
    ['delegation', null, 'Olive Owner'],
  ]);
});

test('Whoever shortens a grant or rewords its reason has not granted it, and whoever extends it has', async () => {
  const ada = await org.member('Ada', { owner: null });
  await org.override(ada, 'allow', 'notes.publish');
  await give({ p_user_ids: [carl] });
  const granterAfter = async (changes) => {
    await by(ada).update('user_role_assignments', { user_id: carl }, changes);
    return (await holders('notes.edit', await mark(), await mark()))[0].grants.map(({ granted_by }) => granted_by);
  };
  expect(await granterAfter({ reason: 'Reworded', expires_at: inHours(1) })).toEqual(['Olive Owner']);
  expect(await granterAfter({ expires_at: inHours(2) })).toEqual(['Ada']);
});

test('A grant that counted only in the middle of a stretch is told', async () => {
  const group = await org.group('Crew', [carl]);
  const reader = await org.role('reader', [], { scope: 'project' });
  await org.assign(carl, 'reader');
  await org.override(carl, 'allow', 'notes.edit');
  await give({ p_user_ids: [carl], p_starts_at: inHours(1), p_expires_at: inHours(2) });
  const from = await mark();
  await give({ p_group_ids: [group] });
  await admin.delete('group_role_assignments', { group_id: group });
  await admin.insert('role_permissions', { role_id: reader, permission_key: 'notes.publish' });
  await admin.delete('role_permissions', { role_id: reader });

  const [{ grants }] = await holders('notes.edit', from, inHours(3));
  expect(grants.map(({ kind, role }) => [kind, role])).toEqual([
    ['assignment', 'reader'],
    ['override', null],
    ['assignment', 'editor'],
    ['group_assignment', 'editor'],
  ]);
});

test('Only what changes is recorded', async () => {
  const count = async () => (await admin.select('private.past_facts', { user_id: carl })).length;
  await give({ p_user_ids: [carl] });
  await admin.call('compile_org_permissions', org.id);
  expect(await count()).toBe(0);
  await admin.update('role_permissions', { role_id: editor }, { permission_key: 'notes.view' });
  expect(await count()).toBe(1);
});

test('A member asks about themselves, and a project’s auditor about that project', async () => {
  await give({ p_user_ids: [carl] });
  const auditor = await org.member('Aud', { project_auditor: org.alpha });
  const at = await mark();
  expect(await notesAt(at, carl)).toHaveLength(2);
  expect(await notesAt(at, auditor)).toHaveLength(2);
  await refused(FORBIDDEN, () => notesAt(at, auditor, org.beta));
  await refused(FORBIDDEN, () => by(carl).call('access_at', org.id, auditor, at));
});

describe('the audit chain', () => {
  const tampered = (tamper, check = auditChecks[0]) =>
    rolledBack(sql, async (tx) => {
      await tx`set local session_replication_role = replica`;
      await tamper(
        tx,
        (await tx`select entry_id from private.audit_links where chain = ${org.id} order by position`).map(
          (row) => row.entry_id,
        ),
      );
      return (await runCheck(tx, check)).map(({ object }) => object);
    });

  test.each([
    ['was altered', (tx, ids) => tx`update audit_log set reason = 'Approved' where id = ${ids[2]}`],
    ['is missing', (tx, ids) => tx`delete from audit_log where id = ${ids.at(-1)}`],
    [
      'follows entries that are missing',
      (tx, ids) =>
        tx`with gone as (delete from audit_log where id = ${ids[2]}) delete from private.audit_links where entry_id = ${ids[2]}`,
    ],
    [
      'was added outside the chain',
      (tx) => tx`insert into audit_log (organization_id, actor_role, action) values (${org.id}, 'x', 'role.created')`,
    ],
  ])('Doctor finds an entry that %s', async (fault, tamper) => {
    expect(await tampered(tamper)).toEqual([expect.stringContaining(`of ${org.slug} ${fault}`)]);
  });

  test('A tail cut off with its links shows only against a head that was kept', async () => {
    const { hash } = (await readAuditHeads(sql)).find(({ organization }) => organization === org.slug);
    const cut = (tx, ids) =>
      tx`with gone as (delete from audit_log where id = ${ids.at(-1)}) delete from private.audit_links where entry_id = ${ids.at(-1)}`;
    expect(await tampered(cut)).toEqual([]);
    expect(await tampered(cut, keptHeadsCheck([hash]))).toEqual([hash]);
    await give({ p_user_ids: [carl] });
    expect(await runCheck(sql, keptHeadsCheck([hash]))).toEqual([]);
  });

  test('It stays whole under writers at once, a rollback, and the deletion of an account and an organization', async () => {
    await Promise.all(Array.from({ length: 6 }, (_, index) => org.member(`Member ${index}`, { member: null })));
    await rolledBack(sql, (tx) => tx`delete from roles where id = ${editor}`);
    await deleteAccount(sql, carl);
    await admin.delete('organizations', org.id);
    expect(await runCheck(sql, auditChecks[0])).toEqual([]);
  });
});
