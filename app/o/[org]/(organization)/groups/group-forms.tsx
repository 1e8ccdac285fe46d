import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField, TextareaField, TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { ChangePreview } from '@/components/preview/change-preview';
import type { Scope } from '@/lib/access/scope';
import type { Group } from '@/lib/groups/queries';
import type { Member } from '@/lib/members/queries';
import { countOf, personName } from '@/lib/ui/text';
import { addGroupMembersAction, deleteGroupAction, removeGroupMemberAction, saveGroupAction } from './actions';

interface GroupFormProps {
  scope: Scope;
  group: Group;
}

export function GroupForm({ scope, group }: { scope: Scope; group?: Group }): ReactNode {
  return (
    <DialogForm
      action={saveGroupAction.bind(null, scope)}
      values={{ id: group?.id }}
      title={group ? `Edit ${group.name}` : 'New group'}
      description="Everyone in a group holds the roles that you assign to it."
      submit={group ? 'Save group' : 'Create group'}
    >
      <TextField name="name" label="Name" defaultValue={group?.name} />
      <TextareaField name="description" label="Description (optional)" defaultValue={group?.description} />
    </DialogForm>
  );
}

export function AddMembersForm({ scope, group }: GroupFormProps): ReactNode {
  return (
    <DialogForm
      action={addGroupMembersAction.bind(null, scope)}
      values={{ id: group.id }}
      title={`Add members to ${group.name}`}
      description="They hold the group’s roles at once."
      submit="Add to group"
    >
      <PickerField name="userIds" label="Members" kind="members" />
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

export function RemoveFromGroupForm({ scope, group, member }: GroupFormProps & { member: Member }): ReactNode {
  return (
    <DialogForm
      action={removeGroupMemberAction.bind(null, scope)}
      values={{ id: group.id, userId: member.user_id }}
      title={`Remove ${personName(member)} from ${group.name}?`}
      description="They stay a member of the organization, and keep their other roles."
      submit="Remove from group"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

export function DeleteGroupForm({ scope, group }: GroupFormProps): ReactNode {
  return (
    <DialogForm
      action={deleteGroupAction.bind(null, scope)}
      values={{ id: group.id }}
      title={`Delete the group ${group.name}?`}
      description={`It has ${countOf(group.members, 'member')}, who stay in the organization. This cannot be undone.`}
      submit="Delete group"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}
