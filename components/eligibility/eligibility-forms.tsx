import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField, TextField } from '@/components/form/fields';
import { EndFields } from '@/components/form/window-fields';
import { RoleFields } from '@/components/members/role-fields';
import type { RoleChoice } from '@/components/members/role-options';
import { ChangePreview } from '@/components/preview/change-preview';
import type { Scope } from '@/lib/access/scope';
import type { Named } from '@/lib/access/workspace';
import type { Eligibility } from '@/lib/eligibility/queries';
import { activateAction, deactivateAction, makeEligibleAction, removeEligibilityAction } from './actions';

interface EligibilityFormProps {
  scope: Scope;
  eligibility: Eligibility;
}

export function MakeEligibleForm({
  scope,
  member,
  ...choices
}: {
  scope: Scope;
  member: Named;
  roles: RoleChoice[];
  ownRank: number;
}): ReactNode {
  return (
    <DialogForm
      action={makeEligibleAction.bind(null, scope)}
      values={{ userId: member.id }}
      title={`Make ${member.name} eligible for a role`}
      description="They hold it only while they have switched it on, with a reason and with nobody’s approval."
      submit="Make eligible"
    >
      <RoleFields {...choices} />
      <TextField name="maxHours" label="Hours at a time, at most" inputMode="numeric" defaultValue={8} />
      <EndFields label="Eligible until" />
      <TextField name="reason" label="Reason (optional)" hint="The member and other admins can read it." />
    </DialogForm>
  );
}

export function RemoveEligibilityForm({ scope, eligibility: { id, role } }: EligibilityFormProps): ReactNode {
  return (
    <DialogForm
      action={removeEligibilityAction.bind(null, scope)}
      values={{ id }}
      title={`Remove the eligibility for ${role}?`}
      description="They can no longer switch it on. If it is on, it ends now."
      submit="Remove eligibility"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

export function SwitchForm({ scope, eligibility: { id, role, max_hours, on_until } }: EligibilityFormProps): ReactNode {
  if (on_until) {
    return (
      <DialogForm
        action={deactivateAction.bind(null, scope)}
        values={{ id }}
        title={`Switch off ${role}?`}
        description="You can switch it on again."
        submit="Switch off"
      />
    );
  }
  return (
    <DialogForm
      action={activateAction.bind(null, scope)}
      values={{ id }}
      title={`Switch on ${role}`}
      description="It applies at once, and ends by itself."
      submit="Switch on"
    >
      <TextField name="hours" label="Hours" hint={`At most ${max_hours}.`} inputMode="numeric" defaultValue={1} />
      <TextField name="reason" label="Reason" hint="Shown with the role, and kept in the audit log." />
    </DialogForm>
  );
}
