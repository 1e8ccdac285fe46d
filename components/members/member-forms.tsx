import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import { ChangePreview } from '@/components/preview/change-preview';
import type { Scope } from '@/lib/access/scope';
import type { Assignment, Member, Override } from '@/lib/members/queries';
import { countOf, personName, placeOf } from '@/lib/ui/text';
import {
  liftOverrideAction,
  removeAssignmentAction,
  removeMemberAction,
  removeMemberAndLeavePageAction,
  setStatusAction,
} from './actions';

interface MemberFormProps {
  scope: Scope;
  member: Member;
}

export const statusVerb = ({ status }: Member): string => (status === 'active' ? 'Suspend' : 'Restore');

export function StatusForm({ scope, member }: MemberFormProps): ReactNode {
  const isActive = member.status === 'active';
  return (
    <DialogForm
      action={setStatusAction.bind(null, scope)}
      values={{ id: member.user_id, status: isActive ? 'suspended' : 'active' }}
      title={`${statusVerb(member)} ${personName(member)}?`}
      description={
        isActive
          ? 'They lose all access to this organization at once. Their roles and overrides are kept, and apply again when you restore them.'
          : 'Their roles and overrides apply again at once.'
      }
      submit={`${statusVerb(member)} member`}
      destructive={isActive}
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

export function RemoveMemberForm({ scope, member, leavesPage }: MemberFormProps & { leavesPage?: boolean }): ReactNode {
  return (
    <DialogForm
      action={(leavesPage ? removeMemberAndLeavePageAction : removeMemberAction).bind(null, scope)}
      values={{ id: member.user_id }}
      title={`Remove ${personName(member)}?`}
      description={`They lose all access to this organization at once. Their ${countOf(member.assignments.filter(({ group_id }) => !group_id).length, 'role assignment')}, places in groups, overrides and delegations are deleted for good. Their account and the audit log stay.`}
      submit="Remove member"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

interface GrantFormProps {
  scope: Scope;
  /** The name of the member or group that has it. */
  holder: string;
}

export function RemoveAssignmentForm({
  scope,
  holder,
  assignment,
}: GrantFormProps & { assignment: Assignment }): ReactNode {
  const place = placeOf({ ...assignment, project: assignment.project ?? (assignment.project_id && 'this project') });
  return (
    <DialogForm
      action={removeAssignmentAction.bind(null, scope)}
      values={{ id: assignment.id }}
      title={`Remove the role ${assignment.role}?`}
      description={`${holder} loses what it gives ${place}, at once.`}
      submit="Remove role"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}

export function LiftOverrideForm({ scope, holder, override }: GrantFormProps & { override: Override }): ReactNode {
  const place = placeOf(override);
  return (
    <DialogForm
      action={liftOverrideAction.bind(null, scope)}
      values={{ id: override.id }}
      title={`Lift this ${override.effect}?`}
      description={`${holder} will have “${override.permission}” ${place} only as their roles and other overrides say.`}
      submit="Lift override"
      destructive
    >
      <ReasonField />
      <ChangePreview />
    </DialogForm>
  );
}
