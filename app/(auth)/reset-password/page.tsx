import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { userOrSignIn } from '@/lib/server/session';
import { resetPasswordAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'Choose a new password' };

export default async function ResetPasswordPage(): Promise<ReactNode> {
  const { email } = await userOrSignIn();
  return (
    <Panel title="Choose a new password" description={`For ${email}.`}>
      <PanelForm action={resetPasswordAction} submit="Save password">
        <TextField
          name="password"
          label="New password"
          type="password"
          autoComplete="new-password"
          hint="At least 8 characters."
        />
      </PanelForm>
    </Panel>
  );
}
