import { expect, test } from 'vitest';
import { redacted } from './logging';

test.each([
  'authorization: Bearer SECRET',
  'JWT eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJ4In0.SECRET expired',
  'key sb_secret_SECRET refused',
  'smtps://mailer:SECRET@mail.example.test:465',
  'GET /invite?token=SECRET&x=1',
  'GET /auth/callback?code=SECRET',
  `{ email: 'a@example.test', password: 'my SECRET words' }`,
  '{"refresh_token":"SECRET"}',
  'cookie: sb-auth=base64-SECRET',
])('the secret is taken out of: %s', (text) => {
  expect(redacted(text)).not.toContain('SECRET');
});

test('what helps to find a fault stays', () => {
  const text = `Error: The Data API failed: {"code":"57014"} at https://abc.supabase.co:443/rest/v1`;
  expect(redacted(text)).toBe(text);
});
