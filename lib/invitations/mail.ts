// Shared by the app and the CLI.
import { z } from 'zod';
import { mailSettingsFault, openMailer, type Message } from '@/lib/mail/smtp';
import { formatInstant } from '@/lib/time/format';

/** What the database returns for each invitation that it has given a new token. */
export const issuedLink = z.object({ email: z.string(), token: z.string(), expires_at: z.string() });
export type IssuedLink = z.infer<typeof issuedLink>;

export interface Invitor {
  appUrl: string;
  organization: string;
  timeZone: string;
  /** Absent for the CLI. */
  name?: string;
}

export interface Delivery {
  sent: number;
  /** For the admin to pass on. */
  unsent: { email: string; link: string }[];
  /** Why, as a sentence, when there are any. */
  problem?: string;
}

const AT_ONCE = 5;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ');

function compose({ email, expires_at }: IssuedLink, link: string, { organization, name, timeZone }: Invitor): Message {
  const invited = oneLine(name ? `${name} has invited you to ${organization}` : `You are invited to ${organization}`);
  return {
    to: email,
    subject: invited,
    text: [
      `${invited}.`,
      `To accept, open this link, and sign in or create an account as ${email}:`,
      link,
      `It works once, until ${formatInstant(expires_at, 'end', timeZone)} (${timeZone}). If you did not expect it, ignore this message.`,
    ].join('\n\n'),
  };
}

export function invitationLink({ token }: IssuedLink, { appUrl }: Invitor): string {
  return `${appUrl.replace(/\/+$/, '')}/invite?token=${token}`;
}

/** A refusal of one address or message, after which the server is still worth asking. */
function isAboutOneMessage(error: unknown): boolean {
  return error instanceof Error && 'code' in error && (error.code === 'EENVELOPE' || error.code === 'EMESSAGE');
}

/** Mails each link. It never throws: what could not be mailed comes back, since a token cannot be read again. */
export async function deliverInvitations(
  issued: readonly IssuedLink[],
  invitor: Invitor,
  env: Record<string, string | undefined> = process.env,
): Promise<Delivery> {
  const linkOf = (each: IssuedLink): string => invitationLink(each, invitor);
  let problem = mailSettingsFault(env) ?? (env.SMTP_URL ? undefined : 'No mail server is set up (SMTP_URL).');
  const mailer = problem ? undefined : openMailer(env);
  const waiting = mailer ? [...issued] : [];
  const sent = new Set<IssuedLink>();

  async function work(): Promise<void> {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      try {
        await mailer?.send(compose(next, linkOf(next), invitor));
        sent.add(next);
      } catch (error) {
        console.error(`An invitation was not mailed: ${error instanceof Error ? error.message : error}`);
        problem = isAboutOneMessage(error) ? 'The mail server refused it.' : 'The mail server could not be used.';
        if (!isAboutOneMessage(error)) waiting.length = 0;
      }
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  mailer?.close();

  const unsent = issued.filter((each) => !sent.has(each)).map((each) => ({ email: each.email, link: linkOf(each) }));
  return { sent: sent.size, unsent, problem: unsent.length > 0 ? problem : undefined };
}
