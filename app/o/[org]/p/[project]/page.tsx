import { protectedPage } from '@/components/access/protected-route';
import { MyAccess } from '@/components/members/my-access';
import { AccessOverview } from '@/components/overview/access-overview';
import { PageHeader } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';

export const metadata = { title: 'Overview' };

export default protectedPage(['projects.view'], (context, searchParams) => (
  <>
    <PageHeader title={context.workspace.project?.name ?? 'Overview'} />
    {context.workspace.project?.archived && <Alert>This project is archived, so its records are read-only.</Alert>}
    {context.can('members.access.view') && <AccessOverview context={context} searchParams={searchParams} />}
    <MyAccess context={context} />
  </>
));
