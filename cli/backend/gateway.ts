// One address for Auth and the Data API, as Supabase has. Nothing else gets through: Lite also serves
// /_system, which gives out the database password.
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { Agent, createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { getRequestListener } from '@hono/node-server';
import type { App } from '@supabase/lite';
import { SignJWT } from 'jose';
import type { Installation } from './installation';

export interface GatewayOptions {
  port: number;
  installation: Installation;
  lite: App;
  /** Unset where Lite serves the Data API. */
  postgrestPort: number | undefined;
}

type Handler = (incoming: IncomingMessage, outgoing: ServerResponse, url: URL) => void;

function reply(outgoing: ServerResponse, status: number, message: string): void {
  if (outgoing.headersSent) outgoing.destroy();
  else outgoing.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ message }));
}

function sameSecret(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** PostgREST knows only JWTs, so an API key that stands for the caller is swapped for one. */
async function postgrestHandler(port: number, installation: Installation, agent: Agent): Promise<Handler> {
  const sign = (role: string): Promise<string> =>
    new SignJWT({ role }).setProtectedHeader({ alg: 'HS256' }).sign(new TextEncoder().encode(installation.jwtSecret));
  const keys = [
    { key: installation.publishableKey, token: await sign('anon') },
    { key: installation.secretKey, token: await sign('service_role') },
  ];

  return (incoming, outgoing, url) => {
    const { apikey, ...headers } = incoming.headers;
    const given = String(apikey ?? url.searchParams.get('apikey') ?? '');
    const match = keys.find(({ key }) => sameSecret(given, key));
    if (match) {
      if (!headers.authorization || headers.authorization === `Bearer ${given}`) {
        headers.authorization = `Bearer ${match.token}`;
      }
    } else if (incoming.method !== 'OPTIONS') {
      return reply(outgoing, 401, given ? 'Invalid API key' : 'No API key found in request');
    }
    if (url.searchParams.has('apikey')) url.searchParams.delete('apikey');

    const path = (url.pathname.slice('/rest/v1'.length) || '/') + url.search;
    const upstream = request({ host: '127.0.0.1', port, agent, method: incoming.method, path, headers }, (answer) => {
      pipeline(answer, outgoing.writeHead(answer.statusCode ?? 502, answer.headers), () => undefined);
    });
    upstream.on('error', () => reply(outgoing, 503, 'The Data API is not available'));
    incoming.on('error', () => upstream.destroy()).pipe(upstream);
  };
}

// Supabase Auth locks a refresh token while it swaps it. Lite does not: parallel refreshes each make a
// successor, and it then takes the session for a stolen one. So calls that spend a token take turns.
function liteHandler(lite: App): Handler {
  let turn: Promise<unknown> = Promise.resolve();
  const listener = getRequestListener(
    async (incoming) => {
      const { pathname, searchParams } = new URL(incoming.url);
      if (searchParams.get('grant_type') !== 'refresh_token' && pathname !== '/auth/v1/verify')
        return lite.fetch(incoming);
      const body = incoming.body && (await incoming.arrayBuffer());
      const whole = new Request(incoming.url, { method: incoming.method, headers: incoming.headers, body });
      const response = turn.then(() => lite.fetch(whole));
      turn = response.catch(() => undefined);
      return response;
    },
    { overrideGlobalObjects: false },
  );
  return (incoming, outgoing, url) => {
    incoming.url = url.pathname + url.search;
    void listener(incoming, outgoing);
  };
}

/** Resolves to a function that stops it. */
export async function startGateway({
  port,
  installation,
  lite,
  postgrestPort,
}: GatewayOptions): Promise<() => Promise<void>> {
  // Shorter than PostgREST's own patience, so that no request is sent down a connection that it is closing.
  const agent = new Agent({ keepAlive: true, timeout: 10_000 });
  const auth = liteHandler(lite);
  const rest = postgrestPort ? await postgrestHandler(postgrestPort, installation, agent) : auth;

  const server = createServer({ keepAliveTimeout: 65_000 }, (incoming, outgoing) => {
    const url = new URL(`http://127.0.0.1${incoming.url?.startsWith('/') ? incoming.url : '/'}`);
    if (url.pathname.startsWith('/auth/v1/')) auth(incoming, outgoing, url);
    else if (/^\/rest\/v1(\/|$)/.test(url.pathname)) rest(incoming, outgoing, url);
    else reply(outgoing, 404, 'Not found');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  return async () => {
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    agent.destroy();
    await closed;
  };
}
