import 'server-only';
import { z } from 'zod';
import { getSupabase } from '@/lib/supabase/server';
import { parsed } from './replies';

const suspended = z.array(z.object({ slug: z.string(), name: z.string() }));

/** Those of the caller's organizations that an operator has suspended. They count as theirs nowhere else. */
export async function listSuspendedOrganizations(): Promise<z.infer<typeof suspended>> {
  return parsed(suspended, await (await getSupabase()).rpc('get_my_suspended_organizations'));
}
