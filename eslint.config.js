import nextVitals from 'eslint-config-next/core-web-vitals';
import nextTypescript from 'eslint-config-next/typescript';
import { defineConfig, globalIgnores } from 'eslint/config';

const tests = ['**/*.test.ts', 'e2e/**', 'soak/**', '**/tests/**'];
// #region example
const example = ['./lib/example', './components/example', './app/**/\\(example\\)/**'];
// #endregion

// Imports run one way: app → components → lib, and in lib feature → server → supabase → access.
const layers = [
  { target: ['./app', './components', './lib', './proxy.ts'], from: './cli' },
  { target: ['./components', './lib', './cli'], from: './app' },
  { target: ['./lib', './cli'], from: './components' },
  { target: './lib/server', from: './lib', except: ['./server', './supabase', './access'] },
  { target: './lib/supabase', from: './lib', except: ['./supabase', './access'] },
  { target: './lib/access', from: './lib', except: ['./access'] },
];

export default defineConfig([
  globalIgnores(['.next', '.gatehouse', 'coverage', 'test-results', 'playwright-report', 'next-env.d.ts']),
  nextVitals,
  nextTypescript,
  {
    rules: {
      '@typescript-eslint/no-explicit-any': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import/no-restricted-paths': ['error', { zones: layers }],
    },
  },
  // #region gatehouse
  // These files are written for the place that `init` copies them to.
  { files: ['cli/init/blank/**'], rules: { 'import/no-restricted-paths': 'off' } },
  // #endregion
  // #region example
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...tests, ...example.map((path) => `${path.slice(2)}${path.endsWith('**') ? '' : '/**'}`)],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '(^|/)\\(?example\\)?(/|$)', message: 'Only the example imports the example.' }] },
      ],
    },
  },
  // #endregion
  {
    files: ['lib/access/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(react|react-dom|next)(/|$)', message: 'lib/access is pure: no React or Next.js.' }] },
      ],
    },
  },
  // Playwright's "use" and the tests' "useDatabase" are not React's hooks.
  { files: tests, rules: { 'react-hooks/rules-of-hooks': 'off' } },
]);
