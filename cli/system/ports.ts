import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { CliError, messageOf } from '../output';

async function tryPort(port: number, host: string): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, 'listening');
  const { port: bound } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return bound;
}

export function findFreePort(): Promise<number> {
  return tryPort(0, '127.0.0.1');
}

export async function requireFreePort(port: number, setting: string, host = '127.0.0.1'): Promise<void> {
  try {
    await tryPort(port, host);
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const problem = taken ? 'is already in use' : `cannot be opened (${messageOf(error)})`;
    throw new CliError(`Port ${port} ${problem}. Free it, or set ${setting} to another port.`);
  }
}
