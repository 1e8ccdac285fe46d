import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startSmtpServer } from '@/e2e/support/smtp';
import { withSql } from '../backend/postgres';
import { Throwaway } from '../throwaway';

let gatehouse, dbUrl;
beforeAll(async () => {
  gatehouse = await Throwaway.create();
  ({ dbUrl } = await gatehouse.start(['backend']));
});
afterAll(() => gatehouse.destroy());

async function importMembers(content, args = [], env = {}) {
  const file = join(gatehouse.home, 'members.csv');
  writeFileSync(file, content);
  const run = gatehouse.run(['import', 'members', file, '--org', 'northlight', ...args], env);
  return { code: await run.exit, output: run.output() };
}
const invited = async (email) =>
  (await withSql(dbUrl, (sql) => sql`select from invitations where email = ${email}`)).length === 1;

test('an old system’s file is explained, tried with options, and then applied', async () => {
  const file = 'Login;Level;Show;Off\ncrew@example.test;ACC;Beta;03/04/2047\nnew@example.test;ACC;Beta;\n';
  const columns = ['--column', 'role=Level', '--column', 'project=Show', '--column', 'expires=Off'];
  const first = await importMembers(file, columns);
  expect(first.code).toBe(1);
  expect(first.output).toMatch(/Row 2: There is no role “ACC”.*Row 2: “03\/04\/2047” could be.*--role.*--date-order/s);

  const options = [...columns, '--role', 'acc=production accountant', '--date-order', 'day-first', '--db-url', dbUrl];
  const dry = await importMembers(file, [...options, '--dry-run', '--json']);
  expect(JSON.parse(dry.output.replace(/^•.*$/gm, ''))).toMatchObject({
    ok: true,
    applied: false,
    entries: [{ outcome: 'assign', role: 'Production Accountant', expires: '2047-04-03' }, { outcome: 'invite' }],
  });
  expect(await invited('new@example.test')).toBe(false);

  const real = await importMembers(file, [...options, '--app-url', 'https://app.example.test']);
  expect(real.output).toMatch(/No mail server.*new@example.test {2}https:\/\/app.example.test\/invite\?token=\w+/s);
  expect([real.code, await invited('new@example.test')]).toEqual([0, true]);
});

test('invitations are mailed, and the link of one that is refused is printed', async () => {
  const smtp = await startSmtpServer();
  onTestFinished(smtp.stop);
  const { output } = await importMembers('fine@example.test\nrefused@example.test', [], smtp.env);
  expect(smtp.mails.map(({ to }) => to)).toEqual([['fine@example.test']]);
  expect(output).toMatch(/Mailed 1 invitation.*refused@example.test {2}http/s);
});

test('a mistyped column stops the import, instead of leaving its field empty', async () => {
  expect(await importMembers('email,Off\ntypo@example.test,2047-01-01', ['--column', 'expires=Of'])).toEqual({
    code: 1,
    output: expect.stringContaining('no column “Of”'),
  });
  expect(await invited('typo@example.test')).toBe(false);
});
