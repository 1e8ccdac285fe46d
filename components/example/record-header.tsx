import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { ManageAccessButton } from '@/components/access/manage-access/manage-access';
import { DialogButton } from '@/components/form/dialog-form';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import type { Restrictable } from '@/lib/access/sensitivity';
import type { Context } from '@/lib/server/workspace';
import { whyReadOnly } from './record-editing';

interface RecordHeaderProps {
  context: Context;
  type: string;
  record: Restrictable & { name: string };
  /** False for a viewer who may not edit it. */
  editForm: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The top of one record's own page. */
export function RecordHeader({ context, type, record, editForm, actions, children }: RecordHeaderProps): ReactNode {
  return (
    <PageHeader
      title={record.name}
      description={
        <div className="flex flex-wrap items-center gap-2">
          {record.is_restricted && (
            <Badge>
              <Lock />
              Restricted
            </Badge>
          )}
          {children}
        </div>
      }
      actions={
        <>
          <ManageAccessButton context={context} record={{ type, id: record.id }} />
          {editForm && (
            <DisabledBecause reason={whyReadOnly(context)}>
              <DialogButton variant="outline" dialog={editForm}>
                Edit
              </DialogButton>
            </DisabledBecause>
          )}
          {actions}
        </>
      }
    />
  );
}
