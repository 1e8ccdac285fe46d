import { expect, test } from 'vitest';
import { signUpSchema } from '@/lib/auth/schema';
import { readAddress } from '@/lib/import/addresses';
import { inviteSchema } from './schema';

test.each([
  ['r&d@example.test', true],
  ['josé@example.test', true],
  ['ann@example', false],
  ['ann..lee@example.test', false],
])('importing, inviting and signing up agree on %s', (email, isValid) => {
  expect([
    readAddress(email) !== undefined,
    inviteSchema.safeParse({ emails: email, timeZone: 'UTC' }).success,
    signUpSchema.safeParse({ name: 'Ann', email, password: 'long enough' }).success,
  ]).toEqual([isValid, isValid, isValid]);
});
