// `gatehouse backend` on a folder of the bench's own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { readLiveRecord } from '../../cli/run-record';
import { projectRoot } from '../../cli/settings';
import { findFreePort } from '../../cli/system/ports';
import { hasEnded } from '../../cli/system/processes';
import { waitUntil } from '../../cli/system/wait';

export interface Backend {
  apiUrl: string;
  dbUrl: string;
  publishableKey: string;
  stop: () => Promise<void>;
}

/** The backend that is already up in that folder, such as one started by hand for profiling. It is left running. */
export function runningBackend(home: string): Backend | undefined {
  const ready = readLiveRecord(home)?.ready;
  return ready?.dbUrl ? { ...ready, dbUrl: ready.dbUrl, stop: () => Promise.resolve() } : undefined;
}

export async function startBackend(home: string, port: number | undefined): Promise<Backend> {
  const child = spawn(process.execPath, [join(projectRoot, 'bin', 'gatehouse.js'), 'backend', '--no-demo'], {
    env: {
      ...process.env,
      SUPABASE_URL: '',
      SUPABASE_PUBLISHABLE_KEY: '',
      GATEHOUSE_HOME: home,
      GATEHOUSE_API_PORT: String(port ?? (await findFreePort())),
      GATEHOUSE_DB_PORT: String(port ? port + 1 : await findFreePort()),
    },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text: Buffer) => (output += text));
  const exit = once(child, 'exit');
  const stop = async (): Promise<void> => {
    child.kill('SIGINT');
    await exit;
  };

  await waitUntil(() => hasEnded(child) || runningBackend(home) !== undefined, 300_000);
  const backend = runningBackend(home);
  if (backend) return { ...backend, stop };
  await stop();
  throw new Error(`The backend in ${home} did not start:\n${output}`);
}
