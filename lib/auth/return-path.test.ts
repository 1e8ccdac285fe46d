import fc from 'fast-check';
import { expect, test } from 'vitest';
import { safeReturnPath } from './return-path';
import { signInSchema } from './schema';

const afterSignIn = (next: unknown) => signInSchema.parse({ email: 'ada@example.test', password: 'secret', next }).next;

test.each(['/o/acme', '/o/acme/p/a_b/budgets', '/o/acme/members?q=a%20b&page=2'])('%s is kept', (path) => {
  expect(safeReturnPath(path)).toBe(path);
  expect(afterSignIn(path)).toBe(path);
});

test.each([
  ...['https://a.invalid', 'javascript:alert(1)', '//a.invalid', '/\\a.invalid', '\\/a.invalid', '/\t/a.invalid'],
  ...[
    '/%2Fa.invalid',
    '/%5Ca.invalid',
    '%2F%2Fa.invalid',
    '/.//a.invalid',
    '/x/..//a.invalid',
    '/x?\r\nset-cookie:a',
    '',
    7,
  ],
])('%j leads to the default page', (next) => {
  expect(safeReturnPath(next)).toBe('/');
  expect(afterSignIn(next)).toBe('/');
});

test('no return address leaves the site, as it is or once decoded', () => {
  const unit = fc.constantFrom('/', '/', '/', '\\', '.', '..', 'a', '?', '#', '@', ':', '%2f', '%5c', '\t', '\n', ' ');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 7 }), (next) => {
      const path = safeReturnPath(`/${next}`);
      for (const form of [path, decodeURIComponent(path)]) {
        const url = new URL(form, 'https://app.invalid');
        expect([url.origin, url.pathname.startsWith('//')]).toEqual(['https://app.invalid', false]);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
