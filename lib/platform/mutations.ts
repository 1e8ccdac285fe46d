import 'server-only';
import type { z } from 'zod';
import { dataOf } from '@/lib/server/replies';
import { getSupabase } from '@/lib/supabase/server';
import type { suspensionSchema } from './schema';

export async function setSuspended({ id, suspended, reason }: z.infer<typeof suspensionSchema>): Promise<void> {
  const args = { p_organization_id: id, p_suspended: suspended, p_reason: reason };
  dataOf(await (await getSupabase()).rpc('set_organization_suspended', args));
}
