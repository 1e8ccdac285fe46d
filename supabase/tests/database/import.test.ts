import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { MEMBER_HEADER, memberRows, permissionRows } from '@/lib/export/rows';
import { directorySchema } from '@/lib/import/directory';
import { planImport } from '@/lib/import/plan';
import { runImport } from '@/lib/import/report';
import { csvFile } from '@/lib/spreadsheet/write';
import { useDatabase } from '../support/database';
import { createOrganization, createUser, inHours } from '../support/organization';

const { sql, as } = useDatabase();

let org, mona, nina, ninas;
const emailOf = async (id) => (await sql`select email from profiles where id = ${id}`)[0].email;
beforeEach(async () => {
  org = await createOrganization(sql);
  await sql`update organizations set time_zone = 'America/New_York' where id = ${org.id}`;
  mona = await org.member('Mona', { manager: null });
  nina = await org.member('Nina');
  ninas = await emailOf(nina);
});

const answer = async (query) => Object.values((await query)[0])[0];
const directoryFor = async (who) => directorySchema.parse(await answer(as(who)`select get_directory(${org.id})`));

async function importFile(who, file, { isDryRun = false, importId = null } = {}) {
  const plan = await planImport(Buffer.from(file), await directoryFor(org.owner));
  return runImport(plan, isDryRun, (entries, dry) =>
    answer(as(who)`select import_members(${org.id}, ${sql.json(entries)}, ${dry}, 'From a test', ${importId})`),
  );
}
const importRows = (who, rows, options = {}) =>
  importFile(who, ['email,role,project,expires,name', ...rows].join('\n'), options);
const outcomes = ({ lines }) => lines.map(({ outcome }) => outcome);
const reasons = ({ errors }) => errors.map(({ row, reason }) => `${row} ${reason}`);
/** Every change to access or invitations adds to it. */
const historyLength = () => answer(sql`select count(*)::int from audit_log where organization_id = ${org.id}`);
const ninasEnds = async () =>
  (await sql`select expires_at from user_role_assignments where user_id = ${nina} order by 1`).map((row) =>
    row.expires_at?.toISOString(),
  );

async function exported(who, rpc, write) {
  const ids = await answer(as(who)`select list_member_ids(${org.id})`);
  return write(await answer(as(who)`select ${sql(rpc)}(${org.id}, ${ids}::uuid[])`));
}

test('Members gain roles, others are invited, a dry run changes nothing, and neither does a second import', async () => {
  const rows = [
    `${ninas},Project Member,alpha,,Not Nina`,
    'new@example.test,member,,,New',
    'new@example.test,project_viewer,beta',
  ];
  const before = await historyLength();
  const dry = await importRows(mona, rows, { isDryRun: true });
  expect(dry).toMatchObject({ isApplied: false, invitations: 1, links: [], errors: [] });
  expect(await historyLength()).toBe(before);

  const real = await importRows(mona, rows);
  expect(outcomes(real)).toEqual(['assign', 'invite', 'invite']);
  expect(real).toMatchObject({ isApplied: true, lines: dry.lines, links: [{ email: 'new@example.test' }] });
  expect(await answer(as(nina)`select has_project_permission(${org.alpha}, 'projects.view')`)).toBe(true);
  expect(await answer(sql`select full_name from profiles where id = ${nina}`)).toBe('Nina');
  expect(await sql`select from invitation_roles where organization_id = ${org.id}`).toHaveLength(2);
  expect(
    await sql`select distinct actor_id, reason from audit_log where organization_id = ${org.id} and actor_id is not null`,
  ).toEqual([{ actor_id: mona, reason: 'From a test' }]);

  const after = await historyLength();
  const again = await importRows(mona, rows);
  expect([outcomes(again), again.links]).toEqual([['unchanged', 'unchanged', 'unchanged'], []]);
  expect(await historyLength()).toBe(after);
});

test('Addresses that differ in letter case are one person', async () => {
  const report = await importRows(mona, [
    `${ninas.toUpperCase()},member`,
    'New@Example.test,member',
    'NEW@example.TEST,member',
  ]);
  expect([outcomes(report), report.invitations]).toEqual([['assign', 'invite', 'repeated'], 1]);
});

test('An end date lasts through that day in the organization’s zone, across a clock change', async () => {
  await importRows(mona, [`${ninas},project_member,alpha,2047-03-09`, `${ninas},project_member,beta,2047-03-10`]);
  expect(await ninasEnds()).toEqual(['2047-03-10T05:00:00.000Z', '2047-03-11T04:00:00.000Z']);
});

test('A later end extends a role, an earlier one takes nothing away, and a past one gives nothing', async () => {
  const until = (end, email = ninas) => importRows(mona, [`${email},project_member,alpha,${end}`]).then(outcomes);
  expect([await until('2020-01-31'), await until('2020-01-31', 'gone@example.test')]).toEqual([['ended'], ['ended']]);
  expect([await until('2047-01-31'), await until('2048-01-31'), await until('2046-01-31')]).toEqual([
    ['assign'],
    ['extend'],
    ['held_longer'],
  ]);
  expect(await ninasEnds()).toEqual(['2048-02-01T05:00:00.000Z']);
  expect([await until(''), await ninasEnds()]).toEqual([['extend'], [undefined]]);

  const invited = (end) => until(end, 'new@example.test');
  expect([await invited('2047-01-31'), await invited('2046-01-31')]).toEqual([['invite'], ['held_longer']]);
});

test('Suspended people are not invited, and what an invitation or a portal member cannot hold is refused', async () => {
  const customer = await emailOf(await org.member('Cus', {}, { kind: 'customer' }));
  const header = 'email,role,starts,status,kind\n';
  const refused = await importFile(mona, `${header}${customer},member\nlater@example.test,member,2047-01-01`);
  expect(reasons(refused)).toEqual(['2 portal_role', '3 later_start']);

  const report = await importFile(
    mona,
    `${header}left@example.test,member,,Inactive\np@example.test,,,,Partner\n${ninas},member,2047-01-01`,
  );
  expect(outcomes(report)).toEqual(['suspended', 'invite', 'assign']);
  expect(await sql`select email, kind from invitations where organization_id = ${org.id}`).toEqual([
    { email: 'p@example.test', kind: 'partner' },
  ]);
  expect(await answer(as(nina)`select has_role(${org.id}, 'member')`)).toBe(false);
});

describe('An import gives no role that its sender could not assign', () => {
  test('Each refusal names its row, and the good rows are not applied either', async () => {
    await org.role('payer', ['sensitive_data.view_pii']);
    const rows = [
      `${ninas},member`,
      `${ninas},owner`,
      'fine@example.test,member',
      'fine@example.test,payer,alpha',
      `${await emailOf(mona)},project_viewer,alpha`,
      `${await emailOf(org.owner)},member`,
    ];
    const before = await historyLength();
    const report = await importRows(mona, rows);
    expect(reasons(report)).toEqual(['3 rank', '5 cannot_give', '6 not_yourself', '7 rank']);
    expect([report.isApplied, report.links, await historyLength()]).toEqual([false, [], before]);
    expect(await importRows(org.owner, rows.slice(0, 5))).toMatchObject({ isApplied: true });
  });

  test('One unreadable row stops the others too', async () => {
    expect(reasons(await importRows(mona, [`${ninas},member`, 'nobody,member']))).toEqual(['3 invalid_email']);
    expect(await ninasEnds()).toEqual([]);
  });

  test('It cannot extend a role beyond the sender’s own, or in a project that is denied to them', async () => {
    const temp = await org.member('Temp');
    await org.assign(temp, 'manager', { expires_at: inHours(48) });
    await org.assign(nina, 'project_member', { project_id: org.alpha, expires_at: inHours(1) });
    await org.override(mona, 'deny', 'members.manage', { project_id: org.alpha });
    const rows = [`${ninas},project_member,alpha`];
    expect(reasons(await importRows(temp, rows))).toEqual(['2 cannot_give']);
    expect(reasons(await importRows(mona, rows))).toEqual(['2 cannot_manage']);
    expect(outcomes(await importRows(org.owner, rows))).toEqual(['extend']);
  });

  test('It needs members.manage organization-wide, and members.invite for newcomers', async () => {
    const pete = await org.member('Pete', { project_manager: org.alpha });
    await expect(importRows(pete, [`${ninas},project_member,alpha`])).rejects.toMatchObject({
      detail: 'missing_permission',
    });
    await org.override(mona, 'deny', 'members.invite');
    expect(reasons(await importRows(mona, [`${ninas},member`, 'new@example.test']))).toEqual(['3 missing_permission']);
  });

  test('What the sender has lost by the time it is accepted is not given', async () => {
    const newcomer = await createUser(sql, 'Newcomer');
    const { links } = await importRows(mona, [`${await emailOf(newcomer)},manager`]);
    await sql`delete from user_role_assignments where user_id = ${mona}`;
    await as(newcomer)`select accept_invitation(${links[0].token})`.catch(() => undefined);
    expect(await answer(as(newcomer)`select has_role(${org.id}, 'manager')`)).toBe(false);

    const other = await createUser(sql);
    const sent = await importRows(org.owner, [`${await emailOf(other)},manager`]);
    await as(other)`select accept_invitation(${sent.links[0].token})`;
    expect(await answer(as(other)`select has_role(${org.id}, 'manager')`)).toBe(true);
  });
});

test('A role of the sender’s own rank does not put its holder’s other rows out of reach', async () => {
  expect(reasons(await importRows(mona, [`${ninas},manager`, `${ninas},member`]))).toEqual([]);
});

test('The search for refusals stops at 200, and more than 50,000 entries are refused at once', async () => {
  const report = await importRows(
    mona,
    Array.from({ length: 210 }, (_, index) => `${index}@example.test,owner`),
  );
  expect([report.errors.length, report.hasMoreErrors]).toEqual([200, true]);
  await expect(as(mona)`select import_members(${org.id}, ${sql.json(Array(50_001).fill({}))})`).rejects.toMatchObject({
    detail: 'limit_reached',
  });
});

test('Only its sender can follow an import, and have its links mailed', async () => {
  const importId = randomUUID();
  const progressFor = (who) => answer(as(who)`select get_import_progress(${importId})`);
  let running;
  await sql.begin(async (blocker) => {
    await blocker`lock table invitations in share mode`;
    running = importRows(mona, ['a@example.test', 'b@example.test'], { importId });
    await vi.waitFor(async () => expect(await progressFor(mona)).toEqual({ done: 0, total: 2 }), 10_000);
    expect(await progressFor(org.owner)).toBeNull();
  });
  const [{ token }] = (await running).links;
  expect(await progressFor(mona)).toBeNull();

  const linksFor = (who) => answer(as(who)`select get_invitation_links(${org.id}, ${[token, token, 'made-up']})`);
  expect([await linksFor(mona), await linksFor(org.owner)]).toMatchObject([[{ email: 'a@example.test', token }], []]);
});

test('Importing the export changes nothing', async () => {
  const twin = await org.add('projects', { slug: 'twin', name: 'Alpha' });
  await org.role('formula', [], { name: '=SUM(A1)' });
  const group = await org.add('groups', { name: 'Grips' });
  await org.add('group_role_assignments', {
    group_id: group,
    role_id: await org.roleId('project_viewer'),
    project_id: org.beta,
  });
  await org.add('group_members', { group_id: group, user_id: nina });
  await org.assign(nina, 'formula', { project_id: twin, expires_at: new Date('2047-07-01T04:00:00Z') });
  await org.assign(nina, 'project_member', {
    project_id: org.alpha,
    starts_at: inHours(100),
    expires_at: inHours(200),
  });
  await org.assign(nina, 'project_member', { project_id: org.alpha, starts_at: inHours(-2), expires_at: inHours(-1) });
  await sql`update user_role_assignments set expires_at = '2047-01-01 10:00:00.123456+00' where user_id = ${mona}`;
  const suspended = await org.member('-Sus, "pended"', { member: null }, { status: 'suspended' });
  await sql`update user_role_assignments set expires_at = 'infinity' where user_id = ${suspended}`;
  await org.member('Partner', { member: null }, { kind: 'partner' });
  await org.member('Customer', {}, { kind: 'customer' });

  const rows = await exported(org.owner, 'export_members', memberRows(await directoryFor(org.owner)));
  expect(rows).toContainEqual([ninas, 'Nina', '=SUM(A1)', 'twin', '2047-06-30', null, 'active', 'staff', null]);
  expect(rows).toContainEqual([ninas, 'Nina', 'Project Viewer', 'Beta', null, null, 'active', 'staff', 'Grips']);
  expect(rows.filter(([email]) => email === ninas)).toHaveLength(3);

  const before = await historyLength();
  const report = await importFile(org.owner, csvFile(MEMBER_HEADER, rows));
  expect([report.errors, outcomes(report)]).toEqual([[], rows.map(() => 'unchanged')]);
  expect(report.lines.map(({ name }) => name)).toEqual(rows.map(([, name]) => name));
  expect(await historyLength()).toBe(before);
});

test('An export leaves out a role in a project that its reader cannot see, instead of showing it as organization-wide', async () => {
  const reader = await org.member('Reader', { member: null });
  await org.assign(nina, 'project_member', { project_id: org.alpha });
  const rolesSeenBy = async (who) =>
    (await exported(who, 'export_members', memberRows(await directoryFor(who))))
      .filter(([email]) => email === ninas)
      .map((row) => row[2]);
  expect([await rolesSeenBy(reader), await rolesSeenBy(mona)]).toEqual([[null], ['Project Member']]);
});

test('The export of permissions says where and until when each is held, to those who may see access', async () => {
  await org.override(nina, 'allow', 'projects.view', { expires_at: new Date('2047-07-01T04:00:00Z') });
  await org.override(nina, 'deny', 'projects.view', { project_id: org.beta });
  await org.override(nina, 'allow', 'members.view', { project_id: org.alpha });
  await org.override(nina, 'allow', 'settings.view', { starts_at: inHours(1) });
  const seenBy = async (who) =>
    (await exported(who, 'export_permissions', permissionRows(await directoryFor(who), [])))
      .filter(([email]) => email === ninas)
      .map(([, , key, , ...where]) => [key, ...where]);
  expect(await seenBy(mona)).toEqual([
    ['members.view', 'Alpha', null, null],
    ['projects.view', null, 'Beta', '2047-06-30'],
  ]);
  expect(await seenBy(await org.member('Reader', { member: null }))).toEqual([]);
});
