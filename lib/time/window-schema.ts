import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { optional } from '@/lib/server/fields';
import { isTimeZone } from './zones';

export interface TimeWindow {
  starts_at: string | null;
  expires_at: string | null;
}

const day = optional(z.iso.date('Enter a whole date.').refine((date) => date < '9999', 'Enter an earlier date.'));
const time = optional(z.iso.time('Enter a whole time.'));

/** What WindowFields sends: days and optional times, in the zone that the form named. */
export const windowFields = {
  startDate: day,
  startTime: time,
  endDate: day,
  endTime: time,
  timeZone: z.string().refine(isTimeZone, 'Your browser’s time zone is not known.').default('UTC'),
};

type WindowInput = z.infer<z.ZodObject<typeof windowFields>>;

/** With no time, a window starts as its first day does and ends with its last, however long those days are. */
export function toWindow(
  { startDate, startTime, endDate, endTime, timeZone }: WindowInput,
  issues: z.RefinementCtx,
): TimeWindow {
  const at = (date: string, plainTime: string | undefined, days = 0): Temporal.Instant =>
    Temporal.PlainDate.from(date).add({ days }).toZonedDateTime({ timeZone, plainTime }).toInstant();
  const starts = startDate ? at(startDate, startTime) : undefined;
  const ends = endDate ? at(endDate, endTime, endTime ? 0 : 1) : undefined;
  const refuse = (field: string, message: string): void => issues.addIssue({ code: 'custom', path: [field], message });

  if (startTime && !starts) refuse('startDate', 'Choose a day for this time.');
  if (endTime && !ends) refuse('endDate', 'Choose a day for this time.');
  if (ends && ends.epochMilliseconds <= Date.now()) refuse('endDate', 'The end is in the past.');
  else if (starts && ends && Temporal.Instant.compare(ends, starts) <= 0)
    refuse('endDate', 'The end must come after the start.');
  return { starts_at: starts?.toString() ?? null, expires_at: ends?.toString() ?? null };
}

/** For what must end. `missing` is said at the field when it does not. */
export function toEndingWindow(
  input: WindowInput,
  issues: z.RefinementCtx,
  missing: string,
): TimeWindow & { expires_at: string } {
  const { starts_at, expires_at } = toWindow(input, issues);
  if (!expires_at) issues.addIssue({ code: 'custom', path: ['endDate'], message: missing });
  return { starts_at, expires_at: expires_at ?? '' };
}
