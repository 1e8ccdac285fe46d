import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readInstallation } from './backend/installation';
import { withSql } from './backend/postgres';
import { deleteData } from './backend/postgres-files';
import { readLiveRecord, type Addresses } from './run-record';
import { projectRoot } from './settings';
import { findFreePort } from './system/ports';
import { hasEnded } from './system/processes';
import { waitUntil } from './system/wait';

export interface Run {
  child: ChildProcess;
  /** Both streams, so far. */
  output: () => string;
  exit: Promise<number | null>;
}

export interface Started extends Run, Addresses {
  stop: () => Promise<void>;
}

/** Settings of the shell that would lead a throwaway to real services. A caller can still pass them. */
const NOT_INHERITED = [
  'SUPABASE_URL',
  'SUPABASE_PUBLISHABLE_KEY',
  'GATEHOUSE_DATA_API',
  'GATEHOUSE_HOST',
  'APP_URL',
  'SMTP_URL',
  'MAIL_FROM',
];

/** An installation in a temporary folder, on free ports, driven through the real command. */
export class Throwaway {
  private readonly runs: Run[] = [];

  private constructor(
    readonly home: string,
    readonly env: Record<string, string>,
  ) {}

  static async create(env: Record<string, string> = {}): Promise<Throwaway> {
    const home = mkdtempSync(join(tmpdir(), 'gatehouse-'));
    const ports = new Set<number>();
    while (ports.size < 3) ports.add(await findFreePort());
    const [app, api, db] = [...ports].map(String) as [string, string, string];
    return new Throwaway(home, {
      ...Object.fromEntries(NOT_INHERITED.map((name) => [name, ''])),
      GATEHOUSE_HOME: home,
      PORT: app,
      GATEHOUSE_API_PORT: api,
      GATEHOUSE_DB_PORT: db,
      ...env,
    });
  }

  run(args: string[], env: Record<string, string> = {}): Run {
    const child = spawn(process.execPath, [join(projectRoot, 'bin', 'gatehouse.js'), ...args], {
      env: { ...process.env, ...this.env, ...env },
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
    const run = { child, output: () => output, exit: once(child, 'close').then(([code]) => code as number | null) };
    this.runs.push(run);
    return run;
  }

  async start(args: string[], env: Record<string, string> = {}): Promise<Started> {
    const run = this.run(args, env);
    await waitUntil(() => hasEnded(run.child) || run.output().includes('Press Ctrl-C'), 600_000);
    const addresses = readLiveRecord(this.home)?.ready;
    if (!addresses || hasEnded(run.child))
      throw new Error(`gatehouse ${args.join(' ')} did not start:\n${run.output()}`);
    return { ...run, ...addresses, stop: () => interrupt(run) };
  }

  async destroy(): Promise<void> {
    await Promise.all(this.runs.map(interrupt));
    const installation = readInstallation(this.home);
    if (installation) deleteData(this.home, installation.id);
    rmSync(this.home, { recursive: true, force: true });
  }
}

/** Stops a server from waiting for the disk. Only for data that need not outlast a crash. */
export async function skipDurability(dbUrl: string): Promise<void> {
  await withSql(dbUrl, async (sql) => {
    for (const name of ['fsync', 'full_page_writes']) await sql`alter system set ${sql(name)} = off`;
    await sql`select pg_reload_conf()`;
  });
}

async function interrupt({ child }: Run): Promise<void> {
  if (hasEnded(child)) return;
  const exit = once(child, 'exit');
  child.kill('SIGINT');
  await exit;
}
