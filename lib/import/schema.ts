import { z } from 'zod';
import { id, optional, text } from '@/lib/server/fields';
import { MAX_BYTES, TOO_LARGE } from '@/lib/spreadsheet/table';
import { DATE_ORDERS } from './dates';
import { FIELD_NAMES } from './fields';

const names = z.record(z.string(), z.string()).optional();

export const importSchema = z.object({
  file: z.file('Choose a file.').max(MAX_BYTES, TOO_LARGE),
  columns: z.partialRecord(z.enum(FIELD_NAMES), z.string()).optional(),
  roles: names,
  projects: names,
  dateOrder: optional(z.enum(DATE_ORDERS)),
  encoding: optional(text(40)),
  sheet: optional(text(200)),
  isDryRun: z.boolean(),
  /** The browser's name for this run, to ask for its progress. */
  importId: id,
});

export const mailingSchema = z.object({ tokens: z.array(text(200)).max(100) });
