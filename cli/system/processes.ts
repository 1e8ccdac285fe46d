import { spawnSync, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { waitUntil } from './wait';

/** A process id with its start time, because ids are used again, above all after a reboot. */
export interface ProcessMark {
  pid: number;
  startedAt: string;
}

/** Undefined when no such process runs. One that has ended but is not yet reaped does not count. */
function startTimeOf(pid: number): string | undefined {
  try {
    if (process.platform === 'linux') {
      const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
      return fields[0] === 'Z' ? undefined : `${boot}/${fields[19]}`;
    }
    const { stdout } = spawnSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], { encoding: 'utf8' });
    return /^[^Z\s]\S*\s+(.+)/.exec(stdout.trim())?.[1];
  } catch {
    return undefined;
  }
}

export function markOf(pid: number): ProcessMark {
  return { pid, startedAt: startTimeOf(pid) ?? '' };
}

export function isAlive({ pid, startedAt }: ProcessMark): boolean {
  return startTimeOf(pid) === startedAt;
}

/** Asks with SIGINT, which Postgres takes as "fast shutdown", and insists after ten seconds. */
export async function stopProcess(mark: ProcessMark): Promise<void> {
  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    if (!isAlive(mark)) return;
    try {
      process.kill(mark.pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    await waitUntil(() => !isAlive(mark), 10_000);
  }
}

/** A child that a signal ended has no exit code. */
export function hasEnded(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}
