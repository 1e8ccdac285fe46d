import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CliError, progress } from './output';
import { claimHome, releaseHome, saveRecord, type Addresses, type RunRecord } from './run-record';
import { hasEnded, isAlive, markOf, stopProcess } from './system/processes';
import { waitUntil } from './system/wait';

export interface Program {
  name: string;
  command: string;
  args: string[];
  /** Without `stdio`, its output goes to a file in the home folder's logs. */
  options?: SpawnOptions;
}

export interface Service extends Program {
  isReady: () => Promise<boolean>;
  beforeLaunch?: () => Promise<void>;
}

const RESTARTS_A_MINUTE = 5;

/** Owns a home folder and everything started from it, and ends all of that in reverse order. */
export class Supervisor {
  private readonly cleanups: (() => Promise<void>)[] = [];
  private stopping: Promise<void> | undefined;
  private giveUp: (error: unknown) => void = () => undefined;

  /** Resolves, with the cause, if a service dies and cannot be brought back. */
  readonly failure = new Promise<unknown>((resolve) => (this.giveUp = resolve));

  private constructor(
    readonly home: string,
    private readonly record: RunRecord,
  ) {}

  static async claim(home: string): Promise<Supervisor> {
    return new Supervisor(home, await claimHome(home));
  }

  onStop(cleanup: () => Promise<void>): void {
    this.cleanups.push(cleanup);
  }

  announce(ready: Addresses): void {
    saveRecord(this.home, Object.assign(this.record, { ready }));
  }

  async runToEnd(program: Program): Promise<void> {
    const [code] = await once(this.launch(program), 'exit');
    if (code !== 0) throw this.failureOf(program, 'failed');
  }

  /** Resolves once the service is ready. If it dies later, it is started again. */
  async serve(service: Service, deaths: number[] = []): Promise<void> {
    await service.beforeLaunch?.();
    const child = this.launch(service);
    const exit = once(child, 'exit').catch(() => undefined);
    const inTime = await waitUntil(async () => hasEnded(child) || (await service.isReady()), 120_000);
    if (hasEnded(child) || !inTime) throw this.failureOf(service, 'did not start');
    exit.then(() => this.revive(service, deaths)).catch(this.giveUp);
  }

  stop(): Promise<void> {
    this.stopping ??= (async () => {
      for (let cleanup = this.cleanups.pop(); cleanup; cleanup = this.cleanups.pop()) await cleanup();
      releaseHome(this.home);
    })();
    return this.stopping;
  }

  private async revive(service: Service, earlier: number[]): Promise<void> {
    // Ctrl-C reaches the children too, and one may end before this process has heard of it. Where the app is the only
    // service, nothing but this timer keeps the process alive.
    await sleep(500, undefined, { ref: !this.stopping });
    if (this.stopping) return;
    const deaths = [...earlier.filter((time) => time > Date.now() - 60_000), Date.now()];
    if (deaths.length > RESTARTS_A_MINUTE) throw this.failureOf(service, 'keeps stopping');
    progress(`${service.name} stopped. Starting it again`);
    await this.serve(service, deaths);
  }

  private logOf({ name }: Program): string {
    return join(this.home, 'logs', `${name.toLowerCase().replaceAll(' ', '-')}.log`);
  }

  private failureOf(program: Program, what: string): CliError {
    const where = program.options?.stdio ? 'above' : `in ${this.logOf(program)}`;
    return new CliError(`${program.name} ${what}. Its output is ${where}.`);
  }

  private launch(program: Program): ChildProcess {
    if (this.stopping) throw new CliError('Stopped.');
    mkdirSync(join(this.home, 'logs'), { recursive: true, mode: 0o700 });
    const log = program.options?.stdio ? undefined : openSync(this.logOf(program), 'a');
    const child = spawn(program.command, program.args, { stdio: ['ignore', log, log], ...program.options });
    if (log !== undefined) closeSync(log);
    if (child.pid !== undefined) {
      const mark = markOf(child.pid);
      this.record.children = [...this.record.children.filter(isAlive), mark];
      saveRecord(this.home, this.record);
      this.onStop(() => stopProcess(mark));
    }
    return child;
  }
}
