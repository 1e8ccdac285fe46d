import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import config, { exceptions } from '@/access.config';
import { databaseTypesFile, generateDatabaseTypes } from '@/cli/database-types';
import { findDrift } from '@/cli/drift/drift';
import { useDatabase } from '../support/database';

const { sql, url } = useDatabase('project');

let drift;
beforeAll(async () => {
  drift = await findDrift({ root: '.', config, exceptions, sql });
});

test.each([
  ['config', 'access.config.ts is valid, and its menu cites only declared keys'],
  ['undeclared', 'code, policies and functions cite only declared keys'],
  ['unenforced', 'every declared key is enforced, or excused'],
  ['database', 'the migrations give the catalog that the config declares'],
  ['docs', 'docs/PERMISSIONS.md says what the config and the pages say'],
  ['unguarded', 'every page, action and route handler is guarded, or declared public'],
  ['menu', 'every menu item leads to a page'],
])('%s: %s', (kind) => {
  expect(drift[kind]).toEqual([]);
});

test('the database’s types are what `gatehouse sync` writes', async () => {
  expect(readFileSync(databaseTypesFile, 'utf8')).toBe(await generateDatabaseTypes(url));
});
