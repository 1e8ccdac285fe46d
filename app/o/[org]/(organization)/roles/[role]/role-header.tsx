import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { PermissionGate } from '@/components/access/permission-gate';
import { DialogButton } from '@/components/form/dialog-form';
import { PageHeader } from '@/components/shell/page-header';
import { Tabs } from '@/components/shell/tabs';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';
import { whyNotDelete, whyNotEdit } from '@/lib/roles/obstacles';
import type { Authority, CountedRole, Role } from '@/lib/roles/queries';
import type { Context } from '@/lib/server/workspace';
import { countOf } from '@/lib/ui/text';
import { DeleteRoleForm } from '../delete-role-form';

interface RoleHeaderProps {
  context: Context;
  role: CountedRole;
  roles: Role[];
  authority: Authority;
}

export function RoleHeader({ context, role, roles, authority }: RoleHeaderProps): ReactNode {
  const lockedBecause = whyNotEdit(role, authority, context.can('roles.manage'));
  const href = scopePath(context.scope, `/roles/${role.id}`);
  return (
    <>
      <PageHeader
        title={role.name}
        description={
          <Link href={scopePath(context.scope, `/members?role=${role.id}`)} className="text-primary hover:underline">
            {countOf(role.holders, 'holder')}
          </Link>
        }
        actions={
          <PermissionGate permission="roles.manage">
            <Button asChild variant="outline">
              <Link href={scopePath(context.scope, `/roles/new?from=${role.id}`)}>Clone</Link>
            </Button>
            <DisabledBecause reason={lockedBecause ?? whyNotDelete(role, roles)}>
              <DialogButton variant="outline" dialog={<DeleteRoleForm role={role} roles={roles} leavesPage />}>
                Delete
              </DialogButton>
            </DisabledBecause>
          </PermissionGate>
        }
      />
      <Tabs
        tabs={[
          { label: 'Permissions', href },
          context.can('audit.view') && { label: 'History', href: `${href}/history` },
        ]}
      />
    </>
  );
}
