import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { AuditLog } from '@/components/audit/audit-log';
import { getGroup } from '@/lib/groups/queries';
import { GroupHeader } from '../../group-header';

export const metadata = { title: 'Group history' };

export default protectedPage<{ group: string }>(['audit.view'], async (context, searchParams, params) => {
  const group = (await getGroup(context, params.group)) ?? notFound();
  return (
    <>
      <GroupHeader context={context} group={group} />
      <AuditLog context={context} searchParams={searchParams} about={{ group: group.id }} />
    </>
  );
});
