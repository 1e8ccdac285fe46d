import { protectedPage } from '@/components/access/protected-route';
import { amountColumn } from '@/components/example/money-lists';
import { whyReadOnly } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { PageHeader } from '@/components/shell/page-header';
import { Time } from '@/components/ui/time';
import { scopePath } from '@/lib/access/scope';
import { StepForm } from '../transactions/step-form';

export const metadata = { title: 'Inbox' };

export default protectedPage(['transactions.approve'], (context, searchParams) => (
  <>
    <PageHeader title="Inbox" description="The transactions that wait for your decision." />
    <RecordList
      {...{ context, searchParams }}
      view="approval_inbox"
      noun="transactions"
      empty="Nothing is waiting for you."
      title={{
        header: 'Transaction',
        detail: ({ maker }) => maker && `From ${maker}`,
        href: ({ transaction_id }) => scopePath(context.scope, `/transactions/${transaction_id}`),
      }}
      columns={[
        { header: 'Tier', sort: 'tier', kind: 'wide', cell: ({ tier }) => tier },
        {
          header: 'Submitted',
          sort: 'created_at',
          kind: 'wide',
          cell: ({ created_at }) => <Time value={created_at} />,
        },
        amountColumn,
      ]}
      actions={(request) => [
        {
          label: 'Approve',
          disabledBecause: whyReadOnly(context),
          dialog: <StepForm scope={context.scope} step="approve" id={request.id} transaction={request} />,
        },
        {
          label: 'Reject',
          disabledBecause: whyReadOnly(context),
          dialog: <StepForm scope={context.scope} step="reject" id={request.id} transaction={request} />,
        },
      ]}
    />
  </>
));
