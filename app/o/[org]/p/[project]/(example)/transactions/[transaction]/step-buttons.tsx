import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { whyReadOnly } from '@/components/example/record-editing';
import { DialogButton } from '@/components/form/dialog-form';
import type { Rows } from '@/lib/example/queries';
import type { Step } from '@/lib/example/transactions/mutations';
import type { Context } from '@/lib/server/workspace';
import { StepForm } from '../step-form';

interface StepButtonsProps {
  context: Context;
  transaction: Rows['transaction_list'];
  pending: Rows['approvals'] | undefined;
}

/** The steps that the transaction's status and the viewer's permissions allow. The database checks again. */
export function StepButtons({ context, transaction, pending }: StepButtonsProps): ReactNode {
  const { can, scope, workspace } = context;
  const isOwn = transaction.created_by === workspace.user.id;
  const is = (...statuses: string[]): boolean => statuses.includes(transaction.status);
  const decides = Boolean(pending) && can('transactions.approve');

  const whyNotDecide = (mayBreakGlass: boolean): string | undefined => {
    if (isOwn) return mayBreakGlass ? undefined : 'You made this transaction, so someone else must decide on it.';
    return pending?.named_ids?.includes(workspace.user.id) === false
      ? `It is waiting for the approvers of “${pending.name}”.`
      : undefined;
  };
  const ownReversal =
    isOwn && !can('transactions.reverse_own')
      ? 'You made this transaction, so someone else must reverse it.'
      : undefined;

  const offers: [step: Step, label: string, isOffered: boolean, disabledBecause?: string][] = [
    ['cancel', 'Withdraw', is('draft', 'rejected', 'pending', 'held') && (isOwn || can('transactions.reverse'))],
    ['reroute', 'Route again', is('pending', 'held') && (isOwn || can('approvals.configure'))],
    ['reverse', 'Reverse', is('approved', 'paid') && can('transactions.reverse'), ownReversal],
    ['reject', 'Reject', decides && !isOwn, whyNotDecide(false)],
    ['approve', 'Approve', decides, whyNotDecide(can('transactions.approve_own'))],
    ['release', 'Approve', is('held') && isOwn && can('transactions.approve_own')],
    ['submit', 'Submit', is('draft', 'rejected') && isOwn && can('transactions.create')],
    ['pay', 'Record payment', is('approved') && can('payments.create')],
  ];

  return offers.map(([step, label, isOffered, disabledBecause]) => {
    const id = pending && (step === 'approve' || step === 'reject') ? pending.id : transaction.id;
    const form = <StepForm scope={scope} step={step} id={id} transaction={transaction} isOwn={isOwn} />;
    return (
      isOffered && (
        <DisabledBecause key={step} reason={whyReadOnly(context) ?? disabledBecause}>
          <DialogButton
            variant={['approve', 'release', 'submit', 'pay'].includes(step) ? 'default' : 'outline'}
            dialog={form}
          >
            {label}
          </DialogButton>
        </DisabledBecause>
      )
    );
  });
}
