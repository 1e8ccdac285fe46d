import 'server-only';
import { headers } from 'next/headers';
import { getTimeZone } from '@/lib/organizations/queries';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import type { Invitor } from './mail';

/** Read it before making invitations, so that nothing can fail between a token's making and its delivery. */
export async function getInvitor(context: Context): Promise<Invitor> {
  const request = await headers();
  return {
    appUrl: process.env.APP_URL || request.get('origin') || `http://${request.get('host')}`,
    organization: context.workspace.organization.name,
    timeZone: await getTimeZone(context),
    name: personName(context.workspace.user),
  };
}
