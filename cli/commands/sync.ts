import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { AccessConfig } from '@/lib/access/define';
import { migrationsFolder, type Migration } from '../backend/migrations';
import { withSql } from '../backend/postgres';
import { compileCatalog } from '../catalog/compile';
import {
  catalogIn,
  catalogIsSynced,
  catalogMigrations,
  nextMigrationName,
  renderMigration,
  withRenamesOf,
} from '../catalog/migration';
import { REFERENCE_FILE, writeReference } from '../catalog/reference';
import { describeRemovals, removalsBetween, type Removals } from '../catalog/removals';
import { databaseTypesFile, generateDatabaseTypes } from '../database-types';
import { CliError, messageOf, progress } from '../output';
import { readLiveRecord } from '../run-record';
import { projectRoot, readSettings } from '../settings';
import { interruption, undoneUnlessFinished } from '../system/interruption';
import { Throwaway } from '../throwaway';
import { onSchema } from './database';

export interface SyncOptions {
  amend?: boolean;
  dbUrl?: string;
}

/** Tries the migration on top of all the others, so that what any database would refuse is refused here. Returns the types. */
async function rehearse(migration: string | undefined): Promise<string> {
  progress('Trying the migrations on a throwaway database');
  const interrupted = interruption();
  const throwaway = await Throwaway.create();
  const tryOut = async (): Promise<string> => {
    const dbUrl = (await throwaway.start(['backend', '--no-demo'])).dbUrl ?? '';
    if (migration) await withSql(dbUrl, (sql) => sql.unsafe(migration));
    return generateDatabaseTypes(dbUrl);
  };
  try {
    return await Promise.race([tryOut(), interrupted.then(() => Promise.reject(new Error('It was interrupted.')))]);
  } catch (error) {
    throw new CliError(
      `Nothing was written. ${messageOf(error)
        .replace(/^[^]*^gatehouse: /m, '')
        .trim()}`,
    );
  } finally {
    await throwaway.destroy();
  }
}

/** Tries it where it will stand, which may be before migrations that it depends on. */
function rehearseInPlace({ file, text }: Migration, migration: string): Promise<string> {
  const write = (content: string): void => writeFileSync(join(migrationsFolder, file), content);
  return undoneUnlessFinished(
    () => write(text),
    () => {
      write(migration);
      return rehearse(undefined);
    },
  );
}

async function warningsOf(removals: Removals, dbUrl: string | undefined): Promise<string[]> {
  if (removals.permissions.length + removals.roles.length === 0) return [];
  const counted = dbUrl ?? readLiveRecord(readSettings().home)?.ready?.dbUrl ?? undefined;
  if (counted === undefined) return describeRemovals(removals, undefined);
  const warnings: string[] = [];
  await onSchema(counted, async (sql) => void warnings.push(...(await describeRemovals(removals, sql))));
  return warnings;
}

/** Returns the migration that it wrote, if the catalog had changed. */
export async function syncProject(config: AccessConfig, { amend, dbUrl }: SyncOptions): Promise<string | undefined> {
  const isSynced = catalogIsSynced(config);
  const earlier = catalogMigrations();
  const amended = amend && !isSynced ? earlier.pop() : undefined;
  const catalog = withRenamesOf(catalogIn(amended), compileCatalog(config));
  const migration = isSynced ? undefined : renderMigration(catalog);
  const warnings = await warningsOf(removalsBetween(catalogIn(earlier.at(-1)), catalog), dbUrl);
  const generated = await (amended && migration ? rehearseInPlace(amended, migration) : rehearse(migration));

  for (const warning of warnings) console.log(warning);
  if (warnings.length > 0)
    console.log('To rename a key instead, delete the new migration, set renamedFrom, and sync again.');

  writeFileSync(databaseTypesFile, generated);
  writeReference(projectRoot, catalog);
  if (!migration) return undefined;
  const file = amended?.file ?? nextMigrationName('catalog');
  writeFileSync(join(migrationsFolder, file), migration);
  return `supabase/migrations/${file}`;
}

export async function sync(options: SyncOptions): Promise<void> {
  const file = await syncProject((await import('@/access.config')).default, options);
  const next = options.amend
    ? 'A database that has applied it will not run it again: stop Gatehouse, and run `npx gatehouse reset`, which deletes the local data.'
    : 'Apply it with `npx gatehouse migrate`.';
  console.log(
    file
      ? `Wrote ${file}, the database’s types and ${REFERENCE_FILE}. ${next}`
      : `The migrations already match access.config.ts. The database’s types and ${REFERENCE_FILE} are up to date.`,
  );
}

export async function types(): Promise<void> {
  writeFileSync(databaseTypesFile, await rehearse(undefined));
  console.log(`Wrote ${relative('.', databaseTypesFile)}.`);
}
