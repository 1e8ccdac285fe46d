import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import config from '@/access.config';
import { compileCatalog } from './compile';
import { catalogIsSynced, removedKeys, renderMigration } from './migration';
import { renderReference } from './reference';

function changed(change) {
  const copy = structuredClone(config);
  change(copy);
  return copy;
}

test('the last catalog migration and the reference say what access.config.ts says', () => {
  expect(catalogIsSynced(config)).toBe(true);
  expect(readFileSync('docs/PERMISSIONS.md', 'utf8')).toBe(renderReference(compileCatalog(config)));
  expect(catalogIsSynced(changed((copy) => (copy.roles.member.rank = 901)))).toBe(false);
});

test('“all” is written out as rows, within the role’s scope', () => {
  const { roles, permissions } = compileCatalog(config);
  const keysOf = (key) => roles.find((role) => role.key === key).permissions;
  expect(keysOf('owner')).toEqual(permissions.map(({ key }) => key));
  expect(keysOf('project_owner')).toEqual(permissions.filter(({ scope }) => scope === 'project').map(({ key }) => key));
});

test('what a change would delete is listed', () => {
  expect(removedKeys(compileCatalog(changed((copy) => delete copy.permissions['projects.delete'])))).toEqual([
    'projects.delete',
  ]);
});

test('a description cannot end the migration’s quotation', () => {
  const description = `$catalog$); drop table roles; --`;
  const parts = renderMigration(compileCatalog(changed((copy) => (copy.roles.owner.description = description)))).split(
    '$catalog$',
  );
  expect(parts).toHaveLength(3);
  expect(JSON.parse(parts[1]).roles[0].description).toBe(description);
});

test.each([
  [(c) => (c.permissions['members.view'].implies = ['members.manage']), /permissions\.members\.view: a cycle/],
  [(c) => (c.permissions['members.view'].implies = ['no.such']), /permissions\.members\.view: no\.such/],
  [(c) => (c.permissions['members.view'].implies = ['roles.view']), /permissions\.members\.view: .*project scope/],
  [(c) => (c.permissions.plain = c.permissions['roles.view']), /permissions\.plain: a key has two to four parts/],
  [(c) => (c.roles.project_viewer.base = 'project_manager'), /roles\.project_\w+: a cycle/],
  [(c) => (c.roles.project_viewer.base = 'member'), /roles\.project_viewer: .*organization role/],
  [(c) => (c.roles.member.rank = 0), /roles\.member: a rank/],
  [(c) => (c.roles.owner.forCreator = false), /exactly one organization role/],
  [(c) => (c.menu.project[0].permission = 'no.such'), /menu item project: no\.such/],
  [(c) => (c.menu.project[0].key = 'home'), /menu item home: another item/],
])('a fault in the config is reported with its place (%#)', (change, message) => {
  expect(() => compileCatalog(changed(change))).toThrow(message);
});
