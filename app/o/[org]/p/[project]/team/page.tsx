import { Plus } from 'lucide-react';
import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { DialogButton } from '@/components/form/dialog-form';
import { AssignRoleForm } from '@/components/members/assign-role-form';
import { MemberList } from '@/components/members/member-list';
import { PageHeader } from '@/components/shell/page-header';
import { getAuthority, listRoles } from '@/lib/roles/queries';

export const metadata = { title: 'Team' };

export default protectedPage(['members.view'], async (context, searchParams) => {
  const [roles, authority] = await Promise.all([listRoles(context), getAuthority(context)]);
  return (
    <>
      <PageHeader
        title="Team"
        description="Members with a role in this project. Organization-wide roles apply here too."
        actions={
          <PermissionGate permission="members.manage" mode="disable">
            <DialogButton dialog={<AssignRoleForm roles={roles} ownRank={authority.rank} />}>
              <Plus />
              Add to the team
            </DialogButton>
          </PermissionGate>
        }
      />
      <MemberList context={context} searchParams={searchParams} roles={roles} authority={authority} />
    </>
  );
});
