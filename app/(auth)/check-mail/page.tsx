import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { mailIsPrinted } from '@/lib/auth/demo';
import type { SearchParams } from '@/lib/server/list';
import { Panel } from '../panel';

export const metadata = { title: 'Check your mail' };

export default async function CheckMailPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const description =
    (await searchParams).for === 'reset'
      ? 'If that address has an account, a link to reset its password is on its way.'
      : 'We have sent a link to confirm your address. If it already has an account, sign in instead.';
  return (
    <Panel title="Check your mail" description={description} links={[['Back to sign-in', '/sign-in']]}>
      {mailIsPrinted() && (
        <Alert>This installation sends no mail. The link is printed in the terminal where Gatehouse runs.</Alert>
      )}
    </Panel>
  );
}
