'use client';

import type { ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { WindowFields } from '@/components/form/window-fields';
import { ChangePreview } from '@/components/preview/change-preview';
import { scopeOf, type Named } from '@/lib/access/workspace';
import { assignRoleAction } from './actions';
import { RoleFields } from './role-fields';
import type { RoleChoice } from './role-options';

interface AssignRoleFormProps {
  /** With neither a member nor a group, the form asks whom. */
  member?: Named;
  group?: Named;
  roles: RoleChoice[];
  ownRank: number;
}

export function AssignRoleForm({ member, group, roles, ownRank }: AssignRoleFormProps): ReactNode {
  const workspace = useWorkspace();
  const holder = member ?? group;
  const place = workspace.project ? ` in ${workspace.project.name}` : '';

  return (
    <DialogForm
      action={assignRoleAction.bind(null, scopeOf(workspace))}
      values={holder && { [group ? 'groupIds[]' : 'userIds[]']: holder.id }}
      title={holder ? `Assign a role to ${holder.name}` : 'Add to the team'}
      description={`The role applies${place} at once, unless you set a start.`}
      submit="Assign role"
      pinned={<ChangePreview />}
    >
      {!holder && <PickerField name="userIds" label="Members" kind="members" />}
      <RoleFields roles={roles} ownRank={ownRank} />
      <WindowFields />
      <TextField name="reason" label="Reason (optional)" hint="Shown with the role, to everyone who can see members." />
    </DialogForm>
  );
}
