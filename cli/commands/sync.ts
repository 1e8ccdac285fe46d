import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { AccessConfig } from '@/lib/access/define';
import { migrationsFolder } from '../backend/migrations';
import { withSql } from '../backend/postgres';
import { compileCatalog } from '../catalog/compile';
import {
  catalogIsSynced,
  latestCatalog,
  latestCatalogMigration,
  nextMigrationName,
  renderMigration,
} from '../catalog/migration';
import { REFERENCE_FILE, writeReference } from '../catalog/reference';
import { describeRemovals, removalsBetween } from '../catalog/removals';
import { databaseTypesFile, generateDatabaseTypes } from '../database-types';
import { CliError, messageOf, progress } from '../output';
import { readLiveRecord } from '../run-record';
import { projectRoot, readSettings } from '../settings';
import { Throwaway } from '../throwaway';

export interface SyncOptions {
  amend?: boolean;
  dbUrl?: string;
}

/** Tries the migration on top of all the others, so that what any database would refuse is refused here. Returns the types. */
async function rehearse(migration: string | undefined): Promise<string> {
  progress('Trying the migrations on a throwaway database');
  const throwaway = await Throwaway.create();
  try {
    const dbUrl = (await throwaway.start(['backend', '--no-demo'])).dbUrl ?? '';
    if (migration) await withSql(dbUrl, (sql) => sql.unsafe(migration));
    return await generateDatabaseTypes(dbUrl);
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

/** Returns the migration that it wrote, if the catalog had changed. */
export async function syncProject(config: AccessConfig, { amend, dbUrl }: SyncOptions): Promise<string | undefined> {
  const catalog = compileCatalog(config);
  const migration = catalogIsSynced(config) ? undefined : renderMigration(catalog);
  const generated = await rehearse(migration);

  const removals = removalsBetween(latestCatalog(), catalog);
  const counted =
    removals.permissions.length + removals.roles.length > 0 &&
    (dbUrl ?? readLiveRecord(readSettings().home)?.ready?.dbUrl);
  const warnings = await (counted
    ? withSql(counted, (sql) => describeRemovals(removals, sql))
    : describeRemovals(removals, undefined));
  for (const warning of warnings) console.log(warning);
  if (warnings.length > 0)
    console.log('To rename a key instead, delete the new migration, set renamedFrom, and sync again.');

  writeFileSync(databaseTypesFile, generated);
  writeReference(projectRoot, catalog);
  if (!migration) return undefined;
  const file = (amend && latestCatalogMigration()?.file) || nextMigrationName('catalog');
  writeFileSync(join(migrationsFolder, file), migration);
  return `supabase/migrations/${file}`;
}

export async function sync(options: SyncOptions): Promise<void> {
  const file = await syncProject((await import('@/access.config')).default, options);
  console.log(
    file
      ? `Wrote ${file}, the database’s types and ${REFERENCE_FILE}. Apply it with \`npx gatehouse migrate\`.`
      : `The migrations already match access.config.ts. The database’s types and ${REFERENCE_FILE} are up to date.`,
  );
}

export async function types(): Promise<void> {
  writeFileSync(databaseTypesFile, await rehearse(undefined));
  console.log(`Wrote ${relative('.', databaseTypesFile)}.`);
}
