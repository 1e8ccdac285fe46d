import { beforeEach, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, refused, missed, heldIn } = setUpScenario();
const TABLE = 'user_permission_overrides';

// Ada administers alpha, and holds every project permission there but projects.delete.
let org, ada, carl, inAlpha;
beforeEach(async () => {
  org = await createOrganization(sql);
  ada = await org.member('Ada', { project_admin: org.alpha });
  carl = await org.member('Carl', { project_member: org.alpha });
  inAlpha = { project_id: org.alpha };
});

const set = async (who, user, effect, key, columns = inAlpha) =>
  (await by(who).insert(TABLE, { organization_id: org.id, user_id: user, effect, permission_key: key, ...columns })).id;
const lift = (who, id) => by(who).call('lift_override', org.id, id);

test('Setting and lifting take overrides.manage in that scope', async () => {
  const mona = await org.member('Mona', { manager: null });
  await refused('missing_permission', () => set(mona, carl, 'allow', 'budgets.view'));
  await refused('missing_permission', () => set(ada, carl, 'allow', 'budgets.view', {}));
  const id = await set(ada, carl, 'allow', 'budgets.view');
  expect(await heldIn(org, carl, 'budgets.view')).toEqual(['alpha']);
  await missed(() => by(mona).delete(TABLE, id));
  await refused('no_change', () => lift(mona, id));
  await lift(ada, id);
  expect(await heldIn(org, carl, 'budgets.view')).toEqual([]);
});

test('An allow needs the permission, and a deny does not, so turning one into the other does', async () => {
  await refused('cannot_give', () => set(ada, carl, 'allow', 'projects.delete'));
  const id = await set(ada, carl, 'deny', 'projects.delete');
  await refused('cannot_give', () => by(ada).update(TABLE, id, { effect: 'allow' }));
  expect(await by(org.owner).update(TABLE, id, { effect: 'allow' })).toBe(1);
});

test('Whoever set a deny may lift it, and anyone else must hold what it keeps back', async () => {
  await lift(ada, await set(ada, carl, 'deny', 'projects.delete'));
  const id = await set(org.owner, carl, 'deny', 'projects.delete');
  await refused('cannot_give', () => lift(ada, id));
  for (const change of [{ expires_at: inHours(1) }, { starts_at: inHours(1) }, { permission_key: 'budgets.view' }]) {
    await refused('cannot_give', () => by(ada).update(TABLE, id, change));
  }
  await lift(await org.member('Otto', { owner: null }), id);
});

test('Lifting a deny also gives the keys that imply it, so it needs those too', async () => {
  await org.override(carl, 'allow', 'projects.delete', inAlpha);
  const id = await set(org.owner, carl, 'deny', 'projects.view');
  await refused('cannot_give', () => lift(ada, id));
  await org.override(ada, 'allow', 'projects.delete', inAlpha);
  await lift(ada, id);
});

test('Nobody becomes a deny’s author by editing it', async () => {
  const id = await set(org.owner, carl, 'deny', 'projects.delete', { ...inAlpha, expires_at: inHours(1) });
  await refused(FORBIDDEN, () => by(ada).update(TABLE, id, { created_by: ada }));
  expect(await by(ada).update(TABLE, id, { expires_at: inHours(2), reason: 'Longer' })).toBe(1);
  await refused('cannot_give', () => lift(ada, id));
  await lift(org.owner, id);
});

test('Nobody sets or lifts an override on themselves, or on someone not below them', async () => {
  const peer = await org.member('Peer', { project_admin: org.alpha });
  await refused('not_yourself', () => set(ada, ada, 'allow', 'budgets.view'));
  await refused('rank', () => set(ada, peer, 'deny', 'budgets.view'));
  const id = await set(org.owner, ada, 'deny', 'budgets.edit');
  await refused('not_yourself', () => lift(ada, id));
  await refused('rank', () => lift(peer, id));
  await lift(org.owner, id);
});

test('The primary owner can be denied anything but administration and what it implies', async () => {
  const otto = await org.member('Otto', { owner: null });
  await refused('primary_owner', () => set(otto, org.owner, 'deny', 'roles.manage', {}));
  await refused('primary_owner', () => set(otto, org.owner, 'deny', 'members.view'));
  const id = await set(otto, org.owner, 'deny', 'budgets.view');
  await refused('primary_owner', () => by(otto).update(TABLE, id, { permission_key: 'projects.view' }));
  await set(org.owner, otto, 'deny', 'roles.manage', {});
});

test('An organization permission cannot be overridden in one project', async () => {
  await refused('scope_mismatch', () => org.override(carl, 'allow', 'roles.view', inAlpha));
  await org.override(carl, 'allow', 'roles.view');
});

test('An override shows to its subject and to holders of members.access.view', async () => {
  const colleague = await org.member('Colleague', { member: null, project_member: org.alpha });
  const id = await set(ada, carl, 'deny', 'budgets.view');
  const counts = [];
  for (const reader of [carl, ada, colleague]) counts.push((await by(reader).select(TABLE, id)).length);
  expect(counts).toEqual([1, 1, 0]);
});
