import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { MemberHeader } from '@/components/members/member-header';
import { getMember } from '@/lib/members/queries';
import { AuditLog } from './audit-log';

/** A member's history across the organization or, on a project's pages, in that project. */
export const MemberHistoryPage = protectedPage<{ member: string }>(
  ['audit.view'],
  async (context, searchParams, params) => {
    const member = (await getMember(context, params.member)) ?? notFound();
    return (
      <>
        <MemberHeader context={context} member={member} />
        <AuditLog context={context} searchParams={searchParams} about={{ member: member.user_id }} />
      </>
    );
  },
);
