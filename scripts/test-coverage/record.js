// Loaded into `next start` by NODE_OPTIONS. When the server exits, it notes which parts of the app's chunks ran.
// NODE_V8_COVERAGE would also count every call, and write out all of Next.js and every source map.
import { mkdirSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { isMainThread } from 'node:worker_threads';

const folder = new URL('../../coverage/server/', import.meta.url);

if (isMainThread && /next[/\\]dist[/\\]bin/.test(process.argv[1] ?? '') && process.argv[2] === 'start') {
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.startPreciseCoverage', { callCount: false, detailed: true });
  process.on('exit', () =>
    session.post('Profiler.takePreciseCoverage', (error, { result }) => {
      if (error) throw error;
      const chunks = result.filter(({ url }) => url.includes('/.next/server/chunks/'));
      mkdirSync(folder, { recursive: true });
      writeFileSync(new URL(`${process.pid}.json`, folder), JSON.stringify(chunks));
    }),
  );
}
