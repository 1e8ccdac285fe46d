import { expect, test } from 'vitest';
import { CSV_HEADER, csvRowOf } from './csv';

test('a report’s times are in the organization’s zone, and an end at midnight is the day before', () => {
  const item = {
    kind: 'allow',
    hints: [],
    starts_at: '-infinity',
    expires_at: '2027-07-01T04:00:00+00:00',
    decided_at: '2027-06-01T12:30:00+00:00',
  };
  const row = csvRowOf(item, 'America/New_York');
  expect(['starts', 'expires', 'decided at'].map((column) => row[CSV_HEADER.indexOf(column)])).toEqual([
    '-infinity',
    '2027-06-30',
    '2027-06-01T08:30:00-04:00',
  ]);
});
