// The scripts that a page's HTML names, gzipped, against those of an empty app on the same Next.js.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { projectRoot } from '../../cli/settings';
import { LARGEST } from '../data/sizes';
import { rounded, type Result, type Suite } from '../suite';
import { OWNER } from './pages';
import { NEXT, withApp } from './server';

/** From script tags and the RSC payload. Only old browsers fetch the polyfills. */
function scriptsIn(html: string): string[] {
  return [...new Set(html.replace(/<script[^>]* noModule[^>]*>/gi, '').match(/static\/chunks\/[^"\\]+\.js/g))];
}

function kilobytes(scripts: string[], folder = projectRoot): number {
  const sizes = scripts.map((file) => gzipSync(readFileSync(join(folder, '.next', file))).length);
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

async function emptyPage(): Promise<number> {
  // Inside the project, so that it finds the project's packages.
  const folder = join(projectRoot, '.gatehouse', 'empty-app');
  const files = {
    'next.config.mjs': `export default ${JSON.stringify({ agentRules: false, turbopack: { root: projectRoot } })};`,
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': 'export default () => null;',
  };
  mkdirSync(join(folder, 'app'), { recursive: true });
  try {
    for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
    const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
    await promisify(execFile)(process.execPath, [NEXT, 'build'], { cwd: folder, env });
    return kilobytes(scriptsIn(readFileSync(join(folder, '.next/server/app/index.html'), 'utf8')), folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const javascript: Suite = {
  name: 'javascript',
  async run({ usual }): Promise<Result[]> {
    const empty = await emptyPage();
    const [home, members] = await withApp(usual, OWNER, (app) => {
      const scriptsOf = async (path: string): Promise<string[]> =>
        scriptsIn(await (await app.get(`/o/${LARGEST.slug}${path}`)).text());
      return Promise.all([scriptsOf(''), scriptsOf('/members')]);
    });
    const shell = kilobytes(home);
    return [
      {
        label: 'JavaScript of the shell and home page, against an empty page',
        figure: shell / empty,
        unit: '×',
        bound: 'at most',
        target: 1.6,
        detail: `${rounded(shell)} kB against ${rounded(empty)} kB; Members, with its forms and menus, is ${rounded(kilobytes(members) / empty)}×`,
      },
    ];
  },
};
