import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { sourceDigest, type AppFolder } from './app-folder';
import { DEMO_PASSWORD, type DemoAccount } from './backend/demo';
import { progress } from './output';
import { appUrlOf, projectRoot, type Settings, type SupabaseProject } from './settings';
import type { Program, Supervisor } from './supervisor';
import { answersOk } from './system/wait';

function next(folder: AppFolder, name: string, args: string[], env: Record<string, string> = {}): Program {
  return {
    name,
    command: process.execPath,
    args: [createRequire(import.meta.url).resolve('next/dist/bin/next'), ...args],
    options: {
      cwd: folder.path,
      stdio: ['ignore', 2, 2],
      env: {
        ...process.env,
        GATEHOUSE_BUILD_ROOT: folder.buildRoot,
        NEXT_TELEMETRY_DISABLED: '1',
        NODE_ENV: args[0] === 'dev' ? 'development' : 'production',
        ...env,
      },
    },
  };
}

export async function buildIfStale(supervisor: Supervisor, folder: AppFolder): Promise<void> {
  const stamp = join(folder.path, '.next', 'source-digest');
  const digest = sourceDigest(projectRoot);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  progress('Building the app (about a minute)');
  rmSync(stamp, { force: true });
  await supervisor.runToEnd(next(folder, 'The build', ['build'], { GATEHOUSE_QUICK_BUILD: '1' }));
  writeFileSync(stamp, digest);
}

export async function startApp(
  supervisor: Supervisor,
  settings: Settings,
  folder: AppFolder,
  mode: 'start' | 'dev',
  backend: SupabaseProject & { demoAccounts?: DemoAccount[] },
): Promise<string> {
  progress('Starting the app');
  const appUrl = appUrlOf(settings);
  const accounts = backend.demoAccounts ?? [];
  await supervisor.serve({
    ...next(folder, 'The app', [mode, '--hostname', settings.host, '--port', String(settings.appPort)], {
      SUPABASE_URL: backend.apiUrl,
      SUPABASE_PUBLISHABLE_KEY: backend.publishableKey,
      GATEHOUSE_DEMO: accounts.length > 0 ? JSON.stringify({ password: DEMO_PASSWORD, accounts }) : '',
      GATEHOUSE_MAIL_IS_PRINTED: settings.external ? '' : '1',
    }),
    isReady: () => answersOk(`${appUrl}/sign-in`, {}, 60_000),
  });
  return appUrl;
}
