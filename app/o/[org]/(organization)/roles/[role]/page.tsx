import { notFound } from 'next/navigation';
import { DisabledBecause } from '@/components/access/disabled-because';
import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { DialogButton } from '@/components/form/dialog-form';
import { PageHeader } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';
import { whyNotDelete, whyNotEdit } from '@/lib/roles/obstacles';
import { getAuthority, getCatalog, listRoles } from '@/lib/roles/queries';
import { countOf } from '@/lib/ui/text';
import { DeleteRoleForm } from '../delete-role-form';
import { RoleEditor } from '../role-editor';

export const metadata = { title: 'Role' };

export default protectedPage<{ role: string }>(['roles.view'], async (context, _, params) => {
  const [roles, catalog, authority] = await Promise.all([
    listRoles(context),
    getCatalog(context),
    getAuthority(context),
  ]);
  const role = roles.find(({ id }) => id === params.role) ?? notFound();
  const lockedBecause = whyNotEdit(role, authority, context.can('roles.manage'));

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
      {lockedBecause && <Alert>{lockedBecause}</Alert>}
      <RoleEditor
        draft={role}
        role={role}
        readOnly={Boolean(lockedBecause)}
        roles={roles}
        catalog={catalog}
        authority={authority}
      />
    </>
  );
});
