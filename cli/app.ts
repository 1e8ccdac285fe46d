import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DEMO_PASSWORD, type DemoAccount } from './backend/demo';
import { progress } from './output';
import { appUrlOf, projectRoot, type Settings, type SupabaseProject } from './settings';
import type { Program, Supervisor } from './supervisor';
import { answersOk } from './system/wait';

const BUILD_INPUTS = [
  ...['app', 'components', 'lib', 'public'],
  ...['access.config.ts', 'proxy.ts', 'next.config.ts', 'postcss.config.mjs', 'tsconfig.json', 'package-lock.json'],
];

/** A digest of contents, because a checkout or a copy changes files' times and not what they say. */
export function sourceDigest(root: string): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(join(path, name));
    else if (stats && !path.endsWith('.test.ts')) hash.update(`${path}\0`).update(readFileSync(join(root, path)));
  };
  BUILD_INPUTS.forEach(add);
  return hash.digest('hex');
}

function next(name: string, args: string[], env: Record<string, string> = {}): Program {
  return {
    name,
    command: process.execPath,
    args: [createRequire(import.meta.url).resolve('next/dist/bin/next'), ...args],
    options: {
      cwd: projectRoot,
      stdio: ['ignore', 2, 2],
      env: {
        ...process.env,
        NEXT_TELEMETRY_DISABLED: '1',
        NODE_ENV: args[0] === 'dev' ? 'development' : 'production',
        ...env,
      },
    },
  };
}

export async function buildIfStale(supervisor: Supervisor): Promise<void> {
  const stamp = join(projectRoot, '.next', 'source-digest');
  const digest = sourceDigest(projectRoot);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  progress('Building the app (about a minute)');
  rmSync(stamp, { force: true });
  await supervisor.runToEnd(next('The build', ['build'], { GATEHOUSE_QUICK_BUILD: '1' }));
  writeFileSync(stamp, digest);
}

export async function startApp(
  supervisor: Supervisor,
  settings: Settings,
  mode: 'start' | 'dev',
  backend: SupabaseProject & { demoAccounts?: DemoAccount[] },
): Promise<string> {
  progress('Starting the app');
  const appUrl = appUrlOf(settings);
  const accounts = backend.demoAccounts ?? [];
  await supervisor.serve({
    ...next('The app', [mode, '--hostname', settings.host, '--port', String(settings.appPort)], {
      SUPABASE_URL: backend.apiUrl,
      SUPABASE_PUBLISHABLE_KEY: backend.publishableKey,
      GATEHOUSE_DEMO: accounts.length > 0 ? JSON.stringify({ password: DEMO_PASSWORD, accounts }) : '',
      GATEHOUSE_MAIL_IS_PRINTED: settings.external ? '' : '1',
    }),
    isReady: () => answersOk(`${appUrl}/sign-in`, {}, 60_000),
  });
  return appUrl;
}
