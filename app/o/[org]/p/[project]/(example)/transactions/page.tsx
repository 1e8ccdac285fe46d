import { protectedPage } from '@/components/access/protected-route';
import { choiceFilter, Status } from '@/components/example/choices';
import { amountColumn } from '@/components/example/money-lists';
import { AddRecordButton } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { scopePath } from '@/lib/access/scope';
import { formatMoney } from '@/lib/example/format';
import { getTotals } from '@/lib/example/transactions/queries';
import { TRANSACTION_STATUSES } from '@/lib/example/transactions/schema';
import { TransactionForm } from './transaction-form';

export const metadata = { title: 'Transactions' };

export default protectedPage(['transactions.view'], async (context, searchParams) => {
  const totals = (await getTotals(context)).map(({ spent, currency }) => formatMoney(spent, currency ?? undefined));
  return (
    <>
      <PageHeader
        title="Transactions"
        description={`Approved or paid, among those that you can see: ${totals.join(' and ') || 'nothing yet'}.`}
        actions={
          <AddRecordButton
            context={context}
            permission="transactions.create"
            label="New transaction"
            dialog={<TransactionForm context={context} />}
          />
        }
      />
      <RecordList
        {...{ context, searchParams }}
        view="transaction_list"
        recordType="transaction"
        noun="transactions"
        search={['name', 'budget_line', 'payee']}
        filters={[choiceFilter('status', TRANSACTION_STATUSES)]}
        title={{
          header: 'Transaction',
          detail: ({ payee }) => payee,
          href: ({ id }) => scopePath(context.scope, `/transactions/${id}`),
        }}
        columns={[
          { header: 'Budget line', sort: 'budget_line', kind: 'wide', cell: ({ budget_line }) => budget_line },
          {
            header: 'Status',
            sort: 'status',
            cell: ({ status, routing_failure }) => (
              <div className="flex flex-wrap gap-1">
                <Status value={status} />
                {routing_failure && (
                  <Badge variant="destructive" title={routing_failure}>
                    No approver
                  </Badge>
                )}
              </div>
            ),
          },
          amountColumn,
        ]}
      />
    </>
  );
});
