import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { dependenciesAreStale } from '../bin/dependencies.js';
import { sourceDigest } from './app-folder';
import { ensureInstallation } from './backend/installation';
import { readMigrations } from './backend/migrations';
import { deleteData } from './backend/postgres-files';

function folder() {
  const root = mkdtempSync(join(tmpdir(), 'gatehouse-files-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  return { root, write };
}

test('dependencies are stale until what is installed matches the lock file', () => {
  const { root, write } = folder();
  const lock = (version) => JSON.stringify({ packages: { 'node_modules/a': { version } } });
  write('package-lock.json', lock('1.0.0'));
  expect(dependenciesAreStale(root)).toBe(true);
  write('node_modules/.package-lock.json', lock('1.0.0'));
  expect(dependenciesAreStale(root)).toBe(true);
  write('node_modules/a/index.js', '');
  expect(dependenciesAreStale(root)).toBe(false);
  write('package-lock.json', lock('1.0.1'));
  expect(dependenciesAreStale(root)).toBe(true);
});

test('the build is stale when its source changes, and not when a test or a doc does', () => {
  const { root, write } = folder();
  write('app/page.tsx', 'a');
  const built = sourceDigest(root);
  write('app/page.tsx', 'a');
  write('lib/a.test.ts', '');
  write('docs/a.md', '');
  expect(sourceDigest(root)).toBe(built);
  write('app/page.tsx', 'b');
  expect(sourceDigest(root)).not.toBe(built);
});

test('a migration saved on Windows reads as the same text, and one in another encoding is named', () => {
  const { root, write } = folder();
  write('1_a.sql', '\uFEFFselect\r\n  1;\r\n');
  expect(readMigrations(root).map(({ text }) => text)).toEqual(['select\n  1;\n']);
  for (const encoding of ['utf16le', 'latin1']) {
    write('1_a.sql', Buffer.from(`select 'é';`, encoding));
    expect(() => readMigrations(root)).toThrow('1_a.sql is not UTF-8');
  }
});

test('a database without its secrets gets no new ones until it is deleted', () => {
  const { root, write } = folder();
  write('postgres/cluster/PG_VERSION', '17');
  expect(() => ensureInstallation(root)).toThrow(/secrets\.json is missing.*reset/);
  deleteData(root, undefined);
  expect(ensureInstallation(root)).toHaveProperty('dbPassword');
});
