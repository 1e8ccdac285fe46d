import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';

/** A day in a URL. A date field sends the year 0002 on the way to 2026. */
export const day = z.iso.date().refine((date) => date >= '1900' && date < '9999');

/** The instant at which a day starts in a zone or, with `daysLater` 1, ends. */
export function startOfDay(date: string, timeZone: string, daysLater = 0): string {
  return Temporal.PlainDate.from(date).add({ days: daysLater }).toZonedDateTime(timeZone).toInstant().toString();
}
