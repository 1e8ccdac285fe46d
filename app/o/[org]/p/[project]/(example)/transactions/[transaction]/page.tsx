import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled } from '@/components/data-table/rows';
import { Status } from '@/components/example/choices';
import { RecordHeader } from '@/components/example/record-header';
import { Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { formatMoney } from '@/lib/example/format';
import { getRecord, namesOf } from '@/lib/example/queries';
import { listSteps } from '@/lib/example/transactions/queries';
import { TransactionForm } from '../transaction-form';
import { Attachments } from './attachments';
import { StepButtons } from './step-buttons';

export const metadata = { title: 'Transaction' };

const UNSEEN = 'Not visible to you';

export default protectedPage<{ transaction: string }>(['transactions.view'], async (context, searchParams, params) => {
  const transaction = (await getRecord(context, 'transaction_list', params.transaction)) ?? notFound();
  const { status, amount, currency, routing_failure } = transaction;
  const steps = await listSteps(context, transaction);
  const asked = (step: (typeof steps)[number]): string[] =>
    step.decided_by ? [step.decided_by] : step.approver_ids.slice(0, 10);
  const nameOf = await namesOf(context, steps.flatMap(asked));
  const edits =
    transaction.created_by === context.workspace.user.id &&
    ['draft', 'rejected'].includes(status) &&
    context.can('transactions.create');
  const facts = {
    Amount: formatMoney(amount, currency),
    'Budget line': transaction.budget_line ?? UNSEEN,
    Payee: transaction.engagement_id && (transaction.payee ?? UNSEEN),
    'Made by': transaction.created_by && (transaction.maker ?? UNSEEN),
  };

  return (
    <>
      <RecordHeader
        context={context}
        type="transaction"
        record={transaction}
        editForm={edits && <TransactionForm context={context} transaction={transaction} />}
        actions={
          <StepButtons
            context={context}
            transaction={transaction}
            pending={steps.find((step) => step.status === 'pending')}
          />
        }
      >
        <Status value={status} />
      </RecordHeader>
      {routing_failure && (
        <Alert>
          {routing_failure} {status === 'held' ? 'It is held until it can be routed again.' : 'No person approved it.'}
        </Alert>
      )}
      <dl className="grid grid-cols-2 gap-4 rounded-lg border p-4 md:grid-cols-4">
        {Object.entries(facts).map(([label, value]) => (
          <div key={label}>
            <dt className="text-xs text-muted-foreground">{label}</dt>
            <dd className="font-medium">{value ?? '—'}</dd>
          </div>
        ))}
      </dl>

      <Section title="Approvals">
        {steps.length === 0 ? (
          <EmptyState>Nobody has been asked.</EmptyState>
        ) : (
          <Rows
            noun="approvals"
            rows={steps}
            rowKey={(step) => step.id}
            columns={[
              { header: 'Tier', cell: (step) => <Titled title={step.name} detail={step.note} /> },
              {
                header: 'Who',
                cell: (step) =>
                  asked(step).map(nameOf).join(', ') +
                  (!step.decided_by && step.approver_ids.length > 10 ? ' and others' : ''),
              },
              {
                header: 'Status',
                cell: (step) => (
                  <>
                    <Status value={step.status} />{' '}
                    {step.is_break_glass && <Badge variant="destructive">Break-glass</Badge>}
                  </>
                ),
              },
            ]}
          />
        )}
      </Section>
      <Attachments context={context} searchParams={searchParams} transaction={transaction} />
    </>
  );
});
