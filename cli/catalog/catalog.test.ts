import { expect, test } from 'vitest';
import config from '@/access.config';
import { compileCatalog } from './compile';
import { catalogIsSynced, renderMigration, withRenamesOf } from './migration';
import { removalsBetween } from './removals';

function changed(change) {
  const copy = structuredClone(config);
  change(copy);
  return copy;
}

test('the last catalog migration says what access.config.ts says, with or without a rename that is done', () => {
  expect(catalogIsSynced(config)).toBe(true);
  expect(catalogIsSynced(changed((copy) => (copy.roles.member.renamedFrom = 'colleague')))).toBe(true);
  expect(catalogIsSynced(changed((copy) => (copy.roles.member.rank = 901)))).toBe(false);
});

test('a pattern is written out as keys, within the role’s scope, less what is excluded', () => {
  const keysFor = (role, permissions) =>
    compileCatalog(changed((copy) => (copy.roles[role].permissions = permissions))).roles.find(
      ({ key }) => key === role,
    ).permissions;
  expect(keysFor('member', ['roles.*', 'roles.view'])).toEqual(['roles.view', 'roles.manage']);
  expect(keysFor('project_viewer', ['!projects.delete', 'projects.*'])).toEqual(['projects.view', 'projects.edit']);
  const views = keysFor('member', ['*.view', '!sensitive_data.*']);
  expect(views).toEqual(expect.arrayContaining(['settings.view', 'members.access.view']));
  expect(views.filter((key) => !key.endsWith('.view') || key.startsWith('sensitive_data'))).toEqual([]);
});

test('“all” is written out as rows, within the role’s scope', () => {
  const { roles, permissions } = compileCatalog(config);
  const keysOf = (key) => roles.find((role) => role.key === key).permissions;
  expect(keysOf('owner')).toEqual(permissions.map(({ key }) => key));
  expect(keysOf('project_owner')).toEqual(permissions.filter(({ scope }) => scope === 'project').map(({ key }) => key));
});

test('what a change would delete is listed, and what it renames is not', () => {
  const next = changed((copy) => {
    copy.permissions['projects.remove'] = { ...copy.permissions['projects.delete'], renamedFrom: 'projects.delete' };
    delete copy.permissions['projects.delete'];
    delete copy.permissions['sensitive_data.organization.mark'];
    delete copy.roles.project_auditor;
  });
  expect(removalsBetween(compileCatalog(config), compileCatalog(next))).toEqual({
    permissions: ['sensitive_data.organization.mark'],
    roles: ['project_auditor'],
  });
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
  [(c) => (c.roles.project_viewer.permissions = ['roles.*']), /roles\.project_viewer: roles\.\* matches no/],
  [(c) => (c.permissions['roles.view'].renamedFrom = 'roles.manage'), /permissions\.roles\.view: .*still declared/],
  [
    (c) => (c.permissions['system.platform.admin'] = c.permissions['roles.view']),
    /permissions\.system\.platform\.admin: /,
  ],
  [(c) => (c.roles.member.rank = 0), /roles\.member: a rank/],
  [(c) => (c.roles.owner.forCreator = false), /exactly one organization role/],
  [(c) => (c.menu.project[0].permission = 'no.such'), /menu item project: no\.such/],
  [(c) => (c.menu.project[0].key = 'home'), /menu item home: another item/],
])('a fault in the config is reported with its place (%#)', (change, message) => {
  expect(() => compileCatalog(changed(change))).toThrow(message);
});

test('an amended migration keeps its renames, unless the config has gone back on them', () => {
  const rename = (from, to) => ({ section: 'permissions', from, to });
  const amended = (key, ...renames) =>
    withRenamesOf({ renames: [rename('a.a', 'b.b')] }, { permissions: [{ key }], renames }).renames;
  expect(amended('b.b')).toEqual([rename('a.a', 'b.b')]);
  expect(amended('b.b', rename('a.a', 'b.b'))).toEqual([rename('a.a', 'b.b')]);
  expect(amended('c.c', rename('b.b', 'c.c'))).toEqual([rename('a.a', 'b.b'), rename('b.b', 'c.c')]);
  expect(amended('a.a')).toEqual([]);
  expect(amended('c.c')).toEqual([]);
});
