import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { LeaveButton } from '@/components/organizations/leave-button';
import { Card } from '@/components/ui/card';
import type { Settings } from '@/lib/organizations/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteOrganizationAction, transferAction } from './actions';

function Step({ title, detail, children }: { title: string; detail: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex items-center justify-between gap-4 p-4">
      <div className="min-w-0">
        <h3 className="font-medium">{title}</h3>
        <p className="wrap-anywhere text-muted-foreground">{detail}</p>
      </div>
      {children}
    </div>
  );
}

/** Transferring, leaving and deleting. */
export function Ownership({ context, settings }: { context: Context; settings: Settings }): ReactNode {
  const { scope } = context;
  const { organization, user } = context.workspace;
  const isPrimaryOwner = settings.ownerId === user.id;
  const lockedBecause = isPrimaryOwner ? undefined : 'Only the primary owner can do this.';
  const owner = isPrimaryOwner
    ? 'You are'
    : `${settings.ownerName ?? (settings.ownerId ? 'Someone else' : 'Nobody')} is`;

  const transfer = (
    <DialogForm
      action={transferAction.bind(null, scope)}
      title={`Transfer ${organization.name}?`}
      description="The member you choose gets every permission, and alone can transfer or delete the organization. You keep the Owner role, but cannot take this back."
      submit="Transfer ownership"
      destructive
    >
      <PickerField name="userId" label="New primary owner" kind="members" single />
    </DialogForm>
  );
  const remove = (
    <DialogForm
      action={deleteOrganizationAction.bind(null, scope)}
      title={`Delete ${organization.name}?`}
      description="Every member loses access at once. All its projects, records, roles and invitations are deleted for good, and its audit log can no longer be read here, so export that first. People keep their accounts."
      submit="Delete organization"
      destructive
    >
      <TextField name="confirmation" label={`Type ${organization.slug} to confirm`} />
    </DialogForm>
  );

  return (
    <Card className="divide-y">
      <Step title="Transfer ownership" detail={`${owner} the primary owner.`}>
        <DisabledBecause reason={lockedBecause}>
          <DialogButton variant="outline" size="sm" dialog={transfer}>
            Transfer
          </DialogButton>
        </DisabledBecause>
      </Step>
      <Step title="Leave the organization" detail="You lose your roles here, and keep your account.">
        <LeaveButton organization={organization} isPrimaryOwner={isPrimaryOwner} leavesPage />
      </Step>
      <Step title="Delete the organization" detail="With all its projects and records, for everyone.">
        <DisabledBecause reason={lockedBecause}>
          <DialogButton variant="destructive" size="sm" dialog={remove}>
            Delete
          </DialogButton>
        </DisabledBecause>
      </Step>
    </Card>
  );
}
