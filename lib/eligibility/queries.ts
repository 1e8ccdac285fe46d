import 'server-only';
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const eligibility = z.object({
  id: z.string(),
  role: z.string(),
  project_id: maybe,
  project: maybe,
  expires_at: maybe,
  max_hours: z.number(),
  reason: maybe,
  on_until: maybe,
});

export type Eligibility = z.infer<typeof eligibility>;

export async function listEligibilities(
  { supabase, organizationId, projectId }: Context,
  userId: string,
): Promise<Eligibility[]> {
  const args = { p_organization_id: organizationId, p_user_id: userId, p_project_id: projectId };
  return parsed(z.array(eligibility), await supabase.rpc('list_eligibilities', args));
}
