import type { ReactNode } from 'react';
import { UserMenu } from '@/components/shell/user-menu';
import { isOperator } from '@/lib/platform/queries';
import { userOrSignIn } from '@/lib/server/session';
import { listSuspendedOrganizations } from '@/lib/server/suspension';
import { listOf } from '@/lib/ui/text';
import { Panel } from '../panel';

export const metadata = { title: 'Suspended' };

export default async function SuspendedPage(): Promise<ReactNode> {
  const { email = null } = await userOrSignIn();
  const names = (await listSuspendedOrganizations()).map(({ name }) => name);
  return (
    <>
      <Panel
        title={
          names.length === 0
            ? 'Nothing is suspended'
            : `${listOf(names)} ${names.length === 1 ? 'is' : 'are'} suspended`
        }
        description={
          names.length === 0
            ? 'All of your organizations are open.'
            : 'Nobody can work there for now, and nothing has been deleted. Only those who run this service can restore it.'
        }
        links={[['Go to your home page', '/']]}
      />
      <div className="max-w-sm">
        <UserMenu user={{ name: null, email }} isOperator={await isOperator()} />
      </div>
    </>
  );
}
