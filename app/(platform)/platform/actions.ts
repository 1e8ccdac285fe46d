'use server';

import { refresh } from 'next/cache';
import { z } from 'zod';
import { requireOperator } from '@/lib/platform/queries';
import { openAction } from '@/lib/server/action';
import { id, text } from '@/lib/server/fields';
import { dataOf } from '@/lib/server/replies';
import { getSupabase } from '@/lib/supabase/server';

const suspensionSchema = z.object({ id, suspended: z.stringbool(), reason: text(1000).min(1, 'Say why.') });

export const setSuspendedAction = openAction(suspensionSchema, async ({ id, suspended, reason }) => {
  await requireOperator();
  const args = { p_organization_id: id, p_suspended: suspended, p_reason: reason };
  dataOf(await (await getSupabase()).rpc('set_organization_suspended', args));
  refresh();
  return { message: suspended ? 'Organization suspended.' : 'Organization restored.' };
});
