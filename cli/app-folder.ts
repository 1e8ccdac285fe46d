// Where the app is built. In a project, that is the project. Next.js compiles nothing inside node_modules, so an
// installed Gatehouse builds a copy in its home folder.
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { CliError } from './output';
import { isInstalled, projectRoot } from './settings';
import { sourceFolders } from './source/files';

export interface AppFolder {
  path: string;
  /** A folder that holds both the app and the packages that it links to. The bundler reads nothing outside it. */
  buildRoot: string;
}

const BUILD_INPUTS = [
  ...['app', 'components', 'lib', 'public', 'access.config.ts', 'proxy.ts', 'instrumentation.ts'],
  ...['next.config.ts', 'postcss.config.mjs', 'tsconfig.json', 'package.json', 'package-lock.json'],
];

/** A digest of contents, because a checkout or a copy changes files' times and not what they say. */
export function sourceDigest(root: string): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(join(path, name));
    else if (stats && !path.endsWith('.test.ts')) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  };
  new Set([...BUILD_INPUTS, ...sourceFolders(root).keys()]).forEach(add);
  return hash.digest('hex');
}

function packageFolder(name: string): string {
  const places = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find(existsSync);
  if (!folder) throw new CliError(`The package ${name} is missing. Install Gatehouse again.`);
  return realpathSync(folder);
}

function commonFolder(one: string, other: string): string {
  return relative(one, other).startsWith('..') ? commonFolder(dirname(one), other) : one;
}

export function prepareAppFolder(home: string): AppFolder {
  if (!isInstalled) return { path: projectRoot, buildRoot: projectRoot };

  mkdirSync(join(home, 'app'), { recursive: true });
  const path = realpathSync(join(home, 'app'));
  for (const input of [...BUILD_INPUTS, 'node_modules']) rmSync(join(path, input), { recursive: true, force: true });
  for (const input of BUILD_INPUTS.filter((each) => existsSync(join(projectRoot, each)))) {
    cpSync(join(projectRoot, input), join(path, input), {
      recursive: true,
      filter: (file) => !file.endsWith('.test.ts'),
    });
  }

  const { dependencies }: { dependencies: object } = JSON.parse(
    readFileSync(join(projectRoot, 'package.json'), 'utf8'),
  );
  const folders = Object.keys(dependencies).map((name) => {
    const link = join(path, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(packageFolder(name), link);
    return packageFolder(name);
  });
  return { path, buildRoot: folders.reduce(commonFolder, path) };
}
