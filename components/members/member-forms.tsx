import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import type { Scope } from '@/lib/access/scope';
import type { Assignment, Member } from '@/lib/members/queries';
import { countOf, personName } from '@/lib/ui/text';
import { removeAssignmentAction, removeMemberAction, removeMemberAndLeavePageAction, setStatusAction } from './actions';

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
    </DialogForm>
  );
}

export function RemoveMemberForm({ scope, member, leavesPage }: MemberFormProps & { leavesPage?: boolean }): ReactNode {
  return (
    <DialogForm
      action={(leavesPage ? removeMemberAndLeavePageAction : removeMemberAction).bind(null, scope)}
      values={{ id: member.user_id }}
      title={`Remove ${personName(member)}?`}
      description={`They lose all access to this organization at once. Their ${countOf(member.assignments.length, 'role assignment')}, overrides and delegations are deleted for good. Their account and the audit log stay.`}
      submit="Remove member"
      destructive
    >
      <ReasonField />
    </DialogForm>
  );
}

export function RemoveAssignmentForm({
  scope,
  member,
  assignment,
}: MemberFormProps & { assignment: Assignment }): ReactNode {
  const place = assignment.project_id ? `in ${assignment.project ?? 'this project'}` : 'organization-wide';
  return (
    <DialogForm
      action={removeAssignmentAction.bind(null, scope)}
      values={{ id: assignment.id }}
      title={`Remove the role ${assignment.role}?`}
      description={`${personName(member)} loses what it gives ${place}, at once.`}
      submit="Remove role"
      destructive
    >
      <ReasonField />
    </DialogForm>
  );
}
