// The files that a new project does not copy from Gatehouse, but has a version of its own of.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../settings';
import { packagesFor } from './lock-file';

// npm leaves a .gitignore out of every package, so it cannot be copied.
const IGNORED = [
  'node_modules/',
  '.next/',
  '.gatehouse/',
  'next-env.d.ts',
  '*.tsbuildinfo',
  'coverage/',
  'test-results/',
  'playwright-report/',
  'supabase/.temp/',
  '.env*',
];

const SCRIPTS = ['start', 'dev', 'gatehouse', 'pretest', 'lint', 'typecheck', 'format', 'build'];

/** Only Gatehouse's own tests and benchmarks use these. */
const UNUSED = [
  '@axe-core/playwright',
  '@jridgewell/trace-mapping',
  '@vitest/coverage-v8',
  'casbin',
  'fast-check',
  'write-excel-file',
];

const readme = (name: string): string => `# ${name}

Built on Gatehouse: Next.js and Supabase, with access that Postgres enforces.

\`\`\`sh
npm start                          # installs, builds, and prints the URL and demo accounts
npm run dev                        # the same, with the development server
npx gatehouse add-module invoices  # a gated table, its page and their tests
npm test                           # drift, schema, module and browser tests, on a throwaway database
\`\`\`

You need Node.js 20.19 or later on Linux or macOS. Permissions, system roles and the menu are in \`access.config.ts\`.
Start with [the tutorial](docs/tutorial.md); [the reference](docs/reference.md) leads to the rest.
`;

const read = (file: string): string => readFileSync(join(projectRoot, file), 'utf8');
const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export function ownFiles(name: string): Record<string, string> {
  const { type, engines, bin, scripts, dependencies, devDependencies, optionalDependencies } = JSON.parse(
    read('package.json'),
  );
  const projectScripts = Object.fromEntries(SCRIPTS.map((script) => [script, scripts[script]]));
  const projectDevDependencies = Object.fromEntries(
    Object.entries<string>(devDependencies).filter(([dependency]) => !UNUSED.includes(dependency)),
  );
  const identity = { name, version: '0.1.0' };
  const files: Record<string, string> = {
    '.gitignore': `${IGNORED.join('\n')}\n`,
    'README.md': readme(name),
    'package.json': json({
      ...identity,
      private: true,
      type,
      engines,
      bin,
      // Without the threshold for coverage, which only the engine's own tests reach.
      scripts: { ...projectScripts, test: 'vitest run && playwright test' },
      dependencies,
      devDependencies: projectDevDependencies,
      optionalDependencies,
    }),
  };

  // Nor does a package hold its lock file. Without one, the first install makes it.
  if (existsSync(join(projectRoot, 'package-lock.json'))) {
    const lock = JSON.parse(read('package-lock.json'));
    const self = {
      ...identity,
      engines,
      bin,
      dependencies,
      devDependencies: projectDevDependencies,
      optionalDependencies,
    };
    files['package-lock.json'] = json({
      ...lock,
      ...identity,
      packages: packagesFor(self, lock.packages, UNUSED),
    });
  }
  return files;
}
