import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { AuditLog } from '@/components/audit/audit-log';
import { getAuthority, listCountedRoles } from '@/lib/roles/queries';
import { RoleHeader } from '../role-header';

export const metadata = { title: 'Role history' };

export default protectedPage<{ role: string }>(['roles.view', 'audit.view'], async (context, searchParams, params) => {
  const [roles, authority] = await Promise.all([listCountedRoles(context), getAuthority(context)]);
  const role = roles.find(({ id }) => id === params.role) ?? notFound();
  return (
    <>
      <RoleHeader context={context} role={role} roles={roles} authority={authority} />
      <AuditLog context={context} searchParams={searchParams} about={{ role: role.id }} />
    </>
  );
});
