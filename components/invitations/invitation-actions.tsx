import type { MenuAction } from '@/components/form/action-menu';
import { DialogForm } from '@/components/form/dialog-form';
import { ReasonField } from '@/components/form/fields';
import { whyNot } from '@/lib/access/describe';
import type { Invitee } from '@/lib/members/queries';
import type { Context } from '@/lib/server/workspace';
import { resendAction, revokeAction } from './actions';

/** The row menu of someone who is invited. */
export function invitationActions(context: Context, { email, invitation: { id } }: Invitee): MenuAction[] {
  const { scope } = context;
  const disabledBecause = whyNot(context, 'members.invite');
  return [
    {
      label: 'Resend',
      disabledBecause,
      dialog: (
        <DialogForm
          action={resendAction.bind(null, scope)}
          values={{ id }}
          title={`Invite ${email} again?`}
          description="They get a new link for seven days, and the old one stops working."
          submit="Resend invitation"
        />
      ),
    },
    {
      label: 'Revoke',
      disabledBecause,
      dialog: (
        <DialogForm
          action={revokeAction.bind(null, scope)}
          values={{ id }}
          title={`Revoke the invitation of ${email}?`}
          description={
            scope.project ? 'Their link no longer gives a role in this project.' : 'Their link stops working.'
          }
          submit="Revoke invitation"
          destructive
        >
          <ReasonField />
        </DialogForm>
      ),
    },
  ];
}
