import { once } from 'node:events';
import { createServer } from 'node:http';

/** Stands in for GitHub on a free local port, and signs everyone in as the same person. */
export async function startGitHub() {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname.endsWith('/authorize')) {
      const answer = new URLSearchParams({ code: 'granted', state: searchParams.get('state') });
      return response.writeHead(302, { location: `${searchParams.get('redirect_uri')}?${answer}` }).end();
    }
    const answers = {
      access_token: { access_token: 'token', token_type: 'bearer' },
      user: { id: 1, login: 'octo', name: 'Octo Cat' },
      emails: [{ email: 'octo@example.test', primary: true, verified: true }],
    };
    response
      .writeHead(200, { 'content-type': 'application/json' })
      .end(JSON.stringify(answers[pathname.split('/').at(-1)]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    env: {
      GATEHOUSE_GITHUB_CLIENT_ID: 'id',
      GATEHOUSE_GITHUB_SECRET: 'secret',
      GATEHOUSE_GITHUB_URL: `http://127.0.0.1:${server.address().port}`,
    },
    stop: () => server.close().closeAllConnections(),
  };
}
