// The two ways to offer the dialog. Both show only to holders of the scope's mark key.
import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MenuAction } from '@/components/form/action-menu';
import { DialogButton } from '@/components/form/dialog-form';
import { sensitivityKey } from '@/lib/access/sensitivity';
import type { Context } from '@/lib/server/workspace';
import { ManageAccessForm, type RecordRef } from './manage-access-form';

const mayMark = ({ can, scope }: Context): boolean => can(sensitivityKey(scope, 'mark'));

/** To spread into an ActionMenu's actions. */
export function manageAccessActions(context: Context, record: RecordRef): MenuAction[] {
  return mayMark(context) ? [{ label: 'Manage access', dialog: <ManageAccessForm record={record} /> }] : [];
}

export function ManageAccessButton({ context, record }: { context: Context; record: RecordRef }): ReactNode {
  return (
    mayMark(context) && (
      <DialogButton variant="outline" dialog={<ManageAccessForm record={record} />}>
        <Lock />
        Manage access
      </DialogButton>
    )
  );
}
