import { acceptsQueries } from '../backend/postgres';
import { CliError, formatColumns } from '../output';
import { readLiveRecord } from '../run-record';
import { readSettings } from '../settings';
import { answersOk } from '../system/wait';

export async function status({ json }: { json?: boolean }): Promise<void> {
  const { home } = readSettings();
  const record = readLiveRecord(home);
  if (!record) throw new CliError(`Nothing is running from ${home}. Start it with \`npm start\`.`);
  if (!record.ready) throw new CliError('Gatehouse is still starting.');

  const { appUrl, apiUrl, dbUrl, publishableKey } = record.ready;
  const key = { apikey: publishableKey };
  const checks = {
    Auth: answersOk(`${apiUrl}/auth/v1/settings`, key),
    Postgres: !dbUrl || acceptsQueries(dbUrl),
    'The Data API': !dbUrl || answersOk(`${apiUrl}/rest/v1/`, key),
    'The app': !appUrl || answersOk(`${appUrl}/sign-in`),
  };
  for (const [name, check] of Object.entries(checks)) {
    if (!(await check)) throw new CliError(`${name} does not answer.`);
  }

  const rows = [
    ['App', appUrl ?? 'not started'],
    ['Supabase API', apiUrl],
    ['Database', dbUrl ?? 'not embedded'],
    ['Publishable key', publishableKey],
  ] as const;
  console.log(json ? JSON.stringify(record.ready, null, 2) : `Gatehouse is ready.\n\n${formatColumns(rows)}`);
}
