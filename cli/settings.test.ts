import { expect, onTestFinished, test, vi } from 'vitest';
import { tlsFor } from './backend/postgres';
import { chooseAppUrl } from './commands/app-url';
import { appUrlOf, readSettings } from './settings';

const project = { SUPABASE_URL: 'https://abc.supabase.invalid/', SUPABASE_PUBLISHABLE_KEY: 'sb_publishable_x' };

test('with nothing set, the embedded backend uses Supabase’s usual ports', () => {
  const settings = readSettings({ PORT: '' });
  expect(settings).toMatchObject({ apiPort: 54321, dbPort: 54322, external: undefined });
  expect(appUrlOf(settings)).toBe('http://127.0.0.1:3000');
});

test('a URL and a publishable key name another project', () => {
  expect(readSettings(project).external).toEqual({
    apiUrl: 'https://abc.supabase.invalid',
    publishableKey: 'sb_publishable_x',
  });
});

test.each([
  [{ PORT: '80a' }, 'PORT'],
  [{ GATEHOUSE_DB_PORT: '70000' }, 'GATEHOUSE_DB_PORT'],
  [{ PORT: '54321' }, 'three different ports'],
  [{ GATEHOUSE_DATA_API: 'rest' }, 'GATEHOUSE_DATA_API'],
  [{ GATEHOUSE_HOST: 'everywhere' }, 'GATEHOUSE_HOST'],
  [{ GATEHOUSE_HOME: import.meta.filename }, 'GATEHOUSE_HOME'],
  [{ ...project, SUPABASE_URL: '' }, 'SUPABASE_URL must be set'],
  [{ ...project, SUPABASE_PUBLISHABLE_KEY: '' }, 'SUPABASE_PUBLISHABLE_KEY must be set'],
  [{ ...project, SUPABASE_URL: 'abc.supabase.invalid' }, 'SUPABASE_URL must be an http'],
  [{ ...project, SUPABASE_PUBLISHABLE_KEY: 'sb_secret_x' }, 'secret key'],
  [{ ...project, SUPABASE_PUBLISHABLE_KEY: `a.${btoa('{"role":"service_role"}')}.c` }, 'secret key'],
])('%j is refused, naming %s', (env, named) => {
  expect(() => readSettings(env)).toThrow(named);
});

const [NEAR, FAR] = ['postgresql://127.0.0.1:5432/postgres', 'postgresql://db.example.invalid/postgres'];

test.each([
  [NEAR, {}, {}],
  [FAR, {}, { ssl: 'prefer' }],
  [FAR, { PGSSLMODE: 'require' }, { ssl: 'require' }],
  [FAR, { PGSSL: 'require' }, {}],
  [`${FAR}?sslmode=verify-full`, {}, {}],
])('%s with %j adds the TLS options %j', (url, env, options) => {
  expect(tlsFor(url, env)).toStrictEqual(options);
});

test('mail from a database elsewhere needs the app’s address, and a bad one is blamed on its source', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('APP_URL', '');
  expect(() => chooseAppUrl({ dbUrl: FAR })).toThrow('--app-url or APP_URL');
  for (const options of [{ dbUrl: NEAR }, { dbUrl: FAR, dryRun: true }])
    expect(chooseAppUrl(options)).toMatch(/^http:/);
  vi.stubEnv('APP_URL', 'https://app.example.test/');
  expect(chooseAppUrl({ dbUrl: FAR })).toBe('https://app.example.test');
  vi.stubEnv('APP_URL', 'app.example.test');
  expect(() => chooseAppUrl({})).toThrow(/^APP_URL must/);
  expect(() => chooseAppUrl({ appUrl: 'app' })).toThrow(/^--app-url must/);
});
