import type { ReactNode } from 'react';
import { PermissionGate } from '@/components/access/permission-gate';
import type { MenuAction } from '@/components/form/action-menu';
import { AddButton } from '@/components/form/add-button';
import { DialogForm } from '@/components/form/dialog-form';
import { describeNeed } from '@/lib/access/describe';
import type { Permission } from '@/lib/access/keys';
import type { guardedAction } from '@/lib/server/action';
import type { Context } from '@/lib/server/workspace';

type Action = ReturnType<typeof guardedAction>;

export function whyReadOnly({ workspace }: Context): string | undefined {
  return workspace.project?.archived ? 'This project is archived.' : undefined;
}

export function AddRecordButton({
  context,
  permission,
  label,
  dialog,
}: {
  context: Context;
  permission?: Permission;
  label: string;
  dialog: ReactNode;
}): ReactNode {
  return (
    <PermissionGate allOf={permission ? [permission] : []} mode="disable">
      <AddButton primary label={label} dialog={dialog} disabledBecause={whyReadOnly(context)} />
    </PermissionGate>
  );
}

interface RecordFormProps {
  context: Context;
  action: Action;
  noun: string;
  description: string;
  record: { id: string } | undefined;
  children: ReactNode;
}

export function RecordForm({ context, action, noun, description, record, children }: RecordFormProps): ReactNode {
  return (
    <DialogForm
      action={action.bind(null, context.scope)}
      values={{ id: record?.id }}
      title={`${record ? 'Edit' : 'New'} ${noun}`}
      description={description}
      submit="Save"
    >
      {children}
    </DialogForm>
  );
}

export function editItem(context: Context, isAllowed: boolean, dialog: ReactNode): MenuAction[] {
  return isAllowed ? [{ label: 'Edit', disabledBecause: whyReadOnly(context), dialog }] : [];
}

interface Deletion {
  action: Action;
  id: string;
  name: string;
  /** What else happens. */
  effect?: string;
  /** What it takes to delete a record that others can derive from. */
  clearance?: Permission[];
}

export function deleteItem(
  context: Context,
  isAllowed: boolean,
  { action, id, name, effect = '', clearance = [] }: Deletion,
): MenuAction[] {
  const missing = clearance.filter((key) => !context.can(key));
  const disabledBecause =
    whyReadOnly(context) ??
    (missing.length > 0 ? `Restricted records may depend on it. ${describeNeed(missing)}` : undefined);
  const dialog = (
    <DialogForm
      action={action.bind(null, context.scope)}
      values={{ id }}
      title={`Delete ${name}?`}
      description={`${effect} This cannot be undone.`}
      submit="Delete"
      destructive
    />
  );
  return isAllowed ? [{ label: 'Delete', disabledBecause, dialog }] : [];
}
