import { CliError } from '../output';
import { readLiveRecord } from '../run-record';
import { appUrlOf, isUrl, readSettings } from '../settings';

/** Where a mail's links lead. */
export function chooseAppUrl(given: string | undefined): string {
  const settings = readSettings();
  const url = (given ?? process.env.APP_URL) || readLiveRecord(settings.home)?.ready?.appUrl || appUrlOf(settings);
  if (!isUrl(url, 'http', 'https')) throw new CliError('--app-url must be an http or https address.');
  return url;
}
