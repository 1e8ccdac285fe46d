import { z } from 'zod';
import { reason, text } from '@/lib/server/fields';
import { toWindow, windowFields } from '@/lib/time/window-schema';

const something = 'Choose at least one permission.';

export const lendSchema = z
  .object({
    delegateId: z.guid('Choose a colleague.'),
    permissions: z.array(text(200), something).min(1, something).max(200, 'Choose at most 200 at a time.'),
    reason,
    ...windowFields,
  })
  .transform((input, issues) => {
    const { starts_at, expires_at } = toWindow(input, issues);
    if (!expires_at)
      issues.addIssue({ code: 'custom', path: ['endDate'], message: 'A delegation always ends. Choose a day.' });
    return { ...input, starts_at, expires_at: expires_at ?? '' };
  });
