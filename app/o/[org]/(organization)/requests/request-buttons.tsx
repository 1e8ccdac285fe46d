import type { ReactNode } from 'react';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextField } from '@/components/form/fields';
import { ChangePreview } from '@/components/preview/change-preview';
import type { AccessRequest } from '@/lib/requests/queries';
import type { Context } from '@/lib/server/workspace';
import { DURATIONS, formatDuration } from '@/lib/time/duration';
import { placeOf } from '@/lib/ui/text';
import { approveAction, refuseAction, withdrawAction } from './actions';

export function describeRequest({ role_id, what, project_id, project }: AccessRequest): string {
  return `${role_id ? `the role ${what}` : `“${what}”`} ${placeOf({ project, project_id })}`;
}

export function RequestButtons({
  context: { scope, workspace },
  request,
}: {
  context: Context;
  request: AccessRequest;
}): ReactNode {
  const { id, member, minutes, status, user_id, can_decide } = request;
  const asked = describeRequest(request);
  const button = (verb: string, form: ReactNode, variant: 'ghost' | 'outline' = 'ghost'): ReactNode => (
    <DialogButton variant={variant} size="sm" aria-label={`${verb}: ${member}, ${asked}`} dialog={form}>
      {verb}
    </DialogButton>
  );

  if (status === 'pending' && user_id === workspace.user.id) {
    return button(
      'Withdraw',
      <DialogForm
        action={withdrawAction.bind(null, scope)}
        values={{ id }}
        title="Withdraw your request?"
        description={`You asked for ${asked}.`}
        submit="Withdraw request"
      />,
    );
  }
  if (!can_decide) return null;
  const description = `${member} asks for ${asked}, for ${formatDuration(minutes)}: “${request.reason}”`;
  return (
    <div className="flex justify-end gap-1 py-1 max-sm:flex-col">
      {button(
        'Approve',
        <DialogForm
          action={approveAction.bind(null, scope)}
          values={{ id }}
          title="Approve this request?"
          description={description}
          submit="Approve"
        >
          <SelectField name="minutes" label="For" hint="From now. It then ends by itself." defaultValue={minutes}>
            {[...DURATIONS.filter((each) => each < minutes), minutes].map((each) => (
              <option key={each} value={each}>
                {formatDuration(each)}
              </option>
            ))}
          </SelectField>
          <TextField name="reason" label="Note (optional)" hint="Shown with the grant, and to the member." />
          <ChangePreview />
        </DialogForm>,
        'outline',
      )}
      {button(
        'Refuse',
        <DialogForm
          action={refuseAction.bind(null, scope)}
          values={{ id }}
          title="Refuse this request?"
          description={description}
          submit="Refuse"
          destructive
        >
          <TextField name="reason" label="Note" hint="The member reads it." />
        </DialogForm>,
      )}
    </div>
  );
}
