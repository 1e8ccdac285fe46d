import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readInstallation } from '../backend/installation';
import { readLiveRecord } from '../run-record';
import { isAlive } from '../system/processes';
import { finished, installation, names, rename } from './support';

test('data survives a restart, Ctrl-C leaves no process, and reset asks before it deletes', async () => {
  const gatehouse = await installation();
  const first = await gatehouse.start(['backend']);
  expect(first.output()).toContain('owner@example.test');
  const { output } = await finished(gatehouse.run(['status', '--json']));
  expect(JSON.parse(output)).toEqual({
    appUrl: null,
    apiUrl: first.apiUrl,
    dbUrl: first.dbUrl,
    publishableKey: first.publishableKey,
  });
  expect(await finished(gatehouse.run(['migrate']))).toEqual({ code: 0, output: 'The database is up to date.' });
  expect(await finished(gatehouse.run(['backend']))).toEqual({
    code: 1,
    output: expect.stringContaining('already running'),
  });
  expect(await finished(gatehouse.run(['reset', '--yes']))).toEqual({
    code: 1,
    output: expect.stringContaining('Stop it first'),
  });

  await rename(first);
  const { children } = readLiveRecord(gatehouse.home);
  expect(children.some(isAlive)).toBe(true);
  await first.stop();
  expect([await first.exit, children.some(isAlive)]).toEqual([0, false]);
  expect((await finished(gatehouse.run(['status']))).code).toBe(1);

  for (const answer of ['n\n', '']) expect((await finished(gatehouse.run(['reset']), answer)).code).toBe(1);
  const second = await gatehouse.start(['backend']);
  expect(await names(second)).toEqual(['Kept', 'Northlight Pictures']);
  await second.stop();

  expect((await finished(gatehouse.run(['reset']), 'y\n')).code).toBe(0);
  expect(await finished(gatehouse.run(['migrate']))).toEqual({
    code: 0,
    output: expect.stringContaining('_foundation.sql'),
  });
  expect(await names(await gatehouse.start(['backend']))).toEqual(['Harbor Films', 'Northlight Pictures']);
});

test('a home that only its owner can enter works, says where its data is, and has secrets of its own', async () => {
  const [closed, other] = [await installation(), await installation()];
  chmodSync(closed.home, 0o700);
  const started = await closed.start(['backend', '--no-demo']);
  const [, data] = /^ {2}Data +(\S+)$/m.exec(started.output());
  expect(readFileSync(join(data, 'cluster', 'PG_VERSION'), 'utf8')).toBe('17\n');
  await started.stop();
  await finished(closed.run(['reset', '--yes']));
  expect(existsSync(data)).toBe(false);

  chmodSync(other.home, 0o711);
  expect((await finished(other.run(['migrate']))).code).toBe(0);
  const [mine, theirs] = [readInstallation(closed.home), readInstallation(other.home)];
  for (const name of Object.keys(mine)) expect(mine[name]).not.toBe(theirs[name]);
  expect(statSync(join(other.home, 'secrets.json')).mode & 0o077).toBe(0);
});

test.each(['PORT', 'GATEHOUSE_API_PORT', 'GATEHOUSE_DB_PORT'])('a taken %s is named in one line', async (setting) => {
  const gatehouse = await installation();
  const port = gatehouse.env[setting];
  const squatter = createServer().listen(Number(port), '127.0.0.1');
  onTestFinished(() => void squatter.close());
  expect(await finished(gatehouse.run(['start']))).toEqual({
    code: 1,
    output: `gatehouse: Port ${port} is already in use. Free it, or set ${setting} to another port.`,
  });
});

test('a bad setting is named in one line', async () => {
  const gatehouse = await installation();
  const nobodyListens = `http://127.0.0.1:${gatehouse.env.GATEHOUSE_API_PORT}`;
  for (const env of [{ PORT: 'abc' }, { SUPABASE_URL: nobodyListens, SUPABASE_PUBLISHABLE_KEY: 'sb_publishable_x' }]) {
    const oneLine = new RegExp(`^gatehouse: ${Object.keys(env)[0]} [^\\n]+$`);
    expect(await finished(gatehouse.run(['start'], env))).toEqual({ code: 1, output: expect.stringMatching(oneLine) });
  }
});

test('--help lists the commands, and a command has its own', async () => {
  const gatehouse = await installation();
  const { output } = await finished(gatehouse.run(['--help']));
  for (const command of ['start', 'dev', 'backend', 'status', 'migrate', 'reset', 'digest'])
    expect(output).toContain(`\n  ${command} `);
  expect(await finished(gatehouse.run(['reset', '--help']))).toEqual({
    code: 0,
    output: expect.stringMatching(/^Usage: gatehouse reset/),
  });
});
