import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccessProvider } from '@/components/access/access-provider';
import { ProtectedRoute } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { OrganizationSwitcher } from '@/components/shell/switchers';
import { UserMenu } from '@/components/shell/user-menu';
import { scopePath, type Scope } from '@/lib/access/scope';

export const metadata = { title: 'Portal' };

function StaffHome({ scope }: { scope: Scope }): never {
  redirect(scopePath(scope));
}

export default async function PortalPage({ params }: { params: Promise<Scope> }): Promise<ReactNode> {
  const scope = await params;
  return (
    <ProtectedRoute scope={scope} allowedRoles={['customer', 'partner']} fallback={<StaffHome scope={scope} />}>
      {({ workspace }) => (
        <AccessProvider workspace={workspace}>
          <header className="flex items-center justify-between gap-4 border-b px-2 py-1.5 *:max-w-60 *:min-w-0">
            <OrganizationSwitcher />
            <UserMenu user={workspace.user} />
          </header>
          <main className="mx-auto grid max-w-3xl grid-cols-1 gap-6 px-4 py-10">
            <h1 className="text-2xl font-semibold tracking-tight">Your {workspace.organization.kind} portal</h1>
            <EmptyState>{workspace.organization.name} has not shared anything with you yet.</EmptyState>
          </main>
        </AccessProvider>
      )}
    </ProtectedRoute>
  );
}
