import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(fileURLToPath(import.meta.url)));
/** Whether this is the package inside someone's node_modules, and not a project or checkout. */
export const isInstalled = root.split(sep).includes('node_modules');

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean, devOptional?: boolean }>}
 */
function packagesIn(file) {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

/**
 * Compares the lock file with npm's record of what it installed, which it writes last.
 * @param {string} folder
 * @returns {boolean}
 */
export function dependenciesAreStale(folder) {
  const installed = packagesIn(join(folder, 'node_modules', '.package-lock.json'));
  if (Object.keys(installed).length === 0) return true;
  return Object.entries(packagesIn(join(folder, 'package-lock.json'))).some(([path, wanted]) => {
    if (path === '') return false;
    if (!installed[path]) return !wanted.optional && !wanted.devOptional;
    return installed[path].version !== wanted.version || !existsSync(join(folder, path));
  });
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`gatehouse: ${message}`);
  process.exit(1);
}

/** @returns {void} */
export function ensureDependencies() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Node.js 20.19 or later is needed, and this is ${process.version}.`);
  }
  // An installed package's dependencies are npm's to look after.
  if (isInstalled || !dependenciesAreStale(root)) return;
  const command = existsSync(join(root, 'package-lock.json')) ? 'ci' : 'install';

  console.error('• Installing dependencies (a minute or two)');
  // npm's output goes to stderr, so that stdout stays what the command itself prints.
  const { status } = spawnSync('npm', [command, '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) fail(`\`npm ${command}\` failed. Its output is above.`);
}
