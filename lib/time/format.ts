export type Edge = 'start' | 'end' | 'day' | 'moment';

let formats: { timeZone: string; day: Intl.DateTimeFormat; time: Intl.DateTimeFormat } | undefined;

// Making a format costs far more than using it, and an export asks for one zone many thousand times.
function formatsIn(timeZone: string): NonNullable<typeof formats> {
  if (formats?.timeZone !== timeZone) {
    const day = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone });
    formats = { timeZone, day, time: new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone }) };
  }
  return formats;
}

/**
 * An instant as the forms took it: a window that starts or ends between two days shows as the first or last
 * day that it covers, and any other with its time. A moment always has its time.
 */
export function formatInstant(iso: string, edge: Edge, timeZone: string): string {
  const instant = Date.parse(iso);
  if (Number.isNaN(instant)) return iso.startsWith('-') ? 'always' : 'never';
  const { day, time } = formatsIn(timeZone);
  const dayOf = day.format;
  if (edge === 'day') return dayOf(instant);
  if (edge !== 'moment' && dayOf(instant - 1) !== dayOf(instant)) return dayOf(edge === 'end' ? instant - 1 : instant);
  return `${dayOf(instant)}, ${time.format(instant)}`;
}
