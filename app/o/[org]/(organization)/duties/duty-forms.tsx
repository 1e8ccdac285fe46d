import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { ProjectField } from '@/components/form/project-field';
import { EndFields } from '@/components/form/window-fields';
import { PermissionOptions } from '@/components/roles/permission-options';
import type { Scope } from '@/lib/access/scope';
import { describePair, type Conflict, type Violation } from '@/lib/duties/queries';
import type { CatalogPermission } from '@/lib/roles/queries';
import { addConflictAction, proposeExceptionAction } from './actions';

export function ConflictForm({ scope, catalog }: { scope: Scope; catalog: CatalogPermission[] }): ReactNode {
  return (
    <DialogForm
      action={addConflictAction.bind(null, scope)}
      title="Keep two duties apart"
      description="From now on, no change may give anyone both in the same place at the same time. Those who hold both already are listed, and keep them."
      submit="Add pair"
    >
      <SelectField name="permission" label="Nobody may hold">
        <PermissionOptions catalog={catalog} />
      </SelectField>
      <SelectField name="conflicting" label="Together with">
        <PermissionOptions catalog={catalog} />
      </SelectField>
      <TextField name="reason" label="Reason (optional)" />
    </DialogForm>
  );
}

/** For a violation that is listed, or ahead of a change that would make one. */
export function ExceptionForm({
  scope,
  conflicts,
  violation,
}: {
  scope: Scope;
  conflicts: Conflict[];
  violation?: Violation;
}): ReactNode {
  return (
    <DialogForm
      action={proposeExceptionAction.bind(null, scope)}
      values={violation && { userId: violation.user_id, projectId: violation.project_id ?? undefined }}
      title={`Propose an exception${violation ? ` for ${violation.member}` : ''}`}
      description="It counts once a second admin approves it. A grant that relies on it must end by the same day."
      submit="Propose"
    >
      <SelectField name="conflictId" label="Pair" defaultValue={violation?.conflict_id}>
        {conflicts.map((conflict) => (
          <option key={conflict.id} value={conflict.id}>
            {describePair(conflict)}
          </option>
        ))}
      </SelectField>
      {!violation && (
        <>
          <PickerField name="userId" label="Member" kind="members" single />
          <ProjectField label="Where" inDialog />
        </>
      )}
      <EndFields label="Until" mustEnd />
      <TextField name="reason" label="Reason" />
    </DialogForm>
  );
}
