import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

function sourceIn(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`)
    .filter(
      (path) =>
        /\.[jt]sx?$/.test(path) && !/\.(test|generated|d)\.\w+$/.test(path) && statSync(join(root, path)).isFile(),
    );
}

/** The app's folders, and those that it imports as `@/hooks/…`, each with its source files by their path from the root. */
export function sourceFolders(root: string): Map<string, string[]> {
  const folders = new Map(['app', 'components', 'lib'].map((folder) => [folder, sourceIn(root, folder)]));
  // The loop also reaches what it adds.
  for (const paths of folders.values()) {
    for (const path of paths) {
      for (const [, folder = ''] of readFileSync(join(root, path), 'utf8').matchAll(
        /(?:from|import)[\s(]+['"]@\/([\w-]+)[/'"]/g,
      )) {
        if (!folders.has(folder)) folders.set(folder, sourceIn(root, folder));
      }
    }
  }
  return folders;
}
