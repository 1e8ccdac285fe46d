'use client';

import type { ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField, SelectField } from '@/components/form/fields';
import { ChangePreview } from '@/components/preview/change-preview';
import { scopeOf } from '@/lib/access/workspace';
import type { CountedRole, Role } from '@/lib/roles/queries';
import { countOf } from '@/lib/ui/text';
import { deleteRoleAction, deleteRoleAndLeavePageAction } from './actions';

function consequences({ holders, is_offered, invited }: CountedRole): string {
  return [
    holders > 0 ? `It is held by ${countOf(holders, 'member')}.` : 'Nobody holds it.',
    is_offered && 'A group has it, or a member is eligible for it.',
    invited > 0 && `It is taken out of ${countOf(invited, 'pending invitation')}.`,
    'This cannot be undone.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function DeleteRoleForm({
  role,
  roles,
  leavesPage,
}: {
  role: CountedRole;
  roles: Role[];
  leavesPage?: boolean;
}): ReactNode {
  const scope = scopeOf(useWorkspace());
  const isHeld = role.holders > 0 || role.is_offered;
  const replacements = roles.filter(
    (other) => other.id !== role.id && (other.scope === 'project' || role.scope === 'organization'),
  );
  return (
    <DialogForm
      action={(leavesPage ? deleteRoleAndLeavePageAction : deleteRoleAction).bind(null, scope)}
      values={{ id: role.id, holders: role.holders, ...(!isHeld && { replacementId: 'none' }) }}
      title={`Delete the role ${role.name}?`}
      description={consequences(role)}
      submit="Delete role"
      destructive
    >
      {isHeld && (
        <SelectField
          name="replacementId"
          label="Move its holders to"
          hint="They get that role in the same projects, for the same periods."
        >
          <option value="">Choose a role</option>
          <option value="none">No other role: they just lose this one</option>
          {replacements.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <ReasonField />
      {isHeld && <ChangePreview />}
    </DialogForm>
  );
}
