import { z } from 'zod';
import { id, name, optional, reason, text } from '@/lib/server/fields';

const rank = 'Enter a whole number from 1 to 1000.';

const roleFields = {
  name,
  description: text(1000).default(''),
  rank: z.coerce.number(rank).int(rank).min(1, rank).max(1000, rank),
  baseRoleId: optional(id),
  permissions: z.array(text(200)).max(20_000).default([]),
  reason,
};

export const createRoleSchema = z.object({
  ...roleFields,
  scope: z.enum(['organization', 'project'], 'Choose a kind of role.'),
});
export const updateRoleSchema = z.object({ ...roleFields, id, version: z.coerce.number().pipe(z.int32()) });

export const deleteRoleSchema = z.object({
  id,
  /** How many the dialog said would be affected. */
  holders: z.coerce.number(),
  replacementId: z.preprocess(
    (choice) => (choice === 'none' ? undefined : choice),
    z.guid('Choose what happens to its holders.').optional(),
  ),
  reason,
});
