import 'server-only';
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { listArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const request = z.object({
  id: z.string(),
  user_id: z.string(),
  member: maybe,
  role_id: maybe,
  what: z.string(),
  project_id: maybe,
  project: maybe,
  minutes: z.number(),
  reason: z.string(),
  status: z.enum(['pending', 'approved', 'refused', 'withdrawn', 'lapsed']),
  created_at: z.string(),
  lapses_at: z.string(),
  decider: maybe,
  note: maybe,
  granted_until: maybe,
  can_decide: z.boolean(),
});

export type AccessRequest = z.infer<typeof request>;

export async function listRequests(
  { supabase, organizationId }: Context,
  query: ListQuery,
  show: 'waiting' | 'mine' | 'all',
): Promise<Page<AccessRequest>> {
  return parsed(
    pageOf(request),
    await supabase.rpc('list_requests', { p_organization_id: organizationId, p_show: show, ...listArguments(query) }),
  );
}
