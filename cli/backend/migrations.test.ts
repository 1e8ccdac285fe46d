import { expect, test } from 'vitest';
import { latestCatalogMigration } from '../catalog/migration';
import { isEdited, requireCatalogsInOrder, type Migration } from './migrations';

const CATALOG = latestCatalogMigration()?.text ?? '';
const migration = (version: string, text: string): Migration => ({
  file: `${version}_a.sql`,
  version,
  name: 'a',
  text,
});

test('a pending catalog is refused only behind an applied one, even one whose file is gone', () => {
  const [older, newer] = [migration('1', CATALOG), migration('2', CATALOG)];
  const applied = new Map([['2', [CATALOG]]]);
  expect(() => requireCatalogsInOrder([older], applied)).toThrow(/1_a\.sql.*gatehouse sync/);
  expect(() => requireCatalogsInOrder([older, newer], new Map([['2', null]]))).toThrow('1_a.sql');
  expect(() => requireCatalogsInOrder([older, newer], new Map())).not.toThrow();
  expect(() =>
    requireCatalogsInOrder([migration('1', 'select 1'), newer, migration('3', CATALOG)], applied),
  ).not.toThrow();
});

test('an edit shows with or without a final newline, unless the Supabase CLI made the record', () => {
  const whole = new Map([['1', ['select 1;\n']]]);
  expect(isEdited(migration('1', 'select 1;'), whole)).toBe(false);
  expect(isEdited(migration('1', 'select 2;'), whole)).toBe(true);
  expect(isEdited(migration('1', 'select 1;\n'), new Map([['1', ['select 1']]]))).toBe(false);
});
