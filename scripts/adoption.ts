// Adopts Gatehouse as a developer would, outside this checkout, and stops at the first step that fails.
// `npm run adoption -- tarball git` runs only those parts. The git part sees only what is committed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { findBrowser } from '../e2e/support/browser';
import { readLiveRecord, type Addresses } from '../cli/run-record';
import { projectRoot } from '../cli/settings';
import { hasEnded } from '../cli/system/processes';
import { waitUntil } from '../cli/system/wait';
import { Throwaway } from '../cli/throwaway';

const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-adoption-'));
// npm passes its own settings down as variables, and they would point every npm below at this checkout.
const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GATEHOUSE_|INIT_CWD)/.test(name),
  ),
);

function run(cwd: string, command: string, env: Record<string, string> = {}): void {
  console.log(`\n$ ${command}`);
  const { status } = spawnSync(command, {
    cwd,
    shell: true,
    stdio: 'inherit',
    env: { ...environment, ...env } as NodeJS.ProcessEnv,
  });
  if (status !== 0) throw new Error(`“${command}” failed in ${cwd}.`);
}

function installed(name: string, source: string): string {
  const folder = join(scratch, name);
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  run(folder, `npm init -y > /dev/null && npm install --no-audit --no-fund ${JSON.stringify(source)}`);
  return folder;
}

function fromTarball(): string {
  const tarball = (): string | undefined => readdirSync(scratch).find((file) => file.endsWith('.tgz'));
  if (!tarball()) run(projectRoot, `npm pack --silent --pack-destination ${JSON.stringify(scratch)}`);
  return installed('tarball', join(scratch, tarball() ?? ''));
}

/** Starts it on free ports, with its data in the default place unless `elsewhere`, and looks at the sign-in page. */
async function whileStarted(
  folder: string,
  elsewhere: boolean,
  work?: (env: Record<string, string>) => void,
): Promise<void> {
  const throwaway = await Throwaway.create();
  const home = elsewhere ? throwaway.home : join(folder, '.gatehouse');
  const env = { ...throwaway.env, GATEHOUSE_HOME: elsewhere ? home : '' };
  console.log('\n$ npx gatehouse start');
  const child = spawn('npx', ['gatehouse', 'start'], {
    cwd: folder,
    stdio: 'inherit',
    env: { ...environment, ...env } as unknown as NodeJS.ProcessEnv,
  });
  const exit = once(child, 'exit');
  try {
    const ready = (): Addresses | undefined => readLiveRecord(home)?.ready;
    await waitUntil(() => hasEnded(child) || ready() !== undefined, 900_000);
    const html = await (await fetch(`${ready()?.appUrl}/sign-in`)).text();
    const styles = await (await fetch(`${ready()?.appUrl}${/href="([^"]+\.css)/.exec(html)?.[1]}`)).text();
    if (!html.includes('owner@example.test') || !styles.includes('{'))
      throw new Error(`The sign-in page of ${folder} is not whole.`);
    work?.(env);
  } finally {
    const pid = readLiveRecord(home)?.owner.pid;
    if (pid) process.kill(pid, 'SIGINT');
    await exit;
    run(folder, 'npx gatehouse reset --yes', env);
    await throwaway.destroy();
  }
}

const FIXTURES_SPEC = `import { expect, menuLink, test } from 'gatehouse/playwright';

test('the installed fixtures sign in to the installed console', async ({ signInAs }) => {
  const page = await signInAs({ role: 'project_member', project: 'alpha' });
  await expect(menuLink(page, 'Team')).toHaveCSS('display', 'flex');
});
`;

const PARTS: Record<string, () => Promise<void>> = {
  async tarball() {
    const folder = fromTarball();
    const launchOptions = { executablePath: await findBrowser() };
    writeFileSync(join(folder, 'menu.spec.mjs'), FIXTURES_SPEC);
    writeFileSync(
      join(folder, 'playwright.config.mjs'),
      `export default ${JSON.stringify({ testMatch: 'menu.spec.mjs', use: { launchOptions } })};`,
    );
    run(folder, 'npm install --no-audit --no-fund @playwright/test@1.66');
    await whileStarted(folder, false, (env) => run(folder, 'npx playwright test && npx gatehouse doctor', env));
  },

  git: () => whileStarted(installed('git', `git+${pathToFileURL(projectRoot).href}`), true),

  async blank() {
    const project = join(scratch, 'blank');
    run(fromTarball(), 'npx gatehouse init ../blank --no-example');
    run(project, 'npx gatehouse add-module invoices --sensitive');
    run(project, 'npx gatehouse add-module expense-claims --pattern owned');
    run(project, 'npx gatehouse add-module notices --pattern shared --scope organization');
    run(project, 'npm run lint && npm run typecheck && npm test');
    await whileStarted(project, false);
  },

  async example() {
    const project = join(scratch, 'example');
    run(fromTarball(), 'npx gatehouse init ../example');
    run(project, 'npm test');
    await whileStarted(project, false);
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
for (const name of wanted) {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no part ${name}. Choose from ${Object.keys(PARTS).join(', ')}.`);
  const started = Date.now();
  await part();
  console.log(`\n✓ ${name}, in ${Math.round((Date.now() - started) / 1000)} s`);
}
// After a failure the folder stays, to be looked at.
rmSync(scratch, { recursive: true });
