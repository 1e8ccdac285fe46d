import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AccessConfig } from '@/lib/access/define';
import { slugify } from '@/lib/ui/text';
import { readMigrations } from '../backend/migrations';
import { compileCatalog } from '../catalog/compile';
import { latestCatalogMigration, renderMigration } from '../catalog/migration';
import { writeReference } from '../catalog/reference';
import { databaseTypesFile, TYPES_PATH } from '../database-types';
import { formatted } from '../formatted';
import { typesFor } from '../init/database-types';
import { filesIn, filesToCopy } from '../init/manifest';
import { ownFiles } from '../init/own-files';
import { withoutRegions } from '../init/regions';
import { CliError } from '../output';
import { projectRoot } from '../settings';
import { INTERRUPTED, interruption, undoneUnlessFinished } from '../system/interruption';

const BLANK = join(projectRoot, 'cli', 'init', 'blank');
const EXECUTABLES = ['bin/gatehouse.js', '.ci/run'];

function write(root: string, path: string, content: string | Buffer): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
  if (EXECUTABLES.includes(path)) chmodSync(join(root, path), 0o755);
}

async function copySource(root: string, withExample: boolean): Promise<void> {
  for (const path of filesToCopy(projectRoot, withExample)) {
    const content = readFileSync(join(projectRoot, path));
    const text = content.toString();
    const kept = withoutRegions(text, withExample ? ['gatehouse'] : ['gatehouse', 'example']);
    write(root, path, kept === text ? content : await formatted(path, kept));
  }
}

/** Puts plain versions where the example stood, and generates again what was generated with it. */
async function fillForExample(root: string): Promise<void> {
  for (const path of filesIn(BLANK)) write(root, path, readFileSync(join(BLANK, path)));
  const { default: config }: { default: AccessConfig } = await import(
    pathToFileURL(join(root, 'access.config.ts')).href
  );
  const catalog = compileCatalog(config);
  write(root, `supabase/migrations/${latestCatalogMigration()?.file}`, renderMigration(catalog));
  writeReference(root, catalog);
  const migrations = readMigrations(join(root, 'supabase', 'migrations')).map(({ text }) => text);
  write(root, TYPES_PATH, typesFor(readFileSync(databaseTypesFile, 'utf8'), migrations.join('\n')));
}

function requireEmpty(folder: string, named: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new CliError(`${named} is a file. Name a new or empty folder.`);
  const [first] = readdirSync(folder).filter((name) => name !== '.git');
  if (first) throw new CliError(`${named} is not empty: it has ${first}. Name a new or empty folder.`);
}

export async function init(named: string, { example }: { example: boolean }): Promise<void> {
  const folder = resolve(named);
  requireEmpty(folder, named);
  const isNew = !existsSync(folder);
  mkdirSync(folder, { recursive: true });
  // Made aside and then moved in, so that a failure leaves no half of a project.
  const draft = mkdtempSync(join(folder, '.draft-'));
  const undo = (): void => rmSync(isNew ? folder : draft, { recursive: true, force: true });
  void interruption().then(() => process.exit(INTERRUPTED));
  await undoneUnlessFinished(undo, async () => {
    await copySource(draft, example);
    const name = slugify(basename(folder)).replace(/^(gatehouse)?$/, 'my-app');
    for (const [path, text] of Object.entries(ownFiles(name))) write(draft, path, text);
    if (!example) await fillForExample(draft);
    for (const entry of readdirSync(draft)) renameSync(join(draft, entry), join(folder, entry));
    rmSync(draft, { recursive: true });
  });
  console.log(`Created ${folder}. Next:\n\n  cd ${named}\n  npm start\n\ndocs/tutorial.md goes on from there.`);
}
