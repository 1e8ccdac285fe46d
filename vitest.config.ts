import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
// #region gatehouse
import { BaseSequencer, type TestSpecification } from 'vitest/node';
// #endregion

const slow = { testTimeout: 120_000, hookTimeout: 120_000 };

// #region gatehouse
// First the files that need a backend to themselves, each beside its twin on the other Data API, so that no worker
// waits for the lock. Then the long files, so that none is left running by itself at the end.
const FIRST = [/api\/data-api/, /api\/large-replies/, /cli\/tests/, /\.property\./, /api\/markers/, /isolation/];

const LONG_CLI = 'cli/tests/{crashes,digest,import}.test.ts';
const API = 'supabase/tests/api/*.test.ts';
const API_SWEEPS = 'supabase/tests/api/{markers,large-replies}.test.ts';

class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification) => [...FIRST, /./].findIndex((pattern) => pattern.test(moduleId));
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
  }
}
// #endregion

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    maxWorkers: 2,
    // #region gatehouse
    sequence: { sequencer: LongFilesFirst },
    coverage: { include: ['lib/**/*.ts'], reporter: ['json'] },
    // #endregion
    projects: [
      { extends: true, test: { name: 'unit', include: ['{lib,components,cli}/**/*.test.ts'], exclude: ['cli/tests'] } },
      // #region gatehouse
      { extends: true, test: { name: 'cli', include: ['cli/tests/*.test.ts'], exclude: [LONG_CLI], ...slow } },
      { extends: true, test: { name: 'long-cli', include: [LONG_CLI], ...slow } },
      // #endregion
      {
        extends: true,
        test: {
          name: 'database',
          include: ['supabase/tests/{database,project}/**/*.test.ts'],
          globalSetup: 'supabase/tests/support/database-setup.ts',
          ...slow,
        },
      },
      // #region gatehouse
      ...[
        { name: 'api-postgrest', dataApi: 'postgrest', include: [API] },
        { name: 'api-lite', dataApi: 'lite', include: [API], exclude: [API_SWEEPS] },
        { name: 'long-lite', dataApi: 'lite', include: [API_SWEEPS] },
      ].map(({ dataApi, ...project }) => ({
        extends: true as const,
        test: {
          ...project,
          globalSetup: 'supabase/tests/support/api-setup.ts',
          provide: { dataApi },
          ...slow,
        },
      })),
      // #endregion
    ],
  },
});
