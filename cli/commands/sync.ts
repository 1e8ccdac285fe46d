import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import config from '@/access.config';
import { migrationsFolder } from '../backend/migrations';
import { compileCatalog } from '../catalog/compile';
import {
  catalogIsSynced,
  latestCatalogMigration,
  nextMigrationName,
  removedKeys,
  renderMigration,
} from '../catalog/migration';
import { renderReference } from '../catalog/reference';
import { progress } from '../output';
import { projectRoot } from '../settings';

export function sync({ amend }: { amend?: boolean }): void {
  const catalog = compileCatalog(config);
  const reference = join(projectRoot, 'docs', 'PERMISSIONS.md');
  mkdirSync(dirname(reference), { recursive: true });
  writeFileSync(reference, renderReference(catalog));
  if (catalogIsSynced(config)) return console.log('The migrations already match access.config.ts.');

  const removed = removedKeys(catalog);
  if (removed.length > 0)
    progress(`Applying it deletes these, and every tenant’s grants of them: ${removed.join(', ')}`);
  const file = (amend && latestCatalogMigration()?.file) || nextMigrationName('catalog');
  writeFileSync(join(migrationsFolder, file), renderMigration(catalog));
  console.log(`Wrote supabase/migrations/${file} and docs/PERMISSIONS.md. Apply it with \`npx gatehouse migrate\`.`);
}
