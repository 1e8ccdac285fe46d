/** The exit code that shells use for Ctrl-C. */
export const INTERRUPTED = 130;

let interrupted: Promise<'interrupted'> | undefined;

/**
 * Ctrl-C and its kin. Under an npm script, which must `exec`, also npm's own death: it cannot pass on a `kill -9`.
 * From the first call on, none of them ends the process by itself.
 */
export function interruption(): Promise<'interrupted'> {
  return (interrupted ??= new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve('interrupted'));
    const parent = process.ppid;
    if (process.env.npm_execpath) setInterval(() => process.ppid === parent || resolve('interrupted'), 250).unref();
  }));
}

/** Whatever ends the command before `work` is done, an error or a signal, runs `undo`. The work must heed `interruption`. */
export async function undoneUnlessFinished<Result>(undo: () => void, work: () => Promise<Result>): Promise<Result> {
  void interruption();
  process.once('exit', undo);
  const result = await work();
  process.off('exit', undo);
  return result;
}
