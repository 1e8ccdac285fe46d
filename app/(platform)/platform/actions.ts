'use server';

import { refresh } from 'next/cache';
import { setSuspended } from '@/lib/platform/mutations';
import { requireOperator } from '@/lib/platform/queries';
import { suspensionSchema } from '@/lib/platform/schema';
import { openAction } from '@/lib/server/action';

export const setSuspendedAction = openAction(suspensionSchema, async (input) => {
  await requireOperator();
  await setSuspended(input);
  refresh();
  return { message: input.suspended ? 'Organization suspended.' : 'Organization restored.' };
});
