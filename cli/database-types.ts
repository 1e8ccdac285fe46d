import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { formatted } from './formatted';
import { projectRoot } from './settings';

export const TYPES_PATH = 'lib/supabase/database.generated.ts';
export const databaseTypesFile = join(projectRoot, TYPES_PATH);

/** The Supabase CLI, a development dependency. */
export async function runSupabase(args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(join(projectRoot, 'node_modules', '.bin', 'supabase'), args, {
    cwd: projectRoot,
    env: { ...process.env, DO_NOT_TRACK: '1' },
  });
  return stdout;
}

export async function generateDatabaseTypes(dbUrl: string): Promise<string> {
  const types = await runSupabase([
    'gen',
    'types',
    'typescript',
    `--remote=${dbUrl}?sslmode=disable`,
    '--schema',
    'public',
  ]);
  return formatted(TYPES_PATH, `// Generated from the migrations by \`gatehouse sync\`.\n\n${types}`);
}
