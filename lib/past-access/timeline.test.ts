import { expect, test } from 'vitest';
import { daysBetween, heldDuring, turnsOf } from './timeline';

const held = (key, ...windows) => ({
  key,
  description: key,
  windows: windows.map(([starts_at, expires_at]) => ({ starts_at, expires_at })),
});

test('a day is the zone’s, also when the clocks change in it', () => {
  const day = daysBetween('2031-03-30', '2031-03-30', 'Europe/Berlin');
  expect(day).toMatchObject({ from: '2031-03-29T23:00:00Z', until: '2031-03-30T22:00:00Z' });
  expect(heldDuring(held('a', [day.from, day.until]), day)).toBe('throughout');
  expect(heldDuring(held('a', ['2031-03-30T21:59:00Z', null]), day)).toBe('partly');
  expect(heldDuring(held('a', [null, day.from], [day.until, 'infinity']), day)).toBe('never');
});

test('what changes at one instant is one turn, and the latest comes first', () => {
  const [first, second] = ['2031-01-01T00:00:00+00:00', '2031-01-01T00:00:00.0004+00:00'];
  const turns = turnsOf([held('a', [first, second]), held('b', [second, null])]);
  expect(turns.map(({ at, gained, lost }) => [at, gained.map(({ key }) => key), lost.map(({ key }) => key)])).toEqual([
    [second, ['b'], ['a']],
    [first, ['a'], []],
  ]);
});
