import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { followedMailLink } from '@/lib/auth/browser-notes';
import { userOrSignIn } from '@/lib/server/session';
import { resetPasswordAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'Choose a new password' };

export default async function ResetPasswordPage(): Promise<ReactNode> {
  const { id, email } = await userOrSignIn();
  if (!(await followedMailLink(id))) redirect('/forgot-password');
  return (
    <Panel
      title="Choose a new password"
      description={`For ${email}. It replaces any earlier one, and signs you out everywhere else.`}
    >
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
