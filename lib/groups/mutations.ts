import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import type { Target } from '@/lib/server/fields';
import { changedRow } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { addMembersSchema, groupSchema, removeMemberSchema } from './schema';

/** Creates the group or, with an id, renames it. Returns its id. */
export async function saveGroup(
  { supabase, organizationId }: Context,
  { id, ...fields }: z.infer<typeof groupSchema>,
): Promise<string> {
  const groups = supabase.from('groups');
  const write = id
    ? groups.update(fields).eq('organization_id', organizationId).eq('id', id)
    : groups.insert({ organization_id: organizationId, ...fields });
  return changedRow(await write.select('id'), { duplicate: { field: 'name', message: 'Another group has this name.' } })
    .id;
}

export const addGroupMembers = ({ id, userIds, reason }: z.infer<typeof addMembersSchema>): Change => ({
  name: 'add_group_members',
  args: { p_group_id: id, p_user_ids: userIds, p_reason: reason },
  explanations: { duplicate: { field: 'userIds' } },
});

export const removeGroupMember = ({ id, userId, reason }: z.infer<typeof removeMemberSchema>): Change => ({
  name: 'remove_group_member',
  args: { p_group_id: id, p_user_id: userId, p_reason: reason },
});

export const deleteGroup = ({ id, reason }: Target): Change => ({
  name: 'delete_group',
  args: { p_group_id: id, p_reason: reason },
});
