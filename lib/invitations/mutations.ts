import 'server-only';
import { z } from 'zod';
import type { Membership } from '@/lib/access/workspace';
import { AppError } from '@/lib/server/errors';
import type { Target } from '@/lib/server/fields';
import { dataOf, parsed } from '@/lib/server/replies';
import { membership, type Context } from '@/lib/server/workspace';
import { getSupabase } from '@/lib/supabase/server';
import { getInvitor } from './invitor';
import { deliverInvitations, issuedLink, type Delivery } from './mail';
import type { inviteSchema } from './schema';

/** `members` are the addresses that needed no invitation. */
export async function invite(
  context: Context,
  { emails, kind, roles }: z.infer<typeof inviteSchema>,
): Promise<Delivery & { members: string[] }> {
  if (context.projectId && roles.length === 0) throw new AppError(400, 'invalid', 'Choose a role.', 'projectRoleId');
  const invitor = await getInvitor(context);
  const args = { p_organization_id: context.organizationId, p_emails: emails, p_kind: kind, p_roles: roles };
  const { links, members } = parsed(
    z.object({ links: z.array(issuedLink), members: z.array(z.string()) }),
    await context.supabase.rpc('invite_members', args),
  );
  if (links.length === 0) {
    const who = members.length === 1 ? `${members[0]} is a member` : 'They are all members';
    throw new AppError(409, 'already_member', `${who} already. Assign a role to them instead.`, 'emails');
  }
  return { ...(await deliverInvitations(links, invitor)), members };
}

export async function resendInvitation(context: Context, id: string): Promise<Delivery> {
  const invitor = await getInvitor(context);
  const args = { p_organization_id: context.organizationId, p_invitation_id: id, p_project_id: context.projectId };
  return deliverInvitations([parsed(issuedLink, await context.supabase.rpc('resend_invitation', args))], invitor);
}

export async function revokeInvitation(
  { supabase, organizationId, projectId }: Context,
  { id, reason }: Target,
): Promise<void> {
  const args = { p_organization_id: organizationId, p_invitation_id: id, p_project_id: projectId, p_reason: reason };
  dataOf(await supabase.rpc('revoke_invitation', args));
}

export async function acceptInvitation(token: string): Promise<Membership> {
  return parsed(membership, await (await getSupabase()).rpc('accept_invitation', { p_token: token }));
}
