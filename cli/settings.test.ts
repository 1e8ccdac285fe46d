import { expect, test } from 'vitest';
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
