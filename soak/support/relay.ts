import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { pipeline } from 'node:stream';

/** What the network, or a load balancer, can do to a request. `forward` sends it on, and gives its reply to a callback. */
const FAULTS = {
  'drops connections': (outgoing) => outgoing.destroy(),
  'never answers': () => undefined,
  'is over its rate limit': (outgoing) => outgoing.writeHead(429).end('{"error_code":"over_request_rate_limit"}'),
  'loses its replies': (outgoing, forward) => forward((answer) => answer.resume().on('end', () => outgoing.destroy())),
};

export const AUTH_FAULTS = Object.keys(FAULTS);

/** Stands between the apps and the backend, which serves Auth and the Data API on one port, so that Auth alone can fail. */
export async function startRelay(apiUrl, port = 0) {
  let fault;
  const server = createServer({ keepAliveTimeout: 65_000 }, (incoming, outgoing) => {
    const forward = (onAnswer) => {
      const upstream = request(apiUrl + incoming.url, { method: incoming.method, headers: incoming.headers }, onAnswer);
      incoming.pipe(upstream.on('error', () => outgoing.destroy()));
    };
    if (fault && incoming.url.startsWith('/auth/')) FAULTS[fault](outgoing, forward);
    else forward((answer) => pipeline(answer, outgoing.writeHead(answer.statusCode, answer.headers), () => undefined));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    /** Returns the function that ends the fault. */
    breakAuth(how) {
      fault = how;
      return () => (fault = undefined);
    },
    stop: () => server.close().closeAllConnections(),
  };
}
