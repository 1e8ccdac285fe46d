import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInstant, writeInstant } from './dates';

const end = (text, order = undefined, zone = 'Europe/Berlin') => readInstant(text, 'end', zone, order);

test.each([
  '2027-06-30',
  '2027/6/30',
  '2027.06.30.',
  '20270630',
  '2027年6月30日',
  '２０２７－０６－３０',
  '2027–06–30',
  '30/06/2027',
  '6/30/2027',
  '6/30/27',
  '30.06.2027',
  '30. 6. 2027',
  '30 Jun 2027',
  '30-JUN-27',
  '30JUN2027',
  'June 30th, 2027',
  'Wednesday, June 30, 2027',
  '30. Juni 2027',
  '30 de junio de 2027',
  '2027-06-30 00:00:00',
  '2027-06-30T00:00:00.000',
  '6/30/2027 12:00:00 AM',
  '46568',
])('%s ends with 30 June in the organization’s zone', (text) => {
  expect(end(text)).toBe('2027-06-30T22:00:00Z');
});

test.each([
  ['2027-06-30 17:30', '2027-06-30T15:30:00Z'],
  ['June 30, 2027 at 5 pm', '2027-06-30T15:00:00Z'],
  ['46568.75', '2027-06-30T16:00:00Z'],
  ['2027-06-30T00:00:00Z', '2027-06-30T00:00:00Z'],
  ['2027-06-30 17:30 UTC', '2027-06-30T17:30:00Z'],
  ['2027-06-30 17:30:00.123456-04', '2027-06-30T21:30:00.123456Z'],
])('%s ends at that time', (text, instant) => {
  expect(end(text)).toBe(instant);
});

test('a day is whole across a clock change, and where midnight does not exist', () => {
  expect(end('2027-03-27')).toBe('2027-03-27T23:00:00Z');
  expect(end('2027-03-28')).toBe('2027-03-28T22:00:00Z');
  expect(readInstant('2027-03-28', 'start', 'Europe/Berlin')).toBe('2027-03-27T23:00:00Z');
  expect(end('2027-09-04', undefined, 'America/Santiago')).toBe('2027-09-05T04:00:00Z');
});

test.each(['', '-', 'Never', 'n/a', '9999-12-31', '12/31/9999'])('%j is no end', (text) => {
  expect(end(text)).toBeNull();
});

test.each([
  '#N/A',
  '#####',
  '?',
  '2027-02-30',
  '13/13/2027',
  'June 2027',
  '30 June',
  '2027',
  '0',
  'soon',
  '2027-06-30 25:00',
  '30 Jun 2027 10:00 PST',
])('%j is refused by name, and never taken for no end', (text) => {
  expect(() => end(text)).toThrow(`“${text}” is not a date`);
});

test('an ambiguous date is named with both its readings, until an order is given', () => {
  expect(() => end('03/04/2027')).toThrow('“03/04/2027” could be 3 April 2027 or 4 March 2027');
  expect(end('03/04/2027', 'day-first', 'UTC')).toBe('2027-04-04T00:00:00Z');
  expect(end('03/04/2027', 'month-first', 'UTC')).toBe('2027-03-05T00:00:00Z');
  expect(end('04/04/2027', undefined, 'UTC')).toBe('2027-04-05T00:00:00Z');
  expect(() => end('30/06/2027', 'month-first')).toThrow('is not a date when read month first');
});

test('whatever the export writes is read back as the same instant', () => {
  expect(writeInstant('2027-06-30T22:00:00+00:00', 'end', 'Europe/Berlin')).toBe('2027-06-30');
  const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/Santiago', 'Asia/Kathmandu', 'Australia/Lord_Howe');
  const quarterHours = fc.integer({ min: 0, max: 96 * 800 }).map((count) => Date.UTC(2027, 0, 1) + count * 900_000);
  fc.assert(
    fc.property(
      zones,
      quarterHours,
      fc.constantFrom(0, 1),
      fc.constantFrom('start', 'end'),
      (zone, time, extra, edge) => {
        const written = writeInstant(new Date(time + extra).toISOString(), edge, zone);
        expect(Date.parse(readInstant(written, edge, zone))).toBe(time + extra);
      },
    ),
    { numRuns: 300 },
  );
});
