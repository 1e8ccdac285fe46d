import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sql } from 'postgres';
import { CliError, messageOf } from '../output';
import { projectRoot } from '../settings';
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
    const result: MigrationResult = { applied: [], edited: [] };
    await tx.unsafe(GUARD_AGAINST_COMMIT);

    for (const { file, version, name, text } of migrations) {
      if (recorded.has(version)) {
        // The Supabase CLI records a file statement by statement, which cannot be compared with its text.
        const [whole, ...more] = recorded.get(version) ?? [];
        if (whole?.endsWith('\n') && more.length === 0 && whole !== text) result.edited.push(file);
        continue;
      }
      await tx.unsafe(unwrapped(text)).catch((error: unknown) => {
        throw new CliError(`The migration ${file} failed, so nothing was changed: ${reasonOf(error)}`, 1, {
          cause: error,
        });
      });
      await tx`insert into supabase_migrations.schema_migrations (version, statements, name)
        values (${version}, array[${text}], ${name})`;
      result.applied.push(file);
    }
    await tx.unsafe(`close ${COMMIT_GUARD}`);
    await tx`notify pgrst, 'reload schema'`;
    return result;
  });
}
