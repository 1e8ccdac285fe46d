'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { WindowFields } from '@/components/form/window-fields';
import { scopeOf } from '@/lib/access/workspace';
import type { Role } from '@/lib/roles/queries';
import { groupBy } from '@/lib/ui/text';
import { assignRoleAction } from './actions';
import { ScopeFields } from './scope-fields';

interface AssignRoleFormProps {
  /** Without one, the form asks whom. */
  member?: { id: string; name: string };
  roles: Pick<Role, 'id' | 'name' | 'description' | 'scope' | 'rank'>[];
  ownRank: number;
}

export function AssignRoleForm({ member, roles, ownRank }: AssignRoleFormProps): ReactNode {
  const workspace = useWorkspace();
  const [roleId, setRoleId] = useState('');
  const role = roles.find(({ id }) => id === roleId);
  const offered = roles.filter(({ scope }) => scope === 'project' || !workspace.project);
  const place = workspace.project ? ` in ${workspace.project.name}` : '';

  return (
    <DialogForm
      action={assignRoleAction.bind(null, scopeOf(workspace))}
      values={member && { 'userIds[]': member.id }}
      title={member ? `Assign a role to ${member.name}` : 'Add to the team'}
      description={`The role applies${place} at once, unless you set a start.`}
      submit="Assign role"
    >
      {!member && <PickerField name="userIds" label="Members" kind="members" />}
      <SelectField
        name="roleId"
        label="Role"
        hint={role?.description}
        value={roleId}
        onChange={(event) => setRoleId(event.target.value)}
      >
        <option value="">Choose a role</option>
        {groupBy(offered, ({ scope }) => (scope === 'project' ? 'Project roles' : 'Organization roles')).map(
          ([group, options]) => (
            <optgroup key={group} label={group}>
              {options.map(({ id, name, rank }) => (
                <option key={id} value={id} disabled={rank < ownRank}>
                  {rank < ownRank ? `${name} (ranks above you)` : name}
                </option>
              ))}
            </optgroup>
          ),
        )}
      </SelectField>
      <ScopeFields
        onlyWide={role?.scope === 'organization' ? 'An organization role always applies organization-wide.' : undefined}
      />
      <WindowFields />
      <TextField name="reason" label="Reason (optional)" hint="Shown with the role, to everyone who can see members." />
    </DialogForm>
  );
}
