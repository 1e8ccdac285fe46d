import { createTransport } from 'nodemailer';
import { keepMail, printMail, type Mail } from '../backend/mailbox';
import { withSql } from '../backend/postgres';
import { composeDigest, listRecipients } from '../digest';
import { CliError, messageOf } from '../output';
import { readLiveRecord } from '../run-record';
import { appUrlOf, isUrl, readSettings } from '../settings';
import { onDatabase } from './database';

export interface DigestOptions {
  dbUrl?: string;
  appUrl?: string;
  dryRun?: boolean;
}

function chooseSender(home: string, dryRun: boolean): { verb: string; send: (mail: Mail) => unknown } {
  const { SMTP_URL: url, MAIL_FROM: from } = process.env;
  if (dryRun) return { verb: 'Would send', send: printMail };
  if (!url) return { verb: 'SMTP_URL is not set, so nothing was sent. Kept', send: (mail) => keepMail(home, mail) };
  if (!isUrl(url, 'smtp', 'smtps')) throw new CliError('SMTP_URL must look like smtps://user:password@host:465.');
  if (!from) throw new CliError('SMTP_URL is set, so MAIL_FROM must name the sender.');
  const transport = createTransport(url);
  // As an object, an address is one recipient whatever it contains.
  return {
    verb: 'Sent',
    send: ({ to, subject, text }) => transport.sendMail({ from, to: { name: '', address: to }, subject, text }),
  };
}

export async function digest({ dbUrl, appUrl, dryRun = false }: DigestOptions): Promise<void> {
  const settings = readSettings();
  const links = appUrl ?? readLiveRecord(settings.home)?.ready?.appUrl ?? appUrlOf(settings);
  if (!isUrl(links, 'http', 'https')) throw new CliError('--app-url must be an http or https address.');
  const { verb, send } = chooseSender(settings.home, dryRun);

  await onDatabase(dbUrl, (url) =>
    withSql(url, async (sql) => {
      const outcome = { sent: 0, failed: 0 };
      for (const recipient of await listRecipients(sql)) {
        const mail = await composeDigest(sql, recipient, links.replace(/\/+$/, ''));
        if (!mail) continue;
        try {
          await send(mail);
          outcome.sent += 1;
        } catch (error) {
          outcome.failed += 1;
          console.error(`Not sent to ${mail.to}: ${messageOf(error)}`);
        }
      }
      console.log(`${verb} ${outcome.sent} mail${outcome.sent === 1 ? '' : 's'}.`);
      if (outcome.failed > 0) throw new CliError(`${outcome.failed} could not be sent.`);
    }),
  );
}
