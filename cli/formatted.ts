import { join } from 'node:path';
import { format, getFileInfo, resolveConfig } from 'prettier';
import { projectRoot } from './settings';

/** Text for a file of the project, laid out so that `npm run lint` has nothing to say. */
export async function formatted(path: string, text: string): Promise<string> {
  const filepath = join(projectRoot, path);
  const { inferredParser } = await getFileInfo(filepath, { withNodeModules: true });
  if (!inferredParser || inferredParser === 'markdown') return text.replace(/\n{3,}/g, '\n\n');
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}
