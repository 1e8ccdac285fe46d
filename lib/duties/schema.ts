import { z } from 'zod';
import { id, optional, reason, text } from '@/lib/server/fields';
import { toEndingWindow, windowFields } from '@/lib/time/window-schema';

const key = text(200).min(1, 'Choose a permission.');

export const conflictSchema = z
  .object({ permission: key, conflicting: key, reason })
  .refine(({ permission, conflicting }) => !permission || permission !== conflicting, {
    path: ['conflicting'],
    message: 'Choose two different permissions.',
  });

export const exceptionSchema = z
  .object({
    conflictId: id,
    userId: z.guid('Choose a member.'),
    projectId: optional(id),
    reason: text(1000).min(1, 'An exception needs a reason.'),
    ...windowFields,
  })
  .transform((input, issues) => ({
    ...input,
    ...toEndingWindow(input, issues, 'An exception always ends. Choose a day.'),
  }));
