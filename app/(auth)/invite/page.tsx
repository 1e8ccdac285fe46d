import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { withReturnPath } from '@/lib/auth/return-path';
import { getInvitation } from '@/lib/invitations/queries';
import { tokenSchema } from '@/lib/invitations/schema';
import type { SearchParams } from '@/lib/server/list';
import { getUser } from '@/lib/server/session';
import { placeOf } from '@/lib/ui/text';
import { Panel, PanelForm } from '../panel';
import { acceptAction } from './actions';

export const metadata = { title: 'Invitation' };

function AccountButtons({ token }: { token: string }): ReactNode {
  const here = `/invite?${new URLSearchParams({ token })}`;
  return (
    <div className="grid grid-cols-1 gap-2">
      <Button asChild>
        <Link href={withReturnPath('/sign-up', here)}>Create an account</Link>
      </Button>
      <Button asChild variant="outline">
        <Link href={withReturnPath('/sign-in', here)}>Sign in</Link>
      </Button>
    </div>
  );
}

// Opening the link spends nothing, because mail scanners open links too. The button does.
export default async function InvitePage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  const token = tokenSchema.safeParse(await searchParams).data?.token;
  if (!token)
    return (
      <Panel
        title="This link is incomplete"
        description="Open the whole link from your invitation."
        links={[['Go to your home page', '/']]}
      />
    );

  const user = await getUser();
  if (!user) {
    return (
      <Panel
        title="You are invited"
        description="To see the invitation, use an account with the address that it was sent to."
      >
        <AccountButtons token={token} />
      </Panel>
    );
  }

  const offer = await getInvitation(token);
  if ('obstacle' in offer) {
    const isOtherAccount = offer.obstacle === 'wrong_address';
    return (
      <Panel
        title={offer.obstacle === 'already_accepted' ? 'You have joined' : 'You cannot accept this invitation'}
        description={isOtherAccount ? `You are signed in as ${user.email}. ${offer.message}` : offer.message}
        links={[['Go to your home page', '/']]}
      >
        {isOtherAccount && <AccountButtons token={token} />}
      </Panel>
    );
  }

  const as = offer.kind === 'staff' ? '' : ` to its ${offer.kind} portal`;
  return (
    <Panel
      title={`Join ${offer.organization}`}
      description={`${offer.invited_by ? `${offer.invited_by} has invited you` : 'You are invited'}${as}, as ${user.email}.`}
    >
      <ul aria-label="Your roles" className="divide-y rounded-lg border empty:hidden">
        {offer.roles.map(({ id, role, project, expires_at }) => (
          <li key={id} className="px-3 py-2 wrap-anywhere">
            <span className="font-medium">{role}</span> {placeOf({ project })}
            {expires_at && (
              <>
                , until <Time value={expires_at} edge="end" />
              </>
            )}
          </li>
        ))}
      </ul>
      <PanelForm action={acceptAction} values={{ token }} submit="Accept invitation" />
    </Panel>
  );
}
