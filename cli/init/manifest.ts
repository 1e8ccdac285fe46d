// Which of Gatehouse's files a new project gets.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const COPIED = [
  ...['.ci', 'app', 'bin', 'cli', 'components', 'docs', 'e2e', 'lib', 'playwright', 'public'],
  ...['migrations', 'templates', 'tests', 'config.toml', 'seed.sql', 'seed-example.sql'].map(
    (each) => `supabase/${each}`,
  ),
  ...[
    '.dockerignore',
    '.prettierignore',
    '.prettierrc.json',
    'Dockerfile',
    'LICENSE',
    'access.config.ts',
    'components.json',
  ],
  ...[
    'eslint.config.js',
    'instrumentation.ts',
    'next.config.ts',
    'playwright.config.ts',
    'postcss.config.mjs',
    'proxy.ts',
  ],
  ...['tsconfig.json', 'vitest.config.ts'],
];

/** The engine's own tests assume its catalog and demo, which a project is meant to change. */
const GATEHOUSE_ONLY = [
  /^cli\/(init\/|commands\/init\.ts|tests\/)/,
  /^(cli|components|lib)\/.*\.test\.ts$/,
  /^e2e\/([^/]+\.spec|support\/github)\.ts$/,
  /^supabase\/tests\/(api\/|database\/[^/]+$)/,
  /^supabase\/tests\/support\/(?!(database|database-setup|scenario|organization|accounts|interleave|production|markers|records)\.ts$)/,
  /^docs\/(performance\.md|.*\.(png|svg))$/,
];

const EXAMPLE = [
  /(^|[/(_-])example[/)_.]/,
  /^supabase\/tests\/support\/(accounts|interleave|production|markers|records)\.ts$/,
  /^e2e\/support\/(fixtures|routes)\.ts$/,
];

export function filesIn(root: string, path = ''): string[] {
  if (!existsSync(join(root, path))) return [];
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path)).flatMap((name) => filesIn(root, path ? `${path}/${name}` : name));
}

export function filesToCopy(root: string, withExample: boolean): string[] {
  const leftOut = withExample ? GATEHOUSE_ONLY : [...GATEHOUSE_ONLY, ...EXAMPLE];
  return COPIED.flatMap((path) => filesIn(root, path)).filter((path) => !leftOut.some((pattern) => pattern.test(path)));
}
