import { protectedPage } from '@/components/access/protected-route';
import { AddButton } from '@/components/form/add-button';
import { InviteForm } from '@/components/invitations/invite-form';
import { ImportExportButtons } from '@/components/members/import-export-buttons';
import { MemberList } from '@/components/members/member-list';
import { roleChoices } from '@/components/members/role-options';
import { PageHeader } from '@/components/shell/page-header';
import { whyNot } from '@/lib/access/describe';
import { getAuthority, listRoles } from '@/lib/roles/queries';

export const metadata = { title: 'Members' };

export default protectedPage(['members.view'], async (context, searchParams) => {
  const [roles, authority] = await Promise.all([listRoles(context), getAuthority(context)]);
  return (
    <>
      <PageHeader
        title="Members"
        description={`Everyone in ${context.workspace.organization.name}, and their roles.`}
        actions={
          <>
            <ImportExportButtons />
            <AddButton
              primary
              label="Invite"
              disabledBecause={whyNot(context, 'members.invite')}
              dialog={<InviteForm roles={roleChoices(roles)} ownRank={authority.rank} />}
            />
          </>
        }
      />
      <MemberList context={context} searchParams={searchParams} roles={roles} authority={authority} />
    </>
  );
});
