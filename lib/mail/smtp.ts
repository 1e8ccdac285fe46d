import { createTransport } from 'nodemailer';

export interface Message {
  to: string;
  subject: string;
  text: string;
}

export interface Mailer {
  send: (message: Message) => Promise<void>;
  close: () => void;
}

type Environment = Record<string, string | undefined>;

const PATIENCE_MS = 10_000;

/** What is wrong with the mail settings, if anything. Having none is not wrong. */
export function mailSettingsFault({ SMTP_URL: url, MAIL_FROM: from }: Environment): string | undefined {
  if (!url) return undefined;
  if (!/^smtps?:\/\//.test(url) || !URL.canParse(url)) return 'SMTP_URL must look like smtps://user:password@host:465.';
  return from ? undefined : 'SMTP_URL is set, so MAIL_FROM must name the sender.';
}

/** Undefined without SMTP_URL. Check `mailSettingsFault` first. */
export function openMailer({ SMTP_URL, MAIL_FROM: from }: Environment): Mailer | undefined {
  if (!SMTP_URL) return undefined;
  // nodemailer takes options from the URL alone when it is given one.
  const url = new URL(SMTP_URL);
  const defaults = {
    pool: true,
    connectionTimeout: PATIENCE_MS,
    greetingTimeout: PATIENCE_MS,
    socketTimeout: 3 * PATIENCE_MS,
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  const transport = createTransport(url.href);
  return {
    // As an object, an address is one recipient whatever it contains.
    send: async ({ to, subject, text }) =>
      void (await transport.sendMail({ from, to: { name: '', address: to }, subject, text })),
    close: () => transport.close(),
  };
}
