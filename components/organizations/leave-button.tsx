import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import type { Membership } from '@/lib/access/workspace';
import { leaveAction, leaveAndGoHomeAction } from './actions';

interface LeaveButtonProps {
  organization: Membership;
  isPrimaryOwner: boolean;
  leavesPage?: boolean;
}

export function LeaveButton({ organization, isPrimaryOwner, leavesPage }: LeaveButtonProps): ReactNode {
  const { id, name, kind } = organization;
  const loss =
    kind === 'staff'
      ? 'You lose all access to it at once, and your roles, overrides and delegations are deleted for good.'
      : 'You lose access to its portal at once.';
  const dialog = (
    <DialogForm
      action={leavesPage ? leaveAndGoHomeAction : leaveAction}
      values={{ organizationId: id }}
      title={`Leave ${name}?`}
      description={`${loss} To come back, you need a new invitation.`}
      submit="Leave organization"
      destructive
    >
      <ReasonField />
    </DialogForm>
  );
  return (
    <DisabledBecause reason={isPrimaryOwner ? 'You are the primary owner. Transfer ownership first.' : undefined}>
      <DialogButton variant="outline" size="sm" aria-label={`Leave ${name}`} dialog={dialog}>
        Leave
      </DialogButton>
    </DisabledBecause>
  );
}
