import 'server-only';
import type { z } from 'zod';
import { dataOf } from '@/lib/server/replies';
import { getSupabase } from '@/lib/supabase/server';
import type { organizationSchema } from './schema';

export async function createOrganization({ name, slug }: z.infer<typeof organizationSchema>): Promise<void> {
  const reply = await (await getSupabase()).rpc('create_organization', { p_name: name, p_slug: slug });
  dataOf(reply, { duplicate: { field: 'slug', message: 'This URL name is taken.' } });
}
