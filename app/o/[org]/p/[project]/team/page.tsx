import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { AddButton } from '@/components/form/add-button';
import { DialogButton } from '@/components/form/dialog-form';
import { InviteForm } from '@/components/invitations/invite-form';
import { AssignRoleForm } from '@/components/members/assign-role-form';
import { MemberList } from '@/components/members/member-list';
import { roleChoices } from '@/components/members/role-options';
import { PageHeader } from '@/components/shell/page-header';
import { whyNot } from '@/lib/access/describe';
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
          <>
            <PermissionGate allOf={['members.invite', 'members.manage']} mode="disable">
              <DialogButton
                variant="outline"
                dialog={<InviteForm roles={roleChoices(roles)} ownRank={authority.rank} />}
              >
                Invite
              </DialogButton>
            </PermissionGate>
            <AddButton
              primary
              label="Add to the team"
              disabledBecause={whyNot(context, 'members.manage')}
              dialog={<AssignRoleForm roles={roleChoices(roles)} ownRank={authority.rank} />}
            />
          </>
        }
      />
      <MemberList context={context} searchParams={searchParams} roles={roles} authority={authority} />
    </>
  );
});
