import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { Alert } from '@/components/ui/alert';
import { whyNotEdit } from '@/lib/roles/obstacles';
import { getAuthority, getCatalog, listCountedRoles } from '@/lib/roles/queries';
import { RoleEditor } from '../role-editor';
import { RoleHeader } from './role-header';

export const metadata = { title: 'Role' };

export default protectedPage<{ role: string }>(['roles.view'], async (context, _, params) => {
  const [roles, catalog, authority] = await Promise.all([
    listCountedRoles(context),
    getCatalog(context),
    getAuthority(context),
  ]);
  const role = roles.find(({ id }) => id === params.role) ?? notFound();
  const lockedBecause = whyNotEdit(role, authority, context.can('roles.manage'));

  return (
    <>
      <RoleHeader context={context} role={role} roles={roles} authority={authority} />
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
