import { expect, test } from 'vitest';
import { activeTrail, menuTree } from './menu';

const item = (key, parent_key, scope, path) => ({ key, parent_key, scope, path, label: key, icon: null });
const tree = menuTree(
  [
    item('overview', null, 'project', ''),
    item('home', null, 'organization', ''),
    item('access', null, 'organization', null),
    item('roles', 'access', 'organization', '/roles'),
    item('matrix', 'access', 'organization', '/roles/matrix'),
  ],
  { org: 'acme', project: 'alpha' },
);

test('each item links into its own scope', () => {
  expect(tree.map(({ href }) => href)).toEqual(['/o/acme/p/alpha', '/o/acme', null]);
  expect(tree[2].children.map(({ href }) => href)).toEqual(['/o/acme/roles', '/o/acme/roles/matrix']);
});

test.each([
  ['/o/acme', ['home']],
  ['/o/acme/p/alpha', ['overview']],
  ['/o/acme/roles/123', ['access', 'roles']],
  ['/o/acme/roles/matrix', ['access', 'matrix']],
  ['/o/acme/roles-of-old', []],
])('%s lies under the nearest page of the menu', (path, keys) => {
  expect(activeTrail(tree, path).map(({ key }) => key)).toEqual(keys);
});
