import { z } from 'zod';
import { reason, text } from '@/lib/server/fields';
import { toEndingWindow, windowFields } from '@/lib/time/window-schema';

const something = 'Choose at least one permission.';

export const lendSchema = z
  .object({
    delegateId: z.guid('Choose a colleague.'),
    permissions: z.array(text(200), something).min(1, something).max(200, 'Choose at most 200 at a time.'),
    reason,
    ...windowFields,
  })
  .transform((input, issues) => ({
    ...input,
    ...toEndingWindow(input, issues, 'A delegation always ends. Choose a day.'),
  }));
