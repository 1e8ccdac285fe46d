// A module's tests give keys by override, so that they keep passing when its roles change.
import type { Module } from './module';
import { lines } from './page-templates';

export function databaseTestOf({
  table,
  plural,
  noun,
  recordType,
  scope,
  pattern,
  sensitive,
  view,
  edit,
  manage,
}: Module): string {
  const inProject = scope === 'project';
  const isOwned = pattern === 'owned';
  const reads = isOwned ? manage : view;
  return lines(
    `import { beforeEach, expect, test } from 'vitest';
import { createOrganization } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario('project');

let org, here, first;
beforeEach(async () => {
  org = await createOrganization(sql);
  here = { organization_id: org.id${inProject ? ', project_id: org.alpha' : ''} };
  first = await admin.insert('${table}', { ...here, name: 'First' });
});

async function holder(...keys) {
  const user = await org.member('Holder');
  for (const key of keys) await org.override(user, 'allow', key${inProject ? ', { project_id: org.alpha }' : ''});
  return by(user);
}

const namesSeenBy = async (someone) => (await someone.select('${table}')).map(({ name }) => name);

test('${reads ? `only holders of ${reads}` : 'only staff'} see ${isOwned ? 'others’ ' : ''}${plural}, and only in their ${scope}', async () => {`,
    inProject && `await admin.insert('${table}', { ...here, project_id: org.beta, name: 'Elsewhere' });`,
    `expect(await namesSeenBy(await holder(${reads ? `'${reads}'` : ''}))).toEqual(['First']);`,
    reads && `expect(await namesSeenBy(await holder(${isOwned ? `'${edit}'` : ''}))).toEqual([]);`,
    `expect(await namesSeenBy(by(await org.member('Customer', {}, { kind: 'customer' })))).toEqual([]);
  expect(await namesSeenBy(by((await createOrganization(sql)).owner))).toEqual([]);
});

test('only holders of ${edit} add, change and delete ${isOwned ? 'their own ' : ''}${plural}', async () => {
  const [reader, editor] = [await holder(${view ? `'${view}'` : ''}), await holder('${edit}')];
  await refused(FORBIDDEN, () => reader.insert('${table}', { ...here, name: 'New' }));
  const { id } = await editor.insert('${table}', { ...here, name: 'New' });

  await missed(() => reader.update('${table}', id, { name: 'Changed' }));
  await missed(() => ${isOwned ? 'editor' : 'reader'}.delete('${table}', first.id));
  expect(await editor.update('${table}', id, { name: 'Changed' })).toBe(1);
  expect(await editor.delete('${table}', id)).toBe(1);
});`,
    sensitive &&
      `
test('a sensitive ${noun} is out of reach without clearance', async () => {
  await by(org.owner).call('set_record_access', '${recordType}', first.id, true);
  const editor = await holder('${isOwned ? manage : edit}');
  expect(await namesSeenBy(editor)).toEqual([]);
  await missed(() => editor.update('${table}', first.id, { name: 'Changed' }));
  expect(await namesSeenBy(await holder('${reads}', 'sensitive_data.${scope}.view'))).toEqual(['First']);
});`,
  );
}

export function browserTestOf({ path, label, noun, scope, pattern, view, edit }: Module): string {
  const as = (key: string | undefined): string =>
    `await signInAs({ ${scope === 'project' ? `project: 'alpha', ` : ''}${key ? `overrides: { '${key}': 'allow' }, ` : ''}path: '/${path}' })`;
  const outside = scope === 'project' ? 'projects.view' : undefined;
  return lines(
    `import { expect, menuLink, test } from 'gatehouse/playwright';

test('an editor adds to ${label}, and a reader cannot', async ({ signInAs }) => {
  const editor = ${as(edit)};
  await editor.getByRole('button', { name: 'New ${noun}' }).click();
  await editor.getByLabel('Name').fill('Example');
  await editor.getByRole('button', { name: 'Save' }).click();
  await expect(editor.getByRole('cell', { name: 'Example', exact: true })).toBeVisible();

  const reader = ${as(view)};
  await expect(menuLink(reader, '${label}')).toBeVisible();
  await expect(reader.getByRole('cell', { name: 'Example', exact: true })).${pattern === 'owned' ? 'toBeHidden' : 'toBeVisible'}();
  await expect(reader.getByRole('button', { name: 'New ${noun}' })).toBeDisabled();
});`,
    view !== outside &&
      `
test('without ${view}, the menu has no ${label} and its page is refused', async ({ signInAs }) => {
  const page = ${as(outside)};
  await expect(page.getByRole('heading', { name: 'Access denied' })).toBeVisible();
  await expect(menuLink(page, '${label}')).toBeHidden();
});`,
  );
}
