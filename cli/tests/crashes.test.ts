import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { readLiveRecord } from '../run-record';
import { isAlive } from '../system/processes';
import { finished, installation, names, rename } from './support';

test('a start recovers from kill -9 of the command alone, and of everything', async () => {
  const gatehouse = await installation();
  let running = await gatehouse.start(['backend']);
  await rename(running);

  for (const everything of [false, true]) {
    const { owner, children } = readLiveRecord(gatehouse.home);
    for (const { pid } of [owner, ...(everything ? children.filter(isAlive) : [])]) process.kill(pid, 'SIGKILL');
    await expect.poll(() => isAlive(owner)).toBe(false);
    expect((await finished(gatehouse.run(['status']))).code).toBe(1);

    running = await gatehouse.start(['backend']);
    expect(children.some(isAlive)).toBe(false);
    expect(await names(running)).toContain('Kept');
  }
});

test('nothing outlives a kill -9 of npm', async () => {
  const gatehouse = await installation();
  const npm = spawn('npm', ['run', '-s', 'gatehouse', '--', 'backend', '--no-demo'], {
    env: { ...process.env, ...gatehouse.env },
    stdio: 'ignore',
  });
  onTestFinished(() => void npm.kill('SIGINT'));
  await expect.poll(() => readLiveRecord(gatehouse.home)?.ready, { timeout: 100_000 }).toBeDefined();
  const { owner, children } = readLiveRecord(gatehouse.home);
  npm.kill('SIGKILL');
  await expect.poll(() => [owner, ...children].some(isAlive), { timeout: 30_000 }).toBe(false);
});

test('a service that dies is started again', async () => {
  const gatehouse = await installation();
  const running = await gatehouse.start(['backend', '--no-demo']);
  const [postgres] = readLiveRecord(gatehouse.home).children;
  process.kill(postgres.pid, 'SIGKILL');
  await expect.poll(running.output, { timeout: 30_000 }).toContain('Postgres stopped');
  await expect.poll(async () => (await finished(gatehouse.run(['status']))).code, { timeout: 60_000 }).toBe(0);
  expect(await names(running)).toEqual([]);
});
