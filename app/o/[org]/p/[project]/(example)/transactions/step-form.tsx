'use client';

import { useState, type ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import type { Scope } from '@/lib/access/scope';
import { formatMoney } from '@/lib/example/format';
import type { Step } from '@/lib/example/transactions/mutations';
import {
  approveStep,
  cancelStep,
  payStep,
  rejectStep,
  releaseStep,
  rerouteStep,
  reverseStep,
  submitStep,
} from '../actions';

const BREAK_GLASS =
  'You made this yourself, so this is a break-glass action. It is kept in the audit log, with your reason.';

const FORMS = {
  submit: {
    action: submitStep,
    verb: 'Submit',
    effect: 'It goes to the approvers who can see it, and cannot be edited meanwhile.',
  },
  reroute: {
    action: rerouteStep,
    verb: 'Route again',
    effect: 'Its approvers are checked again, against who can see it now.',
  },
  cancel: {
    action: cancelStep,
    verb: 'Withdraw',
    effect: 'It stays in the list as cancelled, and cannot be submitted again.',
  },
  approve: { action: approveStep, verb: 'Approve', effect: 'It goes on to the next tier, if there is one.' },
  reject: { action: rejectStep, verb: 'Reject', effect: 'Its maker can change it and submit it again.' },
  release: { action: releaseStep, verb: 'Approve', effect: BREAK_GLASS },
  pay: { action: payStep, verb: 'Record payment', effect: 'It is paid in full.' },
  reverse: {
    action: reverseStep,
    verb: 'Reverse',
    effect: 'It no longer counts as spent, and any payment is marked as reversed.',
  },
};

interface StepFormProps {
  scope: Scope;
  step: Step;
  /** The transaction's or, for a decision, its step's. */
  id: string;
  transaction: { name: string; amount: number; currency: string };
  isOwn?: boolean;
}

export function StepForm({
  scope,
  step,
  id: latestId,
  transaction: { name, amount, currency },
  isOwn,
}: StepFormProps): ReactNode {
  // One key and one target for each opening, so that sending again after a lost reply cannot act twice.
  const [values] = useState(() => ({ id: latestId, key: crypto.getRandomValues(new Uint32Array(4)).join('-') }));
  const { action, verb, effect } = FORMS[step];
  const breaksGlass = isOwn && (step === 'approve' || step === 'reverse');
  const needsReason = breaksGlass || ['reject', 'release', 'reverse'].includes(step);
  return (
    <DialogForm
      action={action.bind(null, scope)}
      values={values}
      title={`${verb}: ${name}`}
      description={`${formatMoney(amount, currency)}. ${breaksGlass ? BREAK_GLASS : effect}`}
      submit={verb}
      destructive={['cancel', 'reject', 'reverse'].includes(step)}
    >
      {step === 'pay' && <TextField name="reference" label="Reference (optional)" />}
      {(needsReason || step === 'approve') && (
        <TextField name="reason" label={needsReason ? 'Reason' : 'Note (optional)'} />
      )}
    </DialogForm>
  );
}
