import type { ReactNode } from 'react';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { Section } from '@/components/shell/page-header';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { getAccountName } from '@/lib/auth/account';
import { userOrSignIn } from '@/lib/server/session';
import { changePasswordAction, renameAccountAction } from './actions';
import { Memberships } from './memberships';

export const metadata = { title: 'Account' };

export default async function AccountPage(): Promise<ReactNode> {
  const { id, email } = await userOrSignIn();
  const name = await getAccountName(id);
  const passwordDialog = (
    <DialogForm
      action={changePasswordAction}
      title="Change your password"
      description="You stay signed in here, and are signed out everywhere else."
      submit="Change password"
    >
      <input hidden readOnly autoComplete="username" value={email} />
      <TextField name="current" label="Current password" type="password" autoComplete="current-password" />
      <TextField
        name="password"
        label="New password"
        hint="At least 8 characters."
        type="password"
        autoComplete="new-password"
      />
    </DialogForm>
  );

  return (
    <Card className="grid w-full max-w-lg grid-cols-1 divide-y shadow-xs *:p-6">
      <div className="grid grid-cols-1 gap-5">
        <div className="flex items-baseline justify-between gap-4">
          <div className="min-w-0">
            <h1 className="text-xl font-semibold tracking-tight">Your account</h1>
            <p className="mt-1 wrap-anywhere text-muted-foreground">{email}</p>
          </div>
          <Link href="/" className="text-primary hover:underline">
            Home
          </Link>
        </div>
        <ActionForm action={renameAccountAction}>
          <TextField
            name="name"
            label="Name"
            hint="Shown in all your organizations."
            autoComplete="name"
            defaultValue={name ?? ''}
          />
          <FormError />
          <SubmitButton className="justify-self-start">Save name</SubmitButton>
        </ActionForm>
      </div>
      <Section title="Password" description="Changing it signs you out everywhere else.">
        <DialogButton variant="outline" className="justify-self-start" dialog={passwordDialog}>
          Change password
        </DialogButton>
      </Section>
      <Section title="Organizations">
        <Memberships userId={id} />
      </Section>
    </Card>
  );
}
