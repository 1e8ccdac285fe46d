import { beforeEach, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { CHECK, DUPLICATE, EVERYWHERE, FOREIGN_KEY, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, heldIn } = setUpScenario();
const TABLE = 'user_role_assignments';

let org, mona, pete, nina, inAlpha;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  pete = await org.member('Pete', { project_manager: org.alpha });
  nina = await org.member('Nina');
  inAlpha = { project_id: org.alpha };
});

const assign = async (who, user, role, columns = {}) =>
  by(who).insert(TABLE, { organization_id: org.id, user_id: user, role_id: await org.roleId(role), ...columns });

test('A project’s manager runs that project’s team and no other', async () => {
  await refused('missing_permission', () => assign(pete, nina, 'project_member', { project_id: org.beta }));
  await refused('missing_permission', () => assign(pete, nina, 'project_member'));
  const inBeta = await org.assign(nina, 'project_viewer', { project_id: org.beta });
  await missed(() => by(pete).delete(TABLE, inBeta));
  await refused('no_change', () => by(pete).call('remove_assignment', org.id, inBeta));

  const { id, created_by } = await assign(pete, nina, 'project_member', inAlpha);
  expect(created_by).toBe(pete);
  expect(await heldIn(org, nina, 'members.view')).toEqual(['alpha']);
  await by(pete).call('remove_assignment', org.id, id);
  expect(await heldIn(org, nina, 'members.view')).toEqual([]);
});

test('Nobody assigns a role that holds more than they do', async () => {
  await refused('cannot_give', () => assign(mona, nina, 'project_auditor'));
  await assign(org.owner, nina, 'project_auditor');
  expect(await heldIn(org, nina, 'audit.view')).toEqual(EVERYWHERE);
});

test('A deny in one project stops its holder from giving that permission organization-wide', async () => {
  await org.override(mona, 'deny', 'budgets.edit', inAlpha);
  await refused('cannot_give', () => assign(mona, nina, 'project_manager'));
  await assign(mona, nina, 'project_manager', { project_id: org.beta });
});

test('What is held by delegation cannot be given', async () => {
  await org.role('reader', ['budgets.view'], { rank: 900 });
  await org.role('recruiter', ['members.manage'], { rank: 100 });
  const rex = await org.member('Rex', { recruiter: null });
  await org.delegate(mona, rex, 'budgets.view');
  const give = () => assign(rex, nina, 'reader', { expires_at: inHours(1) });
  await refused('cannot_give', give);
  await org.override(rex, 'allow', 'budgets.view');
  await give();
});

test('A temporary manager gives nothing that outlasts them, but may shorten what others gave', async () => {
  const tess = await org.member('Tess');
  await org.assign(tess, 'manager', { expires_at: inHours(10) });
  await refused('cannot_give', () => assign(tess, nina, 'member'));
  const { id } = await assign(tess, nina, 'member', { expires_at: inHours(9) });
  await refused('cannot_give', () => by(tess).update(TABLE, id, { expires_at: inHours(11) }));
  expect(await by(mona).update(TABLE, id, { expires_at: null })).toBe(1);
  expect(await by(tess).update(TABLE, id, { expires_at: inHours(100) })).toBe(1);
});

test('Nobody assigns a role above their own, or changes a member who is not below them', async () => {
  await org.role('figurehead', [], { rank: 49 });
  await refused('rank', () => assign(pete, nina, 'figurehead', inAlpha));
  const { id } = await assign(pete, nina, 'project_manager', inAlpha);
  await refused('rank', () => by(pete).delete(TABLE, id));
  await refused('rank', () => assign(pete, mona, 'project_viewer', inAlpha));
  expect(await by(mona).delete(TABLE, id)).toBe(1);
});

test('Not even an owner assigns to themselves', async () => {
  const otto = await org.member('Otto', { owner: null });
  await refused('not_yourself', () => assign(otto, otto, 'member'));
  await assign(org.owner, otto, 'member');
});

test('Editing an assignment meets the same rules as making the new one', async () => {
  const { id } = await assign(pete, nina, 'project_viewer', inAlpha);
  const edit = (changes) => by(pete).update(TABLE, id, changes);
  await refused('rank', async () => edit({ role_id: await org.roleId('project_owner') }));
  await refused('cannot_give', async () => edit({ role_id: await org.roleId('project_auditor') }));
  await refused('missing_permission', () => edit({ project_id: null }));
  await refused('not_yourself', () => edit({ user_id: pete }));
  expect(await edit({ role_id: await org.roleId('project_member') })).toBe(1);
});

test('The primary owner’s role cannot be taken, ended or postponed, though another owner’s can', async () => {
  const otto = await org.member('Otto', { owner: null });
  const primary = { user_id: org.owner };
  await refused('primary_owner', () => by(otto).delete(TABLE, primary));
  await refused('primary_owner', () => by(org.owner).delete(TABLE, primary));
  await refused('primary_owner', () => by(otto).update(TABLE, primary, { expires_at: inHours(1) }));
  await refused('primary_owner', () => by(otto).update(TABLE, primary, { starts_at: inHours(1) }));
  expect(await by(org.owner).delete(TABLE, { user_id: otto })).toBe(1);
});

test('One statement cannot take both of the primary owner’s two owner assignments', async () => {
  const otto = await org.member('Otto', { owner: null });
  const second = await org.assign(org.owner, 'owner', { starts_at: inHours(-1) });
  await refused('primary_owner', () => by(otto).delete(TABLE, { user_id: org.owner }));
  expect(await by(otto).delete(TABLE, second)).toBe(1);
});

test('The service passes the rules of administration', async () => {
  await assign('service_role', nina, 'owner');
  expect(await heldIn(org, nina, 'roles.manage')).toEqual(EVERYWHERE);
});

test('Not even the database owner passes the rules of integrity', async () => {
  const other = await createOrganization(sql);
  const foreignRole = await other.role('foreign');
  const id = await org.assign(nina, 'project_viewer', inAlpha);
  const edit = (changes) => admin.update(TABLE, id, changes);
  await refused(FOREIGN_KEY, () => edit({ project_id: other.alpha }));
  await refused(FOREIGN_KEY, () => edit({ user_id: other.owner }));
  await refused({ code: '22023', detail: 'unknown_role' }, () => edit({ role_id: foreignRole }));
  await refused('scope_mismatch', () => org.assign(nina, 'manager', inAlpha));
  await refused(CHECK, () => edit({ starts_at: inHours(2), expires_at: inHours(1) }));
  await refused(DUPLICATE, () => org.assign(nina, 'project_viewer', inAlpha));
  expect(await edit({ project_id: org.beta })).toBe(1);
});
