// The app's server-side checks, against the real backend. Only Next.js's request is stood in for.
import { beforeAll, expect, test, vi } from 'vitest';
import ws from 'ws';
import { DEMO_PASSWORD } from '@/cli/backend/demo';
import { AccessDenied } from '@/components/access/access-denied';
import { ProtectedRoute } from '@/components/access/protected-route';
import { signIn } from '@/lib/auth/mutations';
import { checkPermission, requirePermission } from '@/lib/server/guards';
import { PATH_HEADER } from '@/lib/server/headers';
import { setUpApi } from '../support/api';

const request = vi.hoisted(() => ({ cookies: new Map(), headers: new Headers() }));
vi.mock('server-only', () => ({}));
vi.mock('next/headers', () => ({
  headers: async () => request.headers,
  cookies: async () => ({
    get: (name) => request.cookies.get(name),
    getAll: () => [...request.cookies.values()],
    set: (name, value) => request.cookies.set(name, { name, value }),
  }),
}));

const { apiUrl, publishableKey } = setUpApi();

const alpha = { org: 'northlight', project: 'alpha' };
const beta = { org: 'northlight', project: 'beta' };

beforeAll(() => {
  vi.stubGlobal('WebSocket', ws);
  vi.stubEnv('SUPABASE_URL', apiUrl);
  vi.stubEnv('SUPABASE_PUBLISHABLE_KEY', publishableKey);
});

test('requirePermission throws 401 when signed out and 403 without the key, and checkPermission answers', async () => {
  request.cookies.clear();
  await expect(requirePermission(alpha, 'members.manage')).rejects.toMatchObject({ status: 401 });
  expect(await checkPermission(alpha, 'members.manage')).toBe(false);

  await signIn('producer@example.test', DEMO_PASSWORD);
  expect((await requirePermission(alpha, 'members.manage')).workspace.project.name).toBe('Alpha');
  expect(await checkPermission(alpha, 'members.manage')).toBe(true);
  for (const scope of [beta, { org: 'northlight' }, { org: 'harbor' }, { org: '../x' }]) {
    await expect(requirePermission(scope, 'members.manage')).rejects.toMatchObject({ status: 403 });
    expect(await checkPermission(scope, 'members.manage')).toBe(false);
  }
});

test('ProtectedRoute needs every permission and one of the roles, in the scope of the URL', async () => {
  await signIn('producer@example.test', DEMO_PASSWORD);
  const at = (path, props) => {
    request.headers.set(PATH_HEADER, path);
    return ProtectedRoute({ children: 'page', ...props });
  };
  const requiredPermissions = ['projects.view', 'members.manage'];

  expect(await at('/o/northlight/p/alpha/team?q=x', { requiredPermissions, allowedRoles: ['owner', 'member'] })).toBe(
    'page',
  );
  expect(await at('/o/northlight/p/beta', { requiredPermissions })).toMatchObject({
    type: AccessDenied,
    props: { missing: ['members.manage'] },
  });
  expect(await at('/o/northlight/p/alpha', { allowedRoles: ['owner'], fallback: 'fallback' })).toBe('fallback');
  await expect(at('/elsewhere', {})).rejects.toMatchObject({ digest: expect.stringContaining('404') });
});
