import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { CliError } from '../output';
import { readJsonFile, writeJsonFile } from '../system/json-file';
import { holdsCluster } from './postgres-files';

const installation = z.object({
  id: z.string().regex(/^[0-9a-f]+$/),
  dbPassword: z.string(),
  jwtSecret: z.string(),
  publishableKey: z.string(),
  secretKey: z.string(),
});

/** The secrets of one home folder, generated when it is first used. */
export type Installation = z.infer<typeof installation>;

const fileIn = (home: string): string => join(home, 'secrets.json');
const random = (bytes: number): string => randomBytes(bytes).toString('hex');

export function readInstallation(home: string): Installation | undefined {
  return readJsonFile(fileIn(home), installation);
}

export function ensureInstallation(home: string): Installation {
  const existing = readInstallation(home);
  if (existing) return existing;
  if (holdsCluster(home)) {
    throw new CliError(
      `${fileIn(home)} is missing, and the database cannot be opened without it. Restore it, or delete the database with \`npx gatehouse reset\`.`,
    );
  }
  const created: Installation = {
    id: random(8),
    dbPassword: random(24),
    jwtSecret: random(32),
    publishableKey: `sb_publishable_${random(16)}`,
    secretKey: `sb_secret_${random(24)}`,
  };
  writeJsonFile(fileIn(home), created);
  return created;
}
