'use server';

import { scopePath } from '@/lib/access/scope';
import { addGroupMembers, deleteGroup, removeGroupMember, saveGroup } from '@/lib/groups/mutations';
import { addMembersSchema, groupSchema, removeMemberSchema } from '@/lib/groups/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

export const saveGroupAction = guardedAction('members.manage', groupSchema, async (context, input) => {
  const id = await saveGroup(context, input);
  return input.id
    ? { message: 'Group saved.' }
    : { message: 'Group created.', next: scopePath(context.scope, `/groups/${id}`) };
});

export const addGroupMembersAction = changeAction('members.manage', addMembersSchema, addGroupMembers, () => ({
  message: 'Added to the group.',
}));

export const removeGroupMemberAction = changeAction('members.manage', removeMemberSchema, removeGroupMember, () => ({
  message: 'Removed from the group.',
}));

export const deleteGroupAction = changeAction('members.manage', targetSchema, deleteGroup, (_, { scope }) => ({
  message: 'Group deleted.',
  next: scopePath(scope, '/groups'),
}));
