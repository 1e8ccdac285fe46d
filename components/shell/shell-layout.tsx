import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccessProvider } from '@/components/access/access-provider';
import type { Scope } from '@/lib/access/scope';
import { homeOf } from '@/lib/access/workspace';
import { getPageContext } from '@/lib/server/workspace';
import { Frame } from './frame';

/** The layout of an organization's or a project's pages. It guards none of them: each page does that itself. */
export async function ShellLayout({
  params,
  children,
}: {
  params: Promise<Scope>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { workspace } = await getPageContext(await params);
  if (workspace.organization.kind !== 'staff') redirect(homeOf(workspace.organization));
  return (
    <AccessProvider key={workspace.user.id} workspace={workspace}>
      <Frame>{children}</Frame>
    </AccessProvider>
  );
}
