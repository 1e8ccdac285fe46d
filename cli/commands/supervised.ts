import { Supervisor } from '../supervisor';
import { interruption } from '../system/interruption';

/** Runs `work` as the owner of the home folder, and leaves no process behind however it ends. */
export async function supervised(
  home: string,
  work: (supervisor: Supervisor) => Promise<void>,
): Promise<'done' | 'interrupted'> {
  const interrupted = interruption();
  const supervisor = await Supervisor.claim(home);
  const crashed = new Promise<never>((_, reject) => process.on('uncaughtException', reject));
  try {
    const outcome = await Promise.race([work(supervisor).then(() => 'done' as const), interrupted, crashed]);
    if (outcome === 'interrupted') console.error('\n• Stopping');
    return outcome;
  } finally {
    await supervisor.stop();
  }
}
