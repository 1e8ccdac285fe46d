import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccessProvider } from '@/components/access/access-provider';
import { OrganizationSwitcher } from '@/components/shell/switchers';
import { UserMenu } from '@/components/shell/user-menu';
import type { Scope } from '@/lib/access/scope';
import { homeOf } from '@/lib/access/workspace';
import { getPageContext } from '@/lib/server/workspace';

export default async function PortalLayout({
  params,
  children,
}: {
  params: Promise<Scope>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { workspace } = await getPageContext(await params);
  if (workspace.organization.kind === 'staff') redirect(homeOf(workspace.organization));
  return (
    <AccessProvider key={workspace.user.id} workspace={workspace}>
      <header className="flex items-center justify-between gap-4 border-b px-2 py-1.5 *:w-auto *:max-w-60 *:min-w-0">
        <OrganizationSwitcher />
        <UserMenu user={workspace.user} isOperator={workspace.is_operator} />
      </header>
      <main className="mx-auto grid max-w-3xl grid-cols-1 gap-6 px-4 py-10">{children}</main>
    </AccessProvider>
  );
}
