import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { forgotPasswordAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'Reset your password' };

export default function ForgotPasswordPage(): ReactNode {
  return (
    <Panel
      title="Reset your password"
      description="We will send you a link to choose a new one."
      links={[['Back to sign-in', '/sign-in']]}
    >
      <PanelForm action={forgotPasswordAction} submit="Send the link">
        <TextField name="email" label="Email" type="email" autoComplete="username" />
      </PanelForm>
    </Panel>
  );
}
