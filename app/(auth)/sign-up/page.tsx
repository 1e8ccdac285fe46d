import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { signUpAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'Create an account' };

export default function SignUpPage(): ReactNode {
  return (
    <Panel title="Create an account" links={[['I already have an account', '/sign-in']]}>
      <PanelForm action={signUpAction} submit="Create account">
        <TextField name="name" label="Name" autoComplete="name" />
        <TextField name="email" label="Email" type="email" autoComplete="email" />
        <TextField
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          hint="At least 8 characters."
        />
      </PanelForm>
    </Panel>
  );
}
