import { expect, test } from 'vitest';
import { z } from 'zod';
import { formatInstant } from './format';
import { toWindow, windowFields } from './window-schema';

const schema = z.object(windowFields).transform(toWindow);

test.each([
  ['a day of 23 hours', 'Europe/Berlin', '2099-03-29', '2099-03-28T23:00:00Z', '2099-03-29T22:00:00Z', '29 Mar 2099'],
  ['a day of 25 hours', 'America/New_York', '2099-11-01', '2099-11-01T04:00:00Z', '2099-11-02T05:00:00Z', '1 Nov 2099'],
  [
    'a day with no midnight',
    'America/Havana',
    '2099-03-08',
    '2099-03-08T05:00:00Z',
    '2099-03-09T04:00:00Z',
    '8 Mar 2099',
  ],
  [
    'a zone ahead by 5:45',
    'Asia/Kathmandu',
    '2099-06-30',
    '2099-06-29T18:15:00Z',
    '2099-06-30T18:15:00Z',
    '30 Jun 2099',
  ],
])(
  'a window of one day covers all of it, and shows as it was typed: %s',
  (_, timeZone, day, starts_at, expires_at, shown) => {
    expect(schema.parse({ startDate: day, endDate: day, timeZone })).toEqual({ starts_at, expires_at });
    expect([formatInstant(starts_at, 'start', timeZone), formatInstant(expires_at, 'end', timeZone)]).toEqual([
      shown,
      shown,
    ]);
  },
);

test('a time of day is kept, and an empty field leaves that end open', () => {
  const window = schema.parse({
    startDate: '',
    startTime: '',
    endDate: '2099-06-30',
    endTime: '17:30',
    timeZone: 'Europe/Berlin',
  });
  expect(window).toEqual({ starts_at: null, expires_at: '2099-06-30T15:30:00Z' });
  expect(formatInstant(window.expires_at, 'end', 'Europe/Berlin')).toBe('30 Jun 2099, 17:30');
});

test.each([
  [{ endDate: '2020-01-01' }, 'endDate'],
  [{ endDate: '2099-02-30' }, 'endDate'],
  [{ endDate: '9999-12-31' }, 'endDate'],
  [{ startDate: '2099-02-02', endDate: '2099-02-01' }, 'endDate'],
  [{ startTime: '09:00' }, 'startDate'],
  [{ endDate: '2099-02-01', timeZone: 'Mars/Olympus' }, 'timeZone'],
])('%j is refused at %s', (input, field) => {
  expect(schema.safeParse(input).error.issues.map(({ path }) => path[0])).toEqual([field]);
});
