import type { ReactNode } from 'react';
import { PermissionGate } from '@/components/access/permission-gate';
import { DialogButton } from '@/components/form/dialog-form';
import { PageHeader } from '@/components/shell/page-header';
import { Tabs } from '@/components/shell/tabs';
import { scopePath } from '@/lib/access/scope';
import type { Group } from '@/lib/groups/queries';
import type { Context } from '@/lib/server/workspace';
import { DeleteGroupForm, GroupForm } from './group-forms';

export function GroupHeader({ context: { scope, can }, group }: { context: Context; group: Group }): ReactNode {
  const href = scopePath(scope, `/groups/${group.id}`);
  return (
    <>
      <PageHeader
        title={group.name}
        description={group.description}
        actions={
          <PermissionGate permission="members.manage">
            <DialogButton variant="outline" dialog={<GroupForm scope={scope} group={group} />}>
              Edit
            </DialogButton>
            <DialogButton variant="outline" dialog={<DeleteGroupForm scope={scope} group={group} />}>
              Delete
            </DialogButton>
          </PermissionGate>
        }
      />
      <Tabs
        tabs={[
          { label: 'Roles and members', href },
          can('audit.view') && { label: 'History', href: `${href}/history` },
        ]}
      />
    </>
  );
}
