#!/usr/bin/env node
// Plain JavaScript with no imports from packages, because on a fresh clone it runs before any are installed.
import { existsSync, realpathSync } from 'node:fs';
import { register } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureDependencies, isInstalled, root } from './dependencies.js';

/**
 * @param {string} folder
 * @returns {string | undefined}
 */
function projectAround(folder) {
  if (['access.config.ts', 'bin/gatehouse.js'].every((file) => existsSync(join(folder, file))))
    return realpathSync(folder);
  return dirname(folder) === folder ? undefined : projectAround(dirname(folder));
}

// A project has its own copy of the command, which knows its config and migrations.
const project = process.argv[2] === 'init' ? root : (projectAround(process.cwd()) ?? root);
if (project === root) {
  ensureDependencies();
  (await import('tsx/esm/api')).register({ tsconfig: join(root, 'tsconfig.json') });
  if (isInstalled) register('./resolve-alias.js', import.meta.url);
  await (await import('../cli/main')).main();
} else {
  await import(pathToFileURL(join(project, 'bin', 'gatehouse.js')).href);
}
