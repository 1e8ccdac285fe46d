import type { AccessConfig } from '@/lib/access/define';
import { readMigrations, type Migration } from '../backend/migrations';
import { compileCatalog, type Catalog } from './compile';

const HEADER = '-- Generated from access.config.ts by `gatehouse sync`. Edit that file, not this one.';
const QUOTE = '$catalog$';

/** One row a line, so that a diff shows what changed. */
export function renderMigration(catalog: Catalog): string {
  const sections = Object.entries(catalog)
    .filter(([, rows]: [string, object[]]) => rows.length > 0)
    .map(
      ([name, rows]: [string, object[]]) =>
        `  "${name}": [\n${rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n')}\n  ]`,
    );
  // Escaped, a dollar sign in someone's text cannot end the quotation.
  const json = `{\n${sections.join(',\n')}\n}`.replaceAll('$', '\\u0024');
  return `${HEADER}\n\ncall private.load_catalog(${QUOTE}${json}${QUOTE});\n`;
}

export function catalogMigrations(): Migration[] {
  return readMigrations().filter(({ text }) => text.startsWith(HEADER));
}

export function latestCatalogMigration(): Migration | undefined {
  return catalogMigrations().at(-1);
}

export function catalogIn(migration: Migration | undefined): Catalog | undefined {
  const json = migration?.text.split(QUOTE)[1];
  return json
    ? { renames: [], permissions: [], implications: [], roles: [], menu: [], ...JSON.parse(json) }
    : undefined;
}

/** A migration that replaces another must still make its renames, or it would delete those keys with all their grants. */
export function withRenamesOf(replaced: Catalog | undefined, catalog: Catalog): Catalog {
  const renames = (replaced?.renames ?? []).reduceRight((later, rename) => {
    const isDeclared = (key: string): boolean => catalog[rename.section].some((each) => each.key === key);
    const isRenamed = (key: string): boolean =>
      later.some(({ section, from }) => section === rename.section && from === key);
    const isSettled = (key: string): boolean => isDeclared(key) || isRenamed(key);
    return !isSettled(rename.from) && isSettled(rename.to) ? [rename, ...later] : later;
  }, catalog.renames);
  return { ...catalog, renames };
}

/** A rename is a step and not a state, so taking out a `renamedFrom` needs no migration. */
export function catalogIsSynced(config: AccessConfig): boolean {
  const state = (catalog: Catalog | undefined): string => JSON.stringify({ ...catalog, renames: [] });
  return state(catalogIn(latestCatalogMigration())) === state(compileCatalog(config));
}

/** Named for now, or just after the last migration if that is later. */
export function nextMigrationName(subject: string): string {
  const now = Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14));
  return `${Math.max(now, Number(readMigrations().at(-1)?.version ?? 0) + 1)}_${subject}.sql`;
}
