import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sourceDigest } from '../app-folder';
import { readEntries } from './entries';
import { readModules } from './modules';

test('a folder of the project’s own is searched for actions, and a change in it calls for a new build', () => {
  const root = mkdtempSync(join(tmpdir(), 'source-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  write('app/form.tsx', `import { useSave } from '@/hooks/use-save';`);
  write('hooks/use-save.ts', `import { save } from '@/actions/notes';`);
  write('actions/notes.ts', `'use server';`);
  const before = sourceDigest(root);
  write('actions/notes.ts', `'use server'; export async function save() {}`);

  expect(readEntries(readModules(root))).toMatchObject([{ id: 'actions/notes.ts#save', guard: undefined }]);
  expect(sourceDigest(root)).not.toBe(before);
});
