// Where the config, the code, the database and the docs have come apart.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AccessConfig, AccessExceptions } from '@/lib/access/define';
import type { Queryable } from '../backend/transaction';
import { compileCatalog, menuRoute, type Catalog } from '../catalog/compile';
import { REFERENCE_FILE, renderReference } from '../catalog/reference';
import { readSqlCitations } from '../doctor/key-checks';
import { CliError } from '../output';
import { readCodeCitations, type CodeCitation } from '../source/citations';
import { readEntries, type Entry } from '../source/entries';
import { readModules } from '../source/modules';
import { differencesFromStored } from './stored-catalog';

export interface Project {
  root: string;
  config: AccessConfig;
  exceptions: AccessExceptions;
  /** With all of the project's migrations applied. */
  sql: Queryable;
}

/** Each list holds a sentence per fault, and is empty when all is well. */
export type Drift = Record<
  'config' | 'undeclared' | 'unenforced' | 'database' | 'docs' | 'unguarded' | 'menu',
  string[]
>;

const SYNC = 'Run `npx gatehouse sync`.';

async function unenforced({ config, exceptions, sql }: Project, code: CodeCitation[]): Promise<string[]> {
  const keys = Object.keys(config.permissions);
  const inSql = await sql<{ permission_key: string }[]>`select permission_key from private.citations_of(${keys})`;
  const enforced = new Set([
    ...inSql.map((row) => row.permission_key),
    ...code.filter((each) => each.enforces).map((each) => each.key),
  ]);
  const excused = Object.keys(exceptions.unenforced);
  return [
    ...keys
      .filter((key) => !enforced.has(key) && !excused.includes(key))
      .map(
        (key) =>
          `No policy, function or server guard checks ${key}. Enforce it, or list it under exceptions.unenforced.`,
      ),
    ...excused
      .filter((key) => enforced.has(key) || !keys.includes(key))
      .map(
        (key) =>
          `exceptions.unenforced lists ${key}, which is ${keys.includes(key) ? 'enforced now' : 'not declared'}. Take it out.`,
      ),
  ];
}

function unguarded(entries: Entry[], { publicEntries }: AccessExceptions): string[] {
  const open = entries.filter(({ guard }) => !guard);
  return [
    ...open
      .filter(({ id }) => !publicEntries.includes(id))
      .map(
        ({ kind, id, file }) =>
          `The ${kind} ${id} (${file}) has no guard. Add one, or list it under exceptions.publicEntries.`,
      ),
    ...publicEntries
      .filter((id) => !open.some((entry) => entry.id === id))
      .map((id) => `exceptions.publicEntries lists ${id}, which is guarded or gone. Take it out.`),
  ];
}

function menuFaults({ menu }: Catalog, entries: Entry[]): string[] {
  return menu.flatMap((item) => {
    const route = menuRoute(item);
    const isMissing = route && !entries.some(({ kind, id }) => kind === 'page' && id === route);
    return isMissing ? [`The menu item ${item.key} leads to ${route}, which has no page.`] : [];
  });
}

export async function findDrift(project: Project): Promise<Drift> {
  const { root, config, exceptions, sql } = project;
  const modules = readModules(root);
  const entries = readEntries(modules);
  const code = readCodeCitations(modules);
  const drift: Drift = {
    config: [],
    undeclared: [...code, ...(await readSqlCitations(sql))]
      .filter(({ key }) => !Object.hasOwn(config.permissions, key))
      .map(({ key, place }) => `${place} cites ${key}, which access.config.ts does not declare.`),
    unenforced: await unenforced(project, code),
    unguarded: unguarded(entries, exceptions),
    database: [],
    docs: [],
    menu: [],
  };

  try {
    const catalog = compileCatalog(config);
    const reference = join(root, REFERENCE_FILE);
    const written = existsSync(reference) && readFileSync(reference, 'utf8').replaceAll('\r\n', '\n');
    drift.database = (await differencesFromStored(sql, catalog)).map((difference) => `${difference} ${SYNC}`);
    drift.docs = written === renderReference(catalog, entries) ? [] : [`${REFERENCE_FILE} is out of date. ${SYNC}`];
    drift.menu = menuFaults(catalog, entries);
  } catch (error) {
    if (!(error instanceof CliError)) throw error;
    drift.config = [error.message];
  }
  return drift;
}
