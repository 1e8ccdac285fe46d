import { protectedPage } from '@/components/access/protected-route';
import { AuditLog } from '@/components/audit/audit-log';
import { PageHeader } from '@/components/shell/page-header';

export const metadata = { title: 'History' };

export default protectedPage(['audit.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="History"
      description="Who changed what in this project, and why. Open an entry for its before and after."
    />
    <AuditLog context={context} searchParams={searchParams} />
  </>
));
