import 'server-only';
import { getTimeZone } from '@/lib/organizations/queries';
import { appOrigin } from '@/lib/server/session';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import type { Invitor } from './mail';

/** Read it before making invitations, so that nothing can fail between a token's making and its delivery. */
export async function getInvitor(context: Context): Promise<Invitor> {
  return {
    appUrl: await appOrigin(),
    organization: context.workspace.organization.name,
    timeZone: await getTimeZone(context),
    name: personName(context.workspace.user),
  };
}
