import { Supervisor } from '../supervisor';
import { interruption } from '../system/interruption';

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
