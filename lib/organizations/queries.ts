import 'server-only';
import { z } from 'zod';
import type { Membership } from '@/lib/access/workspace';
import { findPerson } from '@/lib/members/queries';
import { dataOf, parsed } from '@/lib/server/replies';
import { membership, type Context } from '@/lib/server/workspace';
import { getSupabase } from '@/lib/supabase/server';
import { isTimeZone } from '@/lib/time/zones';
import { personName } from '@/lib/ui/text';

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

export interface Settings {
  timeZone: string;
  ownerId: string | null;
  /** Unknown to someone who may not see members. */
  ownerName: string | undefined;
}

export async function getSettings(context: Context): Promise<Settings> {
  const { supabase, organizationId } = context;
  const reply = await supabase.from('organizations').select('time_zone, owner_id').eq('id', organizationId);
  const { time_zone: timeZone = 'UTC', owner_id: ownerId = null } = dataOf(reply)[0] ?? {};
  const owner = await findPerson(context, ownerId ?? undefined);
  return { timeZone, ownerId, ownerName: owner && personName(owner) };
}

/** The ids of those in which the user is the primary owner. */
export async function listOwnedOrganizations(userId: string): Promise<string[]> {
  const reply = await (await getSupabase()).from('organizations').select('id').eq('owner_id', userId);
  return dataOf(reply).map(({ id }) => id);
}

const REGION = /^(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific)\//;

let timeZones: string[] | undefined;

/** Those that both Postgres and this server know. Postgres reads hundreds of files to answer, so it is asked once. */
export async function listTimeZones({ supabase }: Context): Promise<string[]> {
  timeZones ??= dataOf(await supabase.rpc('list_time_zones')).filter((name) => REGION.test(name) && isTimeZone(name));
  return timeZones;
}
