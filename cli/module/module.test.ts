import { expect, test } from 'vitest';
import { formatted } from '../formatted';
import { withModule } from './config-edit';
import { describeModule } from './module';

const options = { scope: 'project', pattern: 'gated' };

test.each([
  ['purchase-orders', 'purchase_orders', 'purchase order'],
  ['deliveries', 'deliveries', 'delivery'],
  ['boxes', 'boxes', 'box'],
  ['staff', 'staff', 'staff'],
])('%s is the table %s, and one of them is a %s', (name, table, noun) => {
  expect(describeModule(name, options)).toMatchObject({ table, noun });
});

test.each(['Invoices', '../up', "x'; drop table roles", '1st', '', 'a'.repeat(29)])(
  '%j is refused as a name',
  (name) => {
    expect(() => describeModule(name, options)).toThrow('cannot be a module’s name');
  },
);

test('the config gains keys, grants and a menu item, and keeps what was written', async () => {
  const source = `export default defineAccess({
    permissions: { 'a.b': shared /* mine */ },
    roles: { project_member: { permissions: [
      'a.b',
      // closing comment
    ] }, project_manager: { permissions: 'all' } },
    menu: { project: [{ key: 'first' }, { key: 'team' }] } });`;
  const { text, skippedRoles } = withModule(source, describeModule('notes', options));
  const config = new Function('defineAccess', 'shared', text.replace('export default', 'return'))((given) => given, {});

  expect(Object.keys(config.permissions)).toEqual(['a.b', 'notes.view', 'notes.edit']);
  expect(config.roles.project_member.permissions).toEqual(['a.b', 'notes.view']);
  expect(config.menu.project.map(({ key }) => key)).toEqual(['first', 'notes', 'team']);
  expect(skippedRoles).toEqual(['project_manager']);
  expect(await formatted('access.config.ts', text)).toMatch(/mine[^]*closing comment/);
});
