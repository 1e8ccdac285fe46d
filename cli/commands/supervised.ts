import { Supervisor } from '../supervisor';

/** Ctrl-C and its kin. Under an npm script, which must `exec`, also npm's own death: it cannot pass on a `kill -9`. */
function interruption(): Promise<'interrupted'> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve('interrupted'));
    const parent = process.ppid;
    if (process.env.npm_execpath) setInterval(() => process.ppid === parent || resolve('interrupted'), 250).unref();
  });
}

/** Runs `work` as the owner of the home folder, and leaves no process behind however it ends. */
export async function supervised(home: string, work: (supervisor: Supervisor) => Promise<void>): Promise<void> {
  const interrupted = interruption();
  const supervisor = await Supervisor.claim(home);
  const crashed = new Promise<never>((_, reject) => process.on('uncaughtException', reject));
  try {
    if ((await Promise.race([work(supervisor), interrupted, crashed])) === 'interrupted') console.error('\n• Stopping');
  } finally {
    await supervisor.stop();
  }
}
