import 'server-only';
import { z } from 'zod';
import type { Membership } from '@/lib/access/workspace';
import { dataOf, parsed } from '@/lib/server/replies';
import { membership, type Context } from '@/lib/server/workspace';
import { getSupabase } from '@/lib/supabase/server';

export async function listMyOrganizations(): Promise<Membership[]> {
  return parsed(z.array(membership), await (await getSupabase()).rpc('get_my_organizations'));
}

/** Null for anyone who is signed out or has no place there. The Data API checks the token, so Auth is not called. */
export async function getWorkspaceVersion(organizationId: string, projectId?: string): Promise<string | null> {
  const args = { p_organization_id: organizationId, p_project_id: projectId };
  const reply = await (await getSupabase()).rpc('get_workspace_version', args);
  return reply.status === 401 || reply.status === 403 ? null : dataOf(reply);
}

/** The zone for dates that have no viewer: those in imports, exports and mail. */
export async function getTimeZone({ supabase, organizationId }: Context): Promise<string> {
  const [organization] = dataOf(await supabase.from('organizations').select('time_zone').eq('id', organizationId));
  return organization?.time_zone ?? 'UTC';
}
