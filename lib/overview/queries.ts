import 'server-only';
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { pageOf } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const item = z.object({
  kind: z.enum(['role', 'allow', 'deny', 'delegation']),
  id: z.string(),
  user_id: maybe,
  group_id: maybe,
  holder: maybe,
  what: z.string(),
  project_id: maybe,
  project: maybe,
  expires_at: maybe,
});

const overview = z.object({ expiring: pageOf(item), overrides: pageOf(item) });

export type OverviewItem = z.infer<typeof item>;

export async function getOverview(
  { supabase, organizationId, projectId }: Context,
  limit: number,
): Promise<z.infer<typeof overview>> {
  return parsed(
    overview,
    await supabase.rpc('get_access_overview', {
      p_organization_id: organizationId,
      p_project_id: projectId,
      p_limit: limit,
    }),
  );
}
