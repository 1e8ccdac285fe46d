import { countOf } from '@/lib/ui/text';

const HOUR = 60;
const DAY = 24 * HOUR;

/** The lengths that a form offers, in minutes. */
export const DURATIONS = [HOUR, 4 * HOUR, DAY, 7 * DAY, 30 * DAY, 90 * DAY, 365 * DAY];

export function formatDuration(minutes: number): string {
  if (minutes % DAY === 0) return countOf(minutes / DAY, 'day');
  return minutes % HOUR === 0 ? countOf(minutes / HOUR, 'hour') : countOf(minutes, 'minute');
}
