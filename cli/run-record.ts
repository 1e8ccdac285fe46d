import { mkdirSync, rmSync, writeFileSync, linkSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { CliError, progress } from './output';
import { readJsonFile, writeJsonFile } from './system/json-file';
import { isAlive, markOf, stopProcess } from './system/processes';
import { waitUntil } from './system/wait';

const mark = z.object({ pid: z.number(), startedAt: z.string() });

const addresses = z.object({
  appUrl: z.string().nullable(),
  apiUrl: z.string(),
  dbUrl: z.string().nullable(),
  publishableKey: z.string(),
});

const runRecord = z.object({ owner: mark, children: z.array(mark), ready: addresses.optional() });

export type Addresses = z.infer<typeof addresses>;

/** Who uses a home folder now, what they have started, and where it answers once all of it is ready. */
export type RunRecord = z.infer<typeof runRecord>;

const fileIn = (home: string): string => join(home, 'run.json');

export function readLiveRecord(home: string): RunRecord | undefined {
  const record = readJsonFile(fileIn(home), runRecord);
  return record && isAlive(record.owner) ? record : undefined;
}

export function saveRecord(home: string, record: RunRecord): void {
  writeJsonFile(fileIn(home), record);
}

export function releaseHome(home: string): void {
  rmSync(fileIn(home), { force: true });
}

/** Takes the home folder for this process, first ending whatever a killed predecessor left running. */
export async function claimHome(home: string): Promise<RunRecord> {
  mkdirSync(home, { recursive: true, mode: 0o711 });
  const inUse = (): CliError =>
    new CliError(
      `Gatehouse is already running from ${home} (process ${readLiveRecord(home)?.owner.pid}). Stop it first.`,
    );

  // A predecessor may be in the middle of shutting down.
  if (!(await waitUntil(() => !readLiveRecord(home), 3000))) throw inUse();
  const left = readJsonFile(fileIn(home), runRecord);
  if (left && !isAlive(left.owner)) {
    if (left.children.some(isAlive)) progress('Stopping processes that the last run left behind');
    for (const child of left.children.toReversed()) await stopProcess(child);
    if (!readLiveRecord(home)) releaseHome(home);
  }

  // A link fails where its name exists, so of two simultaneous starts only one wins.
  const record: RunRecord = { owner: markOf(process.pid), children: [] };
  const draft = `${fileIn(home)}.${process.pid}.tmp`;
  writeFileSync(draft, JSON.stringify(record), { mode: 0o600, flush: true });
  try {
    linkSync(draft, fileIn(home));
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? inUse() : error;
  } finally {
    rmSync(draft);
  }
  return record;
}
