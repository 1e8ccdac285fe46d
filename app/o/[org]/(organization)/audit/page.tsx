import { protectedPage } from '@/components/access/protected-route';
import { AuditLog } from '@/components/audit/audit-log';
import { PageHeader } from '@/components/shell/page-header';

export const metadata = { title: 'Audit log' };

export default protectedPage(['audit.view'], (context, searchParams) => (
  <>
    <PageHeader title="Audit log" description="Who changed what, and why. Open an entry for its before and after." />
    <AuditLog context={context} searchParams={searchParams} />
  </>
));
