import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { safeReturnPath, withReturnPath } from '@/lib/auth/return-path';
import type { SearchParams } from '@/lib/server/list';
import { forgotPasswordAction } from '../actions';
import { Panel, PanelForm } from '../panel';

export const metadata = { title: 'Reset your password' };

export default async function ForgotPasswordPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const next = safeReturnPath((await searchParams).next);
  return (
    <Panel
      title="Reset your password"
      description="We will send you a link to choose a new one."
      links={[['Back to sign-in', withReturnPath('/sign-in', next)]]}
    >
      <PanelForm action={forgotPasswordAction} values={{ next }} submit="Send the link">
        <TextField name="email" label="Email" type="email" autoComplete="username" />
      </PanelForm>
    </Panel>
  );
}
