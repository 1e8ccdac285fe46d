import type { ReactNode } from 'react';
import { confirmSchema } from '@/lib/auth/schema';
import type { SearchParams } from '@/lib/server/list';
import { confirmAction } from '../../actions';
import { Panel, PanelForm } from '../../panel';

export const metadata = { title: 'Confirm' };

// Opening the link spends nothing, because mail scanners open links too. The button does.
export default async function ConfirmPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const link = confirmSchema.safeParse(await searchParams).data;
  const isReset = link?.type === 'recovery';
  const links: [string, string][] = [
    ['Ask for a new link', isReset ? '/forgot-password' : '/sign-up'],
    ['Sign in', '/sign-in'],
  ];

  if (!link?.token_hash && !link?.code) {
    return (
      <Panel
        title="This link does not work"
        description="It is incomplete, has expired, or has been used already."
        links={links}
      />
    );
  }
  return (
    <Panel
      title={isReset ? 'Reset your password' : 'Confirm your address'}
      description="Continue, and you will be signed in."
      links={links}
    >
      <PanelForm action={confirmAction} values={link} submit="Continue" />
    </Panel>
  );
}
