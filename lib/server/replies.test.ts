import { expect, test } from 'vitest';
import { changedRow, dataOf } from './replies';

function thrownBy(status, error, explanations) {
  try {
    dataOf({ data: null, status, error }, explanations);
  } catch (thrown) {
    return { status: thrown.status, reason: thrown.reason, message: thrown.message, field: thrown.field };
  }
}

test('the engine’s own sentence is passed on, at the field that the caller names', () => {
  const error = { code: '42501', details: 'role_rank', message: 'Too high.' };
  expect(thrownBy(403, error, { role_rank: { field: 'rank' } })).toEqual({
    status: 403,
    reason: 'role_rank',
    message: 'Too high.',
    field: 'rank',
  });
});

test('Postgres’s wording never reaches a user', () => {
  const duplicate = thrownBy(409, {
    code: '23505',
    details: 'Key (slug)=(a) already exists.',
    message: 'violates "projects_key"',
  });
  expect(duplicate).toMatchObject({ status: 409, reason: 'duplicate', message: 'This exists already.' });
  expect(thrownBy(400, { code: '42601', details: null, message: 'syntax error' }).status).toBeUndefined();
});

test('an outage is told apart from a session that has ended', () => {
  expect(thrownBy(0, { code: '', details: '', message: 'fetch failed' }).status).toBe(503);
  expect(thrownBy(401, { code: 'PGRST301', details: null, message: 'JWT expired' }).status).toBe(401);
});

test('a write that matched no row is a failure', () => {
  expect(changedRow({ data: [{ id: 1 }], error: null, status: 200 })).toEqual({ id: 1 });
  expect(() => changedRow({ data: [], error: null, status: 200 })).toThrow(
    expect.objectContaining({ reason: 'no_change' }),
  );
});
