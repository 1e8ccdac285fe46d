import { z } from 'zod';
import { id, name, optional, reason } from '@/lib/server/fields';
import { toEndingWindow, windowFields } from '@/lib/time/window-schema';

const someone = 'Choose at least one reviewer.';
const something = 'Tick at least one grant.';

export const reviewSchema = z
  .object({
    name,
    projectId: optional(id),
    roleId: optional(id),
    reviewerIds: z.array(id, someone).min(1, someone).max(100, 'Choose at most 100 reviewers.'),
    ...windowFields,
  })
  .transform((input, issues) => ({ ...input, ...toEndingWindow(input, issues, 'Choose when it is due.') }));

export const decisionSchema = z
  .object({
    id,
    positions: z.array(z.coerce.number().pipe(z.int32())).max(1000).default([]),
    /** The button that was pressed: a decision on the ticked rows, or with a position on that row alone. */
    decision: z.string().regex(/^(keep|revoke)(:\d{1,9})?$/),
    reason,
  })
  .transform(({ decision: pressed, positions, ...input }) => {
    const [decision = '', single] = pressed.split(':');
    return { ...input, decision, positions: single ? [Number(single)] : positions };
  })
  .refine(({ positions }) => positions.length > 0, { path: ['positions'], message: something });
