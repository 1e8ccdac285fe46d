import { expect, test } from 'vitest';
import { periodOf, readCursor, readFilters } from './filters';

test('Both days are included whole, in the named zone, however long they are', () => {
  expect(periodOf(readFilters({ from: '2030-10-27', to: '2030-10-27', zone: 'Europe/Paris' }))).toEqual({
    from: '2030-10-26T22:00:00Z',
    until: '2030-10-27T23:00:00Z',
  });
});

test('A parameter that makes no sense counts as absent', () => {
  const odd = {
    actor: 'x',
    member: '1',
    kind: 'constructor',
    from: '2030-02-30',
    to: '0002-01-01',
    zone: 'Asia/Tokyo',
  };
  expect(readFilters(odd)).toEqual({});
  expect(readFilters({ from: '2030-01-01', zone: 'Mars/Olympus' })).toEqual({ from: '2030-01-01', zone: 'UTC' });
  for (const cursor of [
    '1',
    'now_1',
    '0000-01-01T00:00:00Z_1',
    '2030-01-01T00:00:00+23:00_1',
    '2030-01-01T00:00:00Z_1e9',
  ])
    expect(readCursor(cursor), cursor).toBeUndefined();
});

test('A cursor keeps its microseconds', () => {
  expect(readCursor('2030-01-01T00:00:00.123456+00:00_42')).toEqual({ at: '2030-01-01T00:00:00.123456+00:00', id: 42 });
});
