import { beforeEach, expect, test } from 'vitest';
import { createOrganization } from '../support/organization';
import { CHECK, FORBIDDEN, FOREIGN_KEY, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario();

// Pete manages alpha, and only reads beta.
let org, pete, inAlpha, inBeta;
beforeEach(async () => {
  org = await createOrganization(sql);
  pete = await org.member('Pete', { project_manager: org.alpha, project_auditor: org.beta });
  inAlpha = await org.add('budgets', { project_id: org.alpha, name: 'Shoot' });
  inBeta = await org.add('budgets', { project_id: org.beta, name: 'Pilot' });
});

const create = (columns = {}) =>
  by(pete).insert('budgets', { organization_id: org.id, project_id: org.alpha, name: 'Edit', ...columns });
const edit = (id, changes = { amount: 10 }) => by(pete).update('budgets', id, changes);

test('A budget shows only where the reader holds budgets.view', async () => {
  expect(await by(pete).select('budgets')).toHaveLength(2);
  await org.override(pete, 'deny', 'budgets.view', { project_id: org.alpha });
  expect(await by(pete).select('budgets')).toMatchObject([{ id: inBeta }]);
  expect(await by(await org.member('Vera', { project_viewer: null })).select('budgets')).toEqual([]);
});

test('Creating and editing each take their permission in that project', async () => {
  await refused(FORBIDDEN, () => create({ project_id: org.beta }));
  await missed(() => edit(inBeta));
  expect(await create()).toMatchObject({ created_by: pete, status: 'draft' });
  expect(await edit(inAlpha)).toBe(1);
});

test('A budget cannot be moved, deleted or credited to someone else', async () => {
  await refused(FORBIDDEN, () => edit(inAlpha, { project_id: org.beta }));
  await refused(FORBIDDEN, () => by(org.owner).delete('budgets', inAlpha));
  await refused(FORBIDDEN, () => create({ created_by: org.owner }));
  expect(await by('service_role').delete('budgets', inAlpha)).toBe(1);
});

test('A budget cannot name one organization and another’s project', async () => {
  const other = await createOrganization(sql);
  await refused(FOREIGN_KEY, () => create({ organization_id: other.id }));
  await create();
});

test('An amount is a number that is not negative', async () => {
  for (const amount of ['-0.01', 'NaN']) await refused(CHECK, () => edit(inAlpha, { amount }));
  expect(await edit(inAlpha, { amount: '0' })).toBe(1);
});

test('An archived project’s budgets are read-only until it is restored', async () => {
  await admin.update('projects', org.alpha, { archived_at: new Date() });
  await refused('project_archived', () => create());
  await refused('project_archived', () => edit(inAlpha));
  expect(await by(pete).select('budgets', inAlpha)).toHaveLength(1);
  await admin.update('projects', org.alpha, { archived_at: null });
  expect(await edit(inAlpha)).toBe(1);
});
