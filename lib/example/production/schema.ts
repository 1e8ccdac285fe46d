import { z } from 'zod';
import { clearable, name, storable, text } from '@/lib/server/fields';
import { amount, day, record, short } from '../fields';

export const REVISIONS = ['white', 'blue', 'pink', 'yellow', 'green'] as const;

export const engagementSchema = record.extend({
  entity_id: z.guid('Choose a person or vendor.').optional(),
  position: text(200).min(1, 'Enter a position.'),
  department: short,
  day_rate: clearable(amount),
});

// A script's spacing is part of it, so its text is not trimmed.
const body = storable(z.string(), 200_000);

export const scriptSchema = record.extend({
  name,
  revision: z.enum(REVISIONS, 'Choose a revision.'),
  body,
  opened: z.string(),
});

export const scheduleDaySchema = record.extend({
  day,
  call_time: z.iso.time('Enter a time.'),
  location: text(200).min(1, 'Enter a location.'),
  scenes: clearable(text(1000)),
});
