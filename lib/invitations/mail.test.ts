import { describe, expect, test, vi } from 'vitest';
import { findFreePort } from '@/cli/system/ports';
import { startSmtpServer } from '@/e2e/support/smtp';
import { deliverInvitations } from './mail';

const invitor = { appUrl: 'https://app.example.test/', organization: 'Acme', timeZone: 'Asia/Tokyo', name: 'Olive' };
const issued = (...names) =>
  names.map((name) => ({ email: `${name}@example.test`, token: `${name}-token`, expires_at: '2030-06-30T20:00:00Z' }));
const linkOf = (name) => ({
  email: `${name}@example.test`,
  link: `https://app.example.test/invite?token=${name}-token`,
});

vi.spyOn(console, 'error').mockImplementation(() => undefined);

describe('with a mail server', () => {
  test('Each address gets its own link, and one that the server refuses comes back', async ({ onTestFinished }) => {
    const smtp = await startSmtpServer();
    onTestFinished(smtp.stop);
    const delivery = await deliverInvitations(issued('ada', 'refused', 'bo'), invitor, smtp.env);

    expect(delivery).toEqual({ sent: 2, unsent: [linkOf('refused')], problem: 'The mail server refused it.' });
    const ada = smtp.mails.find(({ to }) => to[0] === 'ada@example.test');
    expect(ada.text).toContain(linkOf('ada').link);
    expect(ada.text).toContain('until 1 Jul 2030, 05:00 (Asia/Tokyo)');
    expect(ada.text).not.toContain('bo-token');
  });

  test('A name cannot add a header or a recipient', async ({ onTestFinished }) => {
    const smtp = await startSmtpServer();
    onTestFinished(smtp.stop);
    await deliverInvitations(issued('ada'), { ...invitor, organization: 'Acme\r\nBcc: eve@example.test' }, smtp.env);

    expect(smtp.mails.map(({ to }) => to)).toEqual([['ada@example.test']]);
    expect(smtp.mails[0].text).not.toMatch(/^Bcc:/m);
  });
});

test.each([
  ['no server is set', async () => ({}), /SMTP_URL/],
  ['the sender is missing', async () => ({ SMTP_URL: 'smtp://127.0.0.1:1' }), /MAIL_FROM/],
  [
    'the server is down',
    async () => ({ SMTP_URL: `smtp://127.0.0.1:${await findFreePort()}`, MAIL_FROM: 'a@example.test' }),
    /could not be used/,
  ],
])('Every link comes back, with the cause, when %s', async (_, env, problem) => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
  expect(await deliverInvitations(issued(...names), invitor, await env())).toEqual({
    sent: 0,
    unsent: names.map(linkOf),
    problem: expect.stringMatching(problem),
  });
});
