import type { ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { Alert } from '@/components/ui/alert';
import { safeReturnPath, withReturnPath } from '@/lib/auth/return-path';
import type { SearchParams } from '@/lib/server/list';
import { signInAction } from '../actions';
import { Panel, PanelForm } from '../panel';
import { ProviderLinks } from '../provider-links';
import { DemoAccounts } from './demo-accounts';

export const metadata = { title: 'Sign in' };

const FAILURES = new Map<unknown, string>([
  ['provider', 'Signing in with that provider did not work. Try again, or use a password.'],
  ['limit', 'Too many attempts. Wait a minute, and try again.'],
]);

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const { next: wanted, failed } = await searchParams;
  const next = safeReturnPath(wanted);
  return (
    <div className="flex w-full flex-wrap items-start justify-center gap-4">
      <Panel
        title="Sign in"
        links={[
          ['Create an account', withReturnPath('/sign-up', next)],
          ['Forgot your password?', withReturnPath('/forgot-password', next)],
        ]}
      >
        {failed && (
          <Alert variant="destructive">
            {FAILURES.get(failed) ?? 'That did not work. Check the address and password, and try again.'}
          </Alert>
        )}
        <PanelForm action={signInAction} values={{ next }} submit="Sign in">
          <TextField name="email" label="Email" type="email" autoComplete="username" />
          <TextField name="password" label="Password" type="password" autoComplete="current-password" />
        </PanelForm>
        <ProviderLinks next={next} />
      </Panel>
      <DemoAccounts next={next} />
    </div>
  );
}
