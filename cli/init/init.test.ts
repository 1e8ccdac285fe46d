import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { init } from '../commands/init';
import { filesIn } from './manifest';
import { withoutRegions } from './regions';

vi.spyOn(console, 'log').mockImplementation(() => undefined);

function folder() {
  const root = mkdtempSync(join(tmpdir(), 'gatehouse-init-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  return root;
}

async function created(example) {
  const root = folder();
  await init(root, { example });
  return { root, files: filesIn(root).map((path) => [path, readFileSync(join(root, path), 'utf8')]) };
}

/** Imports and links in docs that lead to a file which the project lacks. */
function dangling({ root, files }) {
  const exists = (path) => ['', '.ts', '.tsx', '.d.ts'].some((extension) => existsSync(path + extension));
  return files.flatMap(([path, text]) => {
    if (path.startsWith('cli/module/')) return [];
    const targets = path.endsWith('.md') ? /\]\((?!https?:)([^)#]+)/g : /(?:from |import\()'((?:\.\.?|@)\/[^']+)'/g;
    return [...text.matchAll(targets)]
      .filter(
        ([, target]) =>
          !exists(target.startsWith('@/') ? join(root, target.slice(2)) : join(root, dirname(path), target)),
      )
      .map(([, target]) => `${path}: ${target}`);
  });
}

test(
  'a project without the example has no trace of it, and lacks nothing that it refers to',
  { timeout: 60_000 },
  async () => {
    const project = await created(false);
    const film =
      /budget|northlight|harbor|\bcrew|\bfilm|producer|clapper|\bscripts?\.(view|edit)|finance|vendor|engagement|(?<!\.)\bthe example\b|\(example\)|#region example/i;
    const traces = project.files
      .filter(([path]) => path !== 'package-lock.json')
      .flatMap(([path, text]) => (film.test(path + text) ? [`${path}: ${film.exec(path + text)[0]}`] : []));
    expect(traces).toEqual([]);
    expect(dangling(project)).toEqual([]);
  },
);

test('a project with the example has it whole', { timeout: 60_000 }, async () => {
  const project = await created(true);
  expect(project.files.map(([path]) => path)).toEqual(
    expect.arrayContaining(['supabase/seed-example.sql', 'e2e/example/budgets.spec.ts', '.gitignore']),
  );
  const { packages } = JSON.parse(readFileSync(join(project.root, 'package-lock.json'), 'utf8'));
  // The project asks for none of these, but its other packages need the last.
  const names = ['fast-check', '@vitest/coverage-v8', '@jridgewell/trace-mapping'];
  expect(names.map((name) => `node_modules/${name}` in packages)).toEqual([false, false, true]);
  expect(dangling(project)).toEqual([]);
});

test('a folder that holds anything is refused, and left as it is', async () => {
  const root = folder();
  writeFileSync(join(root, 'notes.txt'), '');
  await expect(init(root, { example: true })).rejects.toThrow('is not empty: it has notes.txt');
  expect(readdirSync(root)).toEqual(['notes.txt']);
});

test('a region goes with those inside it, and others stay with their marks', () => {
  const text = [
    'a',
    '// #region x',
    '-- #region y',
    'b',
    '-- #endregion',
    'c',
    '// #endregion',
    '<!-- #region y -->',
    'd',
    '<!-- #endregion -->',
  ];
  expect(withoutRegions(text.join('\n'), ['x'])).toBe(['a', ...text.slice(-3)].join('\n'));
});
