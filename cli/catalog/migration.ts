import type { AccessConfig } from '@/lib/access/define';
import { readMigrations, type Migration } from '../backend/migrations';
import { compileCatalog, type Catalog } from './compile';

const HEADER = '-- Generated from access.config.ts by `gatehouse sync`. Edit that file, not this one.';
const QUOTE = '$catalog$';

/** One row a line, so that a diff shows what changed. */
export function renderMigration(catalog: Catalog): string {
  const sections = Object.entries(catalog).map(
    ([name, rows]: [string, object[]]) =>
      `  "${name}": [\n${rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n')}\n  ]`,
  );
  // Escaped, a dollar sign in someone's text cannot end the quotation.
  const json = `{\n${sections.join(',\n')}\n}`.replaceAll('$', '\\u0024');
  return `${HEADER}\n\ncall private.load_catalog(${QUOTE}${json}${QUOTE});\n`;
}

export function latestCatalogMigration(): Migration | undefined {
  return readMigrations().findLast(({ text }) => text.startsWith(HEADER));
}

export function catalogIsSynced(config: AccessConfig): boolean {
  return latestCatalogMigration()?.text === renderMigration(compileCatalog(config));
}

/** Permissions and system roles that the last migration has and this catalog lacks. */
export function removedKeys(catalog: Catalog): string[] {
  const json = latestCatalogMigration()?.text.split(QUOTE)[1];
  const keysOf = ({ permissions, roles }: Catalog): string[] => [...permissions, ...roles].map(({ key }) => key);
  const kept = new Set(keysOf(catalog));
  return json ? keysOf(JSON.parse(json) as Catalog).filter((key) => !kept.has(key)) : [];
}

/** Named for now, or just after the last migration if that is later. */
export function nextMigrationName(subject: string): string {
  const now = Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14));
  return `${Math.max(now, Number(readMigrations().at(-1)?.version ?? 0) + 1)}_${subject}.sql`;
}
