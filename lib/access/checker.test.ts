import ts from 'typescript';
import { expect, test } from 'vitest';
import { createChecker } from './checker';

test('checks are look-ups on the keys that are held', () => {
  const { can, canAny, canAll } = createChecker(['members.view', 'roles.view']);
  expect([can('members.view'), can('members.manage')]).toEqual([true, false]);
  expect([canAny(['members.manage', 'roles.view']), canAny(['members.manage']), canAny([])]).toEqual([
    true,
    false,
    false,
  ]);
  expect([canAll(['members.view', 'roles.view']), canAll(['members.view', 'roles.manage'])]).toEqual([true, false]);
});

test('every answer is false while the snapshot is unknown', () => {
  const { can, canAny, canAll } = createChecker(undefined);
  expect([can('members.view'), canAny(['members.view']), canAll([])]).toEqual([false, false, false]);
});

test('a mistyped key does not compile, in code or in the config', () => {
  const file = `${import.meta.dirname}/example.ts`;
  const lines = [
    `import { defineAccess } from './define'; import type { Permission, RoleKey } from './keys';`,
    `export const good: [Permission, RoleKey, RoleKey] = ['members.view', 'owner', 'customer'];`,
    `export const key: Permission = 'members.veiw';`,
    `export const role: RoleKey = 'onwer';`,
    `defineAccess({ permissions: { 'a.b': { module: '', description: '', scope: 'project', implies: ['a.c'] } }, roles: {}, menu: { project: [], organization: [] } });`,
  ];
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    paths: { '@/*': [`${process.cwd()}/*`] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === file ? lines.join('\n') : ts.sys.readFile(path));
  const errors = ts.createProgram([file], options, host).getSemanticDiagnostics();
  expect(errors.map((error) => error.file.getLineAndCharacterOfPosition(error.start).line)).toEqual([2, 3, 4]);
}, 60_000);
