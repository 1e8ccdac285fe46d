// One JSON line on stdout for each request and each error. They share the request's id, which the reply has too.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { format, stripVTControlCharacters } from 'node:util';

const ID_HEADER = 'x-request-id';
/** What every open tab or probe asks for again and again. It is logged only when it fails. */
const ROUTINE = /^\/(_next\/static\/|icon\.svg|api\/access\/version$|api\/health$)/;

const SECRETS = [
  /eyJ[\w-]+\.[\w-]+\.[\w-]*/g,
  /(?<=sb_secret_|base64-|Bearer )[\w.-]+/g,
  /(?<=:\/\/[^\s:/@]*:)[^\s@]+(?=@)/g,
  /(?<=(?:token|token_hash|password|secret|apikey)["']?\s*[=:]\s*)(?:"[^"]*"|'[^']*'|[^\s&,}]+)/gi,
  /(?<=[?&]code=)[^\s&]+/g,
];

/** Nothing passes secrets to the log on purpose. This catches those that a library puts into an error. */
export function redacted(text: string): string {
  return SECRETS.reduce((clean, secret) => clean.replace(secret, '[redacted]'), text);
}

const requestId = new AsyncLocalStorage<string>();

function write(level: string, fields: object): void {
  process.stdout.write(
    `${JSON.stringify({ time: new Date().toISOString(), level, requestId: requestId.getStore(), ...fields })}\n`,
  );
}

function follow({ request, response }: { request: IncomingMessage; response: ServerResponse }): void {
  const given = request.headers[ID_HEADER];
  const id = typeof given === 'string' && /^[\w-]{8,64}$/.test(given) ? given : randomUUID();
  // Without its query, which can hold a token or a search.
  const [path = ''] = (request.url ?? '').split('?', 1);
  const started = performance.now();
  requestId.enterWith(id);
  response.setHeader(ID_HEADER, id);
  response.once('close', () => {
    const { statusCode: status } = response;
    if (status < 400 && ROUTINE.test(path)) return;
    write(status >= 500 ? 'error' : 'info', {
      requestId: id,
      method: request.method,
      path: redacted(path),
      status,
      ms: Math.round(performance.now() - started),
    });
  });
}

export function startLogging(): void {
  subscribe('http.server.request.start', (message) => follow(message as Parameters<typeof follow>[0]));
  // Next.js reports a failed render through the console, as the app does its own errors.
  for (const level of ['error', 'warn'] as const) {
    console[level] = (...parts: unknown[]) =>
      write(level, { message: redacted(stripVTControlCharacters(format(...parts))) });
  }
}
