import { protectedPage } from '@/components/access/protected-route';
import { MemberList } from '@/components/members/member-list';
import { PageHeader } from '@/components/shell/page-header';
import { getAuthority, listRoles } from '@/lib/roles/queries';

export const metadata = { title: 'Members' };

export default protectedPage(['members.view'], async (context, searchParams) => {
  const [roles, authority] = await Promise.all([listRoles(context), getAuthority(context)]);
  return (
    <>
      <PageHeader
        title="Members"
        description={`Everyone in ${context.workspace.organization.name}, and their roles.`}
      />
      <MemberList context={context} searchParams={searchParams} roles={roles} authority={authority} />{' '}
    </>
  );
});
