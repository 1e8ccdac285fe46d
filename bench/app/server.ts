// The production build of the app, served against a backend of the bench's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildIfStale } from '../../cli/app';
import { projectRoot, type SupabaseProject } from '../../cli/settings';
import { Supervisor } from '../../cli/supervisor';
import { findFreePort } from '../../cli/system/ports';
import { hasEnded } from '../../cli/system/processes';
import { answersOk, waitUntil } from '../../cli/system/wait';
import { createSession } from '../../playwright/session.js';

export const NEXT = createRequire(import.meta.url).resolve('next/dist/bin/next');

export interface Account {
  email: string;
  password: string;
}

export interface App {
  pid: number | undefined;
  /** As the account. Any status but 200 is an error. */
  get: (path: string) => Promise<Response>;
}

async function build(): Promise<void> {
  const home = mkdtempSync(join(tmpdir(), 'gatehouse-'));
  const supervisor = await Supervisor.claim(home);
  try {
    await buildIfStale(supervisor, { path: projectRoot, buildRoot: projectRoot });
  } finally {
    await supervisor.stop();
    rmSync(home, { recursive: true });
  }
}

/** Starts a server of its own for `work`, signed in as the account. */
export async function withApp<Value>(
  { apiUrl, publishableKey }: SupabaseProject,
  { email, password }: Account,
  work: (app: App) => Promise<Value>,
): Promise<Value> {
  await build();
  const port = await findFreePort();
  const appUrl = `http://127.0.0.1:${port}`;
  const child = spawn(process.execPath, [NEXT, 'start', '--hostname', '127.0.0.1', '--port', String(port)], {
    cwd: projectRoot,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: {
      ...process.env,
      NEXT_TELEMETRY_DISABLED: '1',
      SUPABASE_URL: apiUrl,
      SUPABASE_PUBLISHABLE_KEY: publishableKey,
    },
  });
  const exit = once(child, 'exit');
  try {
    await waitUntil(async () => hasEnded(child) || answersOk(`${appUrl}/sign-in`, {}, 60_000), 120_000);
    const { cookies } = await createSession({ appUrl, apiUrl, publishableKey, dbUrl: '' }, email, password);
    const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join('; ');
    const get = async (path: string): Promise<Response> => {
      const reply = await fetch(appUrl + path, { headers: { cookie }, redirect: 'manual' });
      if (reply.status !== 200) throw new Error(`${path} answered ${reply.status}.`);
      return reply;
    };
    return await work({ pid: child.pid, get });
  } finally {
    child.kill('SIGKILL');
    await exit;
  }
}
