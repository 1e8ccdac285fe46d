// The console's heaviest pages, as the largest organization's owner gets them on a first load.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { DataSet } from '../data/data-set';
import { LARGEST, PASSWORD, PEOPLE } from '../data/sizes';
import { atMost, type Result, type Suite } from '../suite';
import { interleave } from '../timing';
import { withApp, type App } from './server';

export const OWNER = { email: PEOPLE.owner.email, password: PASSWORD };

/** Each with a text that shows that it has its data. The access-denied page has status 200 too. */
const PAGES = [
  { name: 'Members page', path: '/members', shows: /org-1-\d+@example\.test/ },
  { name: 'Member page', path: `/members/${PEOPLE.projectReader.id}`, shows: /org-1-2@example\.test/ },
  { name: 'Roles page', path: '/roles', shows: /Project viewer/i },
  { name: 'Audit page', path: '/audit', shows: /before=/ },
  {
    name: 'Explain page, one member',
    path: `/explain?permission=members.view&member=${PEOPLE.projectReader.id}`,
    shows: /members\.view/,
  },
  { name: 'Explain page, all holders', path: '/explain?permission=members.view', shows: /org-1-\d+@example\.test/ },
];

async function load(app: App, { name, path, shows }: (typeof PAGES)[number]): Promise<void> {
  const html = await (await app.get(`/o/${LARGEST.slug}${path}`)).text();
  if (!shows.test(html) || html.includes('Access denied')) throw new Error(`${name} came without its data.`);
}

async function compare(usual: App, large: App): Promise<Result[]> {
  const results: Result[] = [];
  for (const page of PAGES) {
    const sides = { usual: () => load(usual, page), large: () => load(large, page) };
    const times = await interleave(sides, { rounds: 20, warmUp: 5 });
    results.push(atMost(1.5, `${page.name}, against the usual size`, times.large, times.usual));
  }
  return results;
}

/** Through a relay that notes each request. The timed servers have none, since it would slow both sides alike. */
async function countCalls({ apiUrl, publishableKey }: DataSet): Promise<Result[]> {
  const paths: string[] = [];
  const relay = createServer((incoming, outgoing) => {
    const { url = '', method, headers } = incoming;
    paths.push(url);
    const onward = request(apiUrl + url, { method, headers }, (reply) =>
      reply.pipe(outgoing.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const relayed = { apiUrl: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`, publishableKey };

  const views: string[][] = [];
  await withApp(relayed, OWNER, async (app) => {
    for (const page of PAGES) {
      paths.length = 0;
      await load(app, page);
      views.push([...paths]);
    }
  }).finally(() => relay.close());

  const most = (label: string, pattern: RegExp): Result => {
    const counts = views.map((view) => view.filter((path) => pattern.test(path)).length);
    const detail = `${counts.join(', ')} on the pages above`;
    return { label, figure: Math.max(...counts), unit: '', bound: 'at most', target: 1, detail };
  };
  return [
    most('Snapshot RPCs per page view', /\/rpc\/(get_workspace|get_permission_snapshot)\b/),
    most('Auth calls per page view', /^\/auth\//),
  ];
}

export const pages: Suite = {
  name: 'pages',
  run: async ({ usual, large }) => [
    ...(await withApp(usual, OWNER, (small) => withApp(large, OWNER, (big) => compare(small, big)))),
    ...(await countCalls(large)),
  ],
};
