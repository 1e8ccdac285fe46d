import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { readInstallation } from '../backend/installation';
import { mailFolder } from '../backend/mailbox';
import { deleteData, holdsCluster } from '../backend/postgres-files';
import { CliError } from '../output';
import { readLiveRecord } from '../run-record';
import { readSettings } from '../settings';
import { supervised } from './supervised';

async function confirms(question: string): Promise<boolean> {
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt: `${question} [y/N] ` });
  lines.prompt();
  for await (const line of lines) return /^y(es)?$/i.test(line.trim());
  console.error();
  return false;
}

export async function reset({ yes }: { yes?: boolean }): Promise<void> {
  const { home, external } = readSettings();
  if (external)
    throw new CliError('SUPABASE_URL is set, and reset only ever deletes the embedded database. Unset it first.');
  const installation = readInstallation(home);
  if (!installation && !holdsCluster(home)) return console.log(`There is nothing to reset in ${home}.`);
  if (readLiveRecord(home)) throw new CliError(`Gatehouse is running from ${home}. Stop it first.`);
  if (!yes && !(await confirms(`Delete every account, organization and mail of ${home}?`))) {
    throw new CliError('Nothing was deleted. Answer y, or pass --yes.');
  }

  await supervised(home, async () => {
    deleteData(home, installation?.id);
    rmSync(mailFolder(home), { recursive: true, force: true });
  });
  console.log('Deleted. The next start makes a new database.');
}
