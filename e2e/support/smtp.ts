import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

const decode = (quotedPrintable) =>
  Buffer.from(
    quotedPrintable
      .replaceAll('=\r\n', '')
      .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16))),
    'latin1',
  ).toString();

/** A real mail server on a free local port. It refuses addresses that begin with "refused". */
export async function startSmtpServer(onMail = () => undefined) {
  const mails = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _, done) => done(address.startsWith('refused') ? new Error('No such mailbox') : undefined),
    async onData(stream, { envelope }, done) {
      mails.push({ to: envelope.rcptTo.map(({ address }) => address), text: decode(await text(stream)) });
      onMail(mails.at(-1));
      done();
    },
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    mails,
    env: { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`, MAIL_FROM: 'gatehouse@example.test' },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
