import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { safeReturnPath, withReturnPath } from '@/lib/auth/return-path';
import type { SearchParams } from '@/lib/server/list';
import { signUpAction } from '../actions';
import { Panel, PanelForm } from '../panel';
import { ProviderLinks } from '../provider-links';

export const metadata = { title: 'Create an account' };

export default async function SignUpPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const next = safeReturnPath((await searchParams).next);
  return (
    <Panel title="Create an account" links={[['I already have an account', withReturnPath('/sign-in', next)]]}>
      <PanelForm action={signUpAction} values={{ next }} submit="Create account">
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
      <ProviderLinks next={next} />
    </Panel>
  );
}
