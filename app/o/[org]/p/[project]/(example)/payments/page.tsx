import { protectedPage } from '@/components/access/protected-route';
import { PaymentList } from '@/components/example/money-lists';
import { PageHeader } from '@/components/shell/page-header';
import { scopePath } from '@/lib/access/scope';

export const metadata = { title: 'Payments' };

export default protectedPage(['payments.view'], (context, searchParams) => (
  <>
    <PageHeader title="Payments" description="A payment is recorded on its transaction, once that is approved." />
    <PaymentList
      {...{ context, searchParams }}
      href={({ transaction_id }) => scopePath(context.scope, `/transactions/${transaction_id}`)}
    />
  </>
));
