import { CliError } from '../output';
import { readLiveRecord } from '../run-record';
import { appUrlOf, isLoopback, isUrl, readPublicUrl, readSettings } from '../settings';

interface MailOptions {
  appUrl?: string;
  dbUrl?: string;
  dryRun?: boolean;
}

/** Where a mail's links lead. */
export function chooseAppUrl({ appUrl, dbUrl, dryRun }: MailOptions): string {
  if (appUrl && !isUrl(appUrl, 'http', 'https')) throw new CliError('--app-url must be an http or https address.');
  const named = appUrl || readPublicUrl();
  if (named) return named;
  if (dbUrl && !isLoopback(dbUrl) && !dryRun) {
    throw new CliError('That database is on another machine, so say where links lead, with --app-url or APP_URL.');
  }
  const settings = readSettings();
  return readLiveRecord(settings.home)?.ready?.appUrl || appUrlOf(settings);
}
