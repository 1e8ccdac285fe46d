import { z } from 'zod';
import { id, reason } from '@/lib/server/fields';

const identifier = z.string().regex(/^\w{1,63}$/);
const record = { type: identifier, id };

/** Without `hidden` and `fields`, it asks about the rule as it is stored. */
export const previewSchema = z.object({
  org: z.string(),
  project: z.string().optional(),
  ...record,
  hidden: z.stringbool().optional(),
  fields: z
    .string()
    .transform((list) => list.split(',').filter((name) => name !== '-'))
    .pipe(z.array(identifier))
    .optional(),
});

export const ruleSchema = z.object({
  ...record,
  version: z.string().min(1, 'The record’s access has not loaded yet.'),
  hidden: z.stringbool().default(false),
  fields: z.array(identifier).default([]),
  reason,
});
