// Dates as people write them, and as the export does.
import { Temporal } from 'temporal-polyfill';
import { AppError } from '@/lib/server/errors';
import { fold, quoted } from '@/lib/spreadsheet/cells';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];
export type Edge = 'start' | 'end';

type Day = [year: number, month: number, day: number];

const NO_DATE = new Set([
  '',
  'never',
  'none',
  'no',
  'na',
  'null',
  'permanent',
  'indefinite',
  'unlimited',
  'noend',
  'noexpiry',
]);
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da'];
const TIME =
  /(?:t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d{1,9})?))?|(?= ?[ap]))(?: ?([ap])\.?m\.?)? ?(?:utc|gmt)?(z|[+-]\d\d(?::?\d\d){0,2}|(?<=utc|gmt))?$/;
const YEAR_LAST = /^(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4}|\d\d)\.?$/;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);

function wordsOf(options: Intl.DateTimeFormatOptions, dates: Date[]): [string, number][] {
  return LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
    return dates.map((date, index): [string, number] => [fold(format.format(date)), index + 1]);
  });
}

const series = (length: number, at: (index: number) => number): Date[] =>
  Array.from({ length }, (_, index) => new Date(at(index)));
const MONTHS = [
  ...wordsOf(
    { month: 'long' },
    series(12, (month) => Date.UTC(2001, month)),
  ),
  ['mrz', 3] as const,
];
const WEEKDAYS = wordsOf(
  { weekday: 'long' },
  series(7, (day) => Date.UTC(2001, 0, day + 1)),
);

/** A month's name, or enough of its start to tell which it is. */
function monthOf(word: string): number | undefined {
  const months = new Set(MONTHS.filter(([name]) => name.startsWith(word)).map(([, month]) => month));
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

const fullYear = (digits: string): number =>
  Number(digits) + (digits.length > 2 ? 0 : Number(digits) < 70 ? 2000 : 1900);
const plain = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .replace(/^'/, '');
const dayPart = (text: string): string => text.replace(TIME, '').trim();

function namedMonthDay(text: string): Day | undefined {
  const words = (text.replace(/(?<=\d)(st|nd|rd|th|er)\b/, '').match(/\p{L}+/gu) ?? []).map(fold);
  const [first = '', ...others] = words.filter((word) => word !== 'of' && word !== 'de');
  const startsWithWeekday = others.length === 1 && WEEKDAYS.some(([name]) => name.startsWith(first));
  const month = monthOf((startsWithWeekday ? others[0] : others.length === 0 && first) || '');
  const numbers = text.match(/\d+/g) ?? [];
  const [day, year] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  return month && day && year && year.length % 2 === 0 && numbers.length === 2
    ? [fullYear(year), month, Number(day)]
    : undefined;
}

/** The order that a date such as 30/06/2027 can only be in. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [, first = 0, second = 0] = YEAR_LAST.exec(dayPart(plain(text.slice(0, 80))))?.map(Number) ?? [];
  if (first > 12 === second > 12) return undefined;
  return first > 12 ? 'day-first' : 'month-first';
}

function spelled([year, month, day]: Day): string {
  return new Date(Date.UTC(year, month - 1, day)).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
}

function dayOf(text: string, order: DateOrder | undefined, original: string): Day | undefined {
  const yearFirst =
    /^(\d{4})[-/. 年년]+(\d\d?)[-/. 月월]+(\d\d?)[.日일]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return [Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])];

  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (!year) return namedMonthDay(text);
  const dayFirst: Day = [fullYear(year), Number(second), Number(first)];
  const monthFirst: Day = [fullYear(year), Number(first), Number(second)];
  const settled = order ?? orderShownBy(text);
  if (settled || dayFirst[1] === monthFirst[1] || dayFirst[1] > 12 || dayFirst.includes(0))
    return settled === 'month-first' ? monthFirst : dayFirst;
  throw new AppError(
    400,
    'ambiguous_date',
    `${quoted(original)} could be ${spelled(dayFirst)} or ${spelled(monthFirst)}. Choose the date order, or write dates as YYYY-MM-DD.`,
  );
}

/** A spreadsheet's count of days, which a cell shows once it has lost its date format. */
function fromSerial(text: string): string {
  if (!/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return text;
  const seconds = Math.round(Number(text.replace(',', '.')) * 86_400);
  return new Date(SPREADSHEET_EPOCH + seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

function timeOf([, hours = '0', minutes = '00', seconds = '00', half]: string[]): Temporal.PlainTime {
  if (half && Number(hours) > 12) throw new RangeError('No such hour.');
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return Temporal.PlainTime.from(`${String(hour).padStart(2, '0')}:${minutes}:${seconds}`);
}

/**
 * The instant that a cell means, or null for none. A day is included whole, in that zone. Midnight with no offset
 * counts as the day, because that is how databases and spreadsheets write one.
 */
export function readInstant(cell: string, edge: Edge, timeZone: string, order?: DateOrder): string | null {
  if (NO_DATE.has(fold(cell)) && !/[#?]/.test(cell)) return null;
  const text = cell.length > 80 ? '' : fromSerial(plain(cell));
  const [year = 0, month = 0, day = 0] = dayOf(dayPart(text), order, cell) ?? [];
  const clock = TIME.exec(text) ?? [];
  const offset = /(z|utc|gmt)$/.test(text) ? 'Z' : clock[5];
  try {
    if (year < 1900) throw new RangeError('No such year.');
    const date = Temporal.PlainDate.from({ year, month, day }, { overflow: 'reject' });
    // Other systems write "never" as the last day that they can.
    if (edge === 'end' && year === 9999) return null;
    const time = timeOf(clock);
    if (offset) return Temporal.Instant.from(`${date}T${time}${offset}`).toString();
    const isWholeDay = time.equals('00:00');
    const inZone = isWholeDay
      ? date.add({ days: edge === 'end' ? 1 : 0 }).toZonedDateTime(timeZone)
      : date.toZonedDateTime({ timeZone, plainTime: time });
    return inZone.toInstant().toString();
  } catch {
    const reading = order && YEAR_LAST.test(dayPart(text)) ? ` when read ${order.replace('-', ' ')}` : '';
    throw new AppError(400, 'invalid_date', `${quoted(cell)} is not a date${reading}. Write it as YYYY-MM-DD.`);
  }
}

/** What `readInstant` reads back exactly: a day where the instant is between two days, else a time with its offset. */
export function writeInstant(iso: string, edge: Edge, timeZone: string): string {
  const inZone = Temporal.Instant.from(iso).toZonedDateTimeISO(timeZone);
  if (!inZone.equals(inZone.startOfDay())) return inZone.toString({ timeZoneName: 'never' });
  return inZone
    .subtract({ nanoseconds: edge === 'end' ? 1 : 0 })
    .toPlainDate()
    .toString();
}
