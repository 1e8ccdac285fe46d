import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from 'postgres';
import { countOf } from '@/lib/ui/text';
import { CliError, messageOf, progress } from '../output';
import { projectRoot } from '../settings';
import { withSql } from './postgres';
import { inTransaction } from './transaction';

export const migrationsFolder = join(projectRoot, 'supabase', 'migrations');

export interface Migration {
  file: string;
  version: string;
  name: string;
  text: string;
}

export interface MigrationResult {
  applied: string[];
  /** Files that differ from what was applied under their version. */
  edited: string[];
}

/** As editors on Windows may save it, a file can have a byte-order mark and CRLF line ends. */
export function readSqlFile(path: string): string {
  const bytes = readFileSync(path);
  if (bytes.includes(0)) throw new CliError(`${path} is not UTF-8. Save it again as UTF-8.`);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes).replaceAll('\r\n', '\n');
  } catch {
    throw new CliError(`${path} is not UTF-8. Save it again as UTF-8.`);
  }
}

export function readMigrations(folder = migrationsFolder): Migration[] {
  const migrations = readdirSync(folder)
    .filter((file) => /^[^.].*\.sql$/i.test(file))
    .sort()
    .map((file) => {
      const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
      if (!version || !name) throw new CliError(`The migration ${file} must be named like 20260101000000_subject.sql.`);
      return { file, version, name, text: readSqlFile(join(folder, file)) };
    });
  const twin = migrations.find(({ version }, index) => version === migrations[index - 1]?.version);
  if (twin) throw new CliError(`Two migrations have the version ${twin.version}. Rename ${twin.file}.`);
  return migrations;
}

const WRAPPED = /^(?:\s|--.*\n)*begin(?: transaction)?\s*;([^]*)\bcommit\s*;(?:\s|--.*(?:\n|$))*$/i;

/** A file may wrap itself in a transaction, which then becomes part of the one around all files. */
const unwrapped = (text: string): string => WRAPPED.exec(text)?.[1] ?? text;

// A commit has to read a cursor that outlives it, and reading this one fails. So no file can save half of the work.
const COMMIT_GUARD = 'gatehouse_commit_guard';
const GUARD_AGAINST_COMMIT = `declare ${COMMIT_GUARD} cursor with hold for select ('${COMMIT_GUARD}' || random())::int`;

function reasonOf(error: unknown): string {
  const message = messageOf(error);
  return message.includes(COMMIT_GUARD) ? 'it must not commit before its end. Split it into two files.' : message;
}

/** The statements of each applied migration, by its version. */
type Recorded = ReadonlyMap<string, string[] | null>;

// The Supabase CLI records a file statement by statement, which cannot be compared with its text. None of those ends
// in a newline, so one marks a record as the whole file.
const asRecorded = (text: string): string => (text.endsWith('\n') ? text : `${text}\n`);

export function isEdited({ version, text }: Migration, recorded: Recorded): boolean {
  const [whole = '', ...more] = recorded.get(version) ?? [];
  return whole.endsWith('\n') && more.length === 0 && whole !== asRecorded(text);
}

const loadsCatalog = (text: string): boolean => /^call private\.load_catalog\(/m.test(text);

/** A catalog deletes every key that it lacks, so an older one, as a merge can bring, must not follow a newer. */
export function requireCatalogsInOrder(migrations: Migration[], recorded: Recorded): void {
  const catalogs = migrations.filter(({ text }) => loadsCatalog(text));
  const latest = [...recorded]
    .filter(
      ([version, statements]) => statements?.some(loadsCatalog) || catalogs.some((each) => each.version === version),
    )
    .map(([version]) => version)
    .sort()
    .at(-1);
  const late = catalogs.find(({ version }) => latest && version < latest && !recorded.has(version));
  if (!late) return;
  throw new CliError(
    `The catalog in ${late.file} is older than the one applied as ${latest}, and would delete that one’s new keys with their grants. Nothing was changed. Delete the file, and run \`npx gatehouse sync\`.`,
  );
}

/** Applies what is pending in one transaction, and records it where the Supabase CLI does. */
export function applyMigrations(sql: Sql, migrations = readMigrations()): Promise<MigrationResult> {
  return inTransaction(sql, async (tx) => {
    await tx.unsafe(`
      select pg_advisory_xact_lock(hashtextextended('gatehouse.migrate', 0));
      create schema if not exists supabase_migrations;
      create table if not exists supabase_migrations.schema_migrations (version text primary key, statements text[], name text)`);
    const rows = await tx<{ version: string; statements: string[] | null }[]>`
      select version, statements from supabase_migrations.schema_migrations`;
    const recorded = new Map(rows.map((row) => [row.version, row.statements]));
    requireCatalogsInOrder(migrations, recorded);
    const result: MigrationResult = { applied: [], edited: [] };
    await tx.unsafe(GUARD_AGAINST_COMMIT);

    for (const migration of migrations) {
      const { file, version, name, text } = migration;
      if (recorded.has(version)) {
        if (isEdited(migration, recorded)) result.edited.push(file);
        continue;
      }
      await tx.unsafe(unwrapped(text)).catch((error: unknown) => {
        throw new CliError(`The migration ${file} failed, so nothing was changed: ${reasonOf(error)}`, 1, {
          cause: error,
        });
      });
      await tx`insert into supabase_migrations.schema_migrations (version, statements, name)
        values (${version}, array[${asRecorded(text)}], ${name})`;
      result.applied.push(file);
    }
    await tx.unsafe(`close ${COMMIT_GUARD}`);
    await tx`notify pgrst, 'reload schema'`;
    return result;
  });
}

/** Applies what is pending, and tells the user. */
export async function migrate(dbUrl: string, { isEmbedded }: { isEmbedded: boolean }): Promise<MigrationResult> {
  const { applied, edited } = await withSql(dbUrl, (sql) => applyMigrations(sql));
  if (applied.length > 0) progress(`Applied ${countOf(applied.length, 'migration')}`);
  if (edited.length > 0) {
    const remedy = isEmbedded ? '`npx gatehouse reset` starts afresh.' : 'Put the change in a new migration.';
    progress(`Edited since they were applied, and not run again: ${edited.join(', ')}. ${remedy}`);
  }
  return { applied, edited };
}
