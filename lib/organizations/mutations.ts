import 'server-only';
import type { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { changedRow, dataOf } from '@/lib/server/replies';
import { requireUser } from '@/lib/server/session';
import type { Context } from '@/lib/server/workspace';
import { getSupabase } from '@/lib/supabase/server';
import type { leaveSchema, organizationSchema, settingsSchema } from './schema';

const duplicate = { field: 'slug', message: 'This URL name is taken.' };

export async function createOrganization({ name, slug }: z.infer<typeof organizationSchema>): Promise<void> {
  const reply = await (await getSupabase()).rpc('create_organization', { p_name: name, p_slug: slug });
  dataOf(reply, { duplicate });
}

/** Writes only what was touched, and so keeps a colleague's newer edit of the rest. Returns the URL name. */
export async function updateSettings(
  { supabase, organizationId, scope }: Context,
  { untouched, ...settings }: z.infer<typeof settingsSchema>,
): Promise<string> {
  const touched = Object.entries(settings).filter(([field]) => !untouched.includes(field));
  if (touched.length === 0) return scope.org;
  const change: Partial<typeof settings> = Object.fromEntries(touched);
  const reply = await supabase.from('organizations').update(change).eq('id', organizationId).select('slug');
  return changedRow(reply, { duplicate, unknown_time_zone: { field: 'time_zone' } }).slug;
}

export async function transferOwnership(
  { supabase, organizationId, workspace }: Context,
  userId: string,
): Promise<void> {
  if (userId === workspace.user.id)
    throw new AppError(400, 'not_yourself', 'Choose someone other than yourself.', 'userId');
  const reply = await supabase.from('organizations').update({ owner_id: userId }).eq('id', organizationId).select('id');
  changedRow(reply, { unfit_owner: { field: 'userId' } });
}

export async function deleteOrganization(
  { supabase, organizationId, scope }: Context,
  confirmation: string,
): Promise<void> {
  if (confirmation !== scope.org)
    throw new AppError(400, 'not_confirmed', `Type ${scope.org} to confirm.`, 'confirmation');
  changedRow(await supabase.from('organizations').delete().eq('id', organizationId).select('id'));
}

/** For any active member, also of the portal, so it needs no context. */
export async function leaveOrganization({ organizationId, reason }: z.infer<typeof leaveSchema>): Promise<void> {
  const args = { p_organization_id: organizationId, p_user_id: (await requireUser()).id, p_reason: reason };
  dataOf(await (await getSupabase()).rpc('remove_member', args));
}
