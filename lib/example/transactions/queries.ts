import 'server-only';
import { z } from 'zod';
import { projectIdOf } from '@/lib/server/guards';
import { dataOf, parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Tables } from '@/lib/supabase/database.generated';
import { getSupabase } from '@/lib/supabase/server';
import type { Rows } from '../queries';

export async function getTotals(context: Context): Promise<Tables<'transaction_totals'>[]> {
  return dataOf(
    await context.supabase.from('transaction_totals').select().eq('project_id', projectIdOf(context)).order('currency'),
  );
}

/** The steps of its latest submission, in order. */
export async function listSteps(
  { supabase }: Context,
  { id, round }: Rows['transaction_list'],
): Promise<Rows['approvals'][]> {
  return dataOf(await supabase.from('approvals').select().match({ transaction_id: id, round }).order('step'));
}

export async function holdsUnroutable({ supabase, organizationId }: Context): Promise<boolean> {
  const [setting] = dataOf(await supabase.from('approval_settings').select().eq('organization_id', organizationId));
  return setting?.holds_unroutable ?? false;
}

const attachment = z.object({ name: z.string(), base64: z.string() });

export async function getAttachment(id: string): Promise<z.infer<typeof attachment> | null> {
  return parsed(attachment.nullable(), await (await getSupabase()).rpc('get_attachment', { p_attachment_id: id }));
}
