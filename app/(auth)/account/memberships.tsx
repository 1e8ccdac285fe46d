import type { ReactNode } from 'react';
import { Titled } from '@/components/data-table/rows';
import { LeaveButton } from '@/components/organizations/leave-button';
import { homeOf } from '@/lib/access/workspace';
import { listMyOrganizations, listOwnedOrganizations } from '@/lib/organizations/queries';

const KINDS = { staff: 'Staff', customer: 'Customer', partner: 'Partner' };

export async function Memberships({ userId }: { userId: string }): Promise<ReactNode> {
  const [organizations, owned] = await Promise.all([listMyOrganizations(), listOwnedOrganizations(userId)]);
  if (organizations.length === 0) return <p className="text-muted-foreground">You are not an active member of any.</p>;
  return (
    <ul className="grid grid-cols-1 gap-3">
      {organizations.map((organization) => {
        const isPrimaryOwner = owned.includes(organization.id);
        return (
          <li key={organization.id} className="flex items-center justify-between gap-4">
            <Titled
              title={organization.name}
              href={homeOf(organization)}
              detail={isPrimaryOwner ? 'Primary owner' : KINDS[organization.kind]}
            />
            <LeaveButton organization={organization} isPrimaryOwner={isPrimaryOwner} />
          </li>
        );
      })}
    </ul>
  );
}
