import { mailSettingsFault, openMailer, type Message } from '@/lib/mail/smtp';
import { keepMail, printMail } from '../backend/mailbox';
import { composeDigest, listRecipients } from '../digest';
import { CliError, messageOf } from '../output';
import { readSettings } from '../settings';
import { chooseAppUrl } from './app-url';
import { onSchema } from './database';

export interface DigestOptions {
  dbUrl?: string;
  appUrl?: string;
  dryRun?: boolean;
}

function chooseSender(home: string, dryRun: boolean): { verb: string; send: (mail: Message) => unknown } {
  if (dryRun) return { verb: 'Would send', send: printMail };
  const fault = mailSettingsFault(process.env);
  if (fault) throw new CliError(fault);
  const mailer = openMailer(process.env);
  if (mailer) return { verb: 'Sent', send: mailer.send };
  return { verb: 'SMTP_URL is not set, so nothing was sent. Kept', send: (mail) => keepMail(home, mail) };
}

export async function digest({ dbUrl, appUrl, dryRun = false }: DigestOptions): Promise<void> {
  const settings = readSettings();
  const links = chooseAppUrl({ appUrl, dbUrl, dryRun });
  const { verb, send } = chooseSender(settings.home, dryRun);

  await onSchema(dbUrl, async (sql) => {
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
  });
}
