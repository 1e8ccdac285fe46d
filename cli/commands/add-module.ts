import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import config from '@/access.config';
import type { AccessConfig } from '@/lib/access/define';
import { compileCatalog } from '../catalog/compile';
import { nextMigrationName } from '../catalog/migration';
import { formatted } from '../formatted';
import { withModule } from '../module/config-edit';
import { filesOf } from '../module/files';
import { describeModule, permissionsOf, type Module, type ModuleOptions } from '../module/module';
import { CliError, messageOf, progress } from '../output';
import { projectRoot } from '../settings';
import { readEntries, routeOf } from '../source/entries';
import { readModules } from '../source/modules';
import { undoneUnlessFinished } from '../system/interruption';
import { syncProject } from './sync';

const CONFIG = join(projectRoot, 'access.config.ts');

const nameIsTaken = (holder: string): CliError =>
  new CliError(`${holder} exists already, so nothing was written. Choose another name.`);

/** A table's name is found taken later, by Postgres. */
function requireFree(added: Module, paths: string[]): void {
  const route = routeOf(paths.find((path) => path.endsWith('/page.tsx')) ?? '');
  const taken = [
    ...Object.keys(permissionsOf(added))
      .filter((key) => key in config.permissions)
      .map((key) => `The permission ${key}`),
    ...compileCatalog(config)
      .menu.filter(({ key }) => key === added.path)
      .map(({ key }) => `The menu item ${key}`),
    ...readEntries(readModules(projectRoot))
      .filter(({ id }) => id === route)
      .map(({ id }) => `The page ${id}`),
    ...paths.filter((path) => existsSync(join(projectRoot, path))),
  ];
  if (taken[0]) throw nameIsTaken(taken[0]);
}

export async function addModule(name: string, options: ModuleOptions): Promise<void> {
  const added = describeModule(name, options);
  const files = await filesOf(added, nextMigrationName(added.table));
  requireFree(added, [...files.keys()]);
  const original = readFileSync(CONFIG, 'utf8');
  const { text, skippedRoles } = withModule(original, added);
  const edited = await formatted('access.config.ts', text);

  const created: string[] = [];
  const undo = (): void => {
    writeFileSync(CONFIG, original);
    for (const path of created) rmSync(path, { recursive: true, force: true });
  };
  const catalog = await undoneUnlessFinished(undo, async () => {
    for (const [path, content] of files) {
      const file = join(projectRoot, path);
      created.push(mkdirSync(dirname(file), { recursive: true }) ?? file);
      writeFileSync(file, content);
    }
    writeFileSync(CONFIG, edited);
    const fresh: { default: AccessConfig } = await import(`${pathToFileURL(CONFIG).href}?edited`);
    return syncProject(fresh.default, {});
  }).catch((error: unknown) => {
    if (messageOf(error).includes('record_types_pkey')) throw nameIsTaken(`The record type ${added.recordType}`);
    const [, taken] = /(?:relation|type) "(\w+)" already exists/.exec(messageOf(error)) ?? [];
    throw taken?.includes(added.table) ? nameIsTaken(`The table, view or type ${taken}`) : error;
  });

  for (const role of skippedRoles)
    progress(`access.config.ts has no list of permissions for the role ${role}, so it was given none.`);
  console.log(
    [
      `Added ${added.label}, with ${Object.keys(permissionsOf(added)).join(', ')} in access.config.ts:`,
      [...files.keys(), catalog].map((path) => `  ${path}`).join('\n'),
      '`npm test` runs its tests. `npm start` shows it, and so does a running `npm run dev` after `npx gatehouse migrate`.',
    ].join('\n\n'),
  );
}
