import { expect, test } from 'vitest';
import { lineage, roleContents } from './role-contents';

const catalog = [
  { key: 'edit', implies: ['view'] },
  { key: 'view', implies: ['open'] },
  { key: 'invite', implies: ['list'] },
];
const roles = [
  { id: 'root', name: 'Root', base_role_id: null, permissions: ['invite'] },
  { id: 'base', name: 'Base', base_role_id: 'root', permissions: ['lend'] },
];

test('each permission is traced to the role or key that brings it', () => {
  const contents = roleContents({ base_role_id: 'base', permissions: ['edit', 'view', 'lend'] }, roles, catalog);
  expect(Object.fromEntries(contents)).toEqual({
    edit: { kind: 'direct' },
    view: { kind: 'implied', from: 'edit' },
    open: { kind: 'implied', from: 'view' },
    lend: { kind: 'inherited', from: 'Base' },
    invite: { kind: 'inherited', from: 'Root' },
    list: { kind: 'inherited', from: 'Root' },
  });
});

test('a lineage ends even where its roles form a cycle', () => {
  const cyclic = [{ ...roles[0], base_role_id: 'base' }, roles[1]];
  expect(lineage('base', cyclic).map(({ id }) => id)).toEqual(['base', 'root']);
});
