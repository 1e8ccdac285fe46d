import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { readMailbox } from '../backend/mailbox';
import { withSql } from '../backend/postgres';
import { Throwaway } from '../throwaway';

let gatehouse, dbUrl;
beforeAll(async () => {
  gatehouse = await Throwaway.create();
  ({ dbUrl } = await gatehouse.start(['backend']));
});
afterAll(() => gatehouse.destroy());

async function digest(args = [], env = {}) {
  const run = gatehouse.run(['digest', ...args], env);
  return { code: await run.exit, output: run.output() };
}

test('each approver is mailed only what they may see at that moment', async () => {
  const latestFor = (name) => readMailbox(gatehouse.home).findLast(({ to }) => to === `${name}@example.test`);
  expect((await digest(['--dry-run'])).output).toContain('Lead cast fee');
  expect(readMailbox(gatehouse.home)).toEqual([]);

  await digest(['--app-url', 'https://app.example.test/']);
  const told = readMailbox(gatehouse.home).filter((mail) => mail.text.includes('Lead cast fee'));
  expect(told.map(({ to }) => to)).toEqual(['owner@example.test']);
  expect(latestFor('nadia.rahman')).toMatchObject({ subject: '2 items are waiting for you' });
  expect(latestFor('nadia.rahman').text).toMatch(
    /Guesthouse build.*USD 46,750.00\n {2}https:\/\/app.example.test\/o\/northlight\/p\/alpha\//,
  );
  expect(latestFor('crew')).toBeUndefined();

  await withSql(
    dbUrl,
    (sql) => sql`
    insert into sensitive_rules (record_type, record_id, required_permissions)
    select 'budget_line', id, '{sensitive_data.project.view}' from budget_lines where name = 'Sets and props'`,
  );
  await digest();
  expect(latestFor('nadia.rahman').subject).toBe('1 item is waiting for you');
  expect(latestFor('nadia.rahman').text).not.toContain('Guesthouse');
});

test('a section whose view would skip row-level security stops the digest before any mail', async () => {
  const setInvoker = (on) =>
    withSql(dbUrl, (sql) => sql.unsafe(`alter view private.approval_digest set (security_invoker = ${on})`));
  await setInvoker(false);
  onTestFinished(() => setInvoker(true).then(() => {}));
  const before = readMailbox(gatehouse.home);
  expect(await digest()).toEqual({ code: 1, output: expect.stringContaining('security_invoker') });
  expect(readMailbox(gatehouse.home)).toEqual(before);
});

test('mail goes through SMTP, and one refused address stops no other', async () => {
  const received = new Map();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _, done) =>
      done(address === 'manager@example.test' ? new Error('Mailbox full') : undefined),
    onData: (stream, { envelope }, done) =>
      text(stream)
        .then((body) => received.set(envelope.rcptTo[0].address, body))
        .then(() => done()),
  });
  const socket = server.listen(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(() => server.close());
  const SMTP_URL = `smtp://127.0.0.1:${socket.address().port}`;

  expect(await digest([], { SMTP_URL })).toEqual({ code: 1, output: expect.stringContaining('MAIL_FROM') });
  expect(await digest([], { SMTP_URL, MAIL_FROM: 'digest@example.test' })).toEqual({
    code: 1,
    output: expect.stringContaining('Not sent to manager@example.test'),
  });
  expect(received.get('owner@example.test')).toContain('Lead cast fee');
});
