import type { ReactNode } from 'react';
import { ProtectedRoute } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import type { Scope } from '@/lib/access/scope';

export const metadata = { title: 'Portal' };

// Customers and partners hold no permission. Show them rows that a policy says are theirs.
export default async function PortalPage({ params }: { params: Promise<Scope> }): Promise<ReactNode> {
  return (
    <ProtectedRoute scope={await params} allowedRoles={['customer', 'partner']} fallback={null}>
      {({ workspace: { organization } }) => (
        <>
          <h1 className="text-2xl font-semibold tracking-tight">Your {organization.kind} portal</h1>
          <EmptyState>{organization.name} has not shared anything with you yet.</EmptyState>
        </>
      )}
    </ProtectedRoute>
  );
}
