import { protectedPage } from '@/components/access/protected-route';
import { MemberList } from '@/components/members/member-list';
import { PageHeader } from '@/components/shell/page-header';
import { listRoles } from '@/lib/roles/queries';

export const metadata = { title: 'Members' };

export default protectedPage(['members.view'], async (context, searchParams) => (
  <>
    <PageHeader title="Members" description={`Everyone in ${context.workspace.organization.name}, and their roles.`} />
    <MemberList context={context} searchParams={searchParams} roles={await listRoles(context)} />
  </>
));
