import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const slow = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'unit', include: ['{lib,components,cli}/**/*.test.ts'], exclude: ['cli/tests'] } },
      { extends: true, test: { name: 'cli', include: ['cli/tests/*.test.ts'], ...slow } },
      {
        extends: true,
        test: {
          name: 'database',
          include: ['supabase/tests/database/**/*.test.ts'],
          globalSetup: 'supabase/tests/support/database-setup.ts',
          ...slow,
        },
      },
      ...(['postgrest', 'lite'] as const).map((dataApi) => ({
        extends: true as const,
        test: {
          name: `api-${dataApi}`,
          include: ['supabase/tests/api/*.test.ts'],
          globalSetup: 'supabase/tests/support/api-setup.ts',
          provide: { dataApi },
          ...slow,
        },
      })),
    ],
  },
});
