import type { ReactNode } from 'react';
import { PageHeader } from '@/components/shell/page-header';
import { Tabs } from '@/components/shell/tabs';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { scopePath } from '@/lib/access/scope';
import { memberPath } from '@/lib/members/paths';
import type { MemberDetail } from '@/lib/members/queries';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import { MemberStatus } from './member-cells';

export const PORTAL_NOTE = 'Portal members hold no permissions, and reach only their own records.';

function standing({ status, kind }: MemberDetail): string | undefined {
  if (status === 'suspended') return 'This member is suspended. Their roles and overrides are kept, but give nothing.';
  return kind === 'staff' ? undefined : PORTAL_NOTE;
}

interface MemberHeaderProps {
  context: Context;
  member: MemberDetail;
  actions?: ReactNode;
}

export function MemberHeader({ context: { scope, can }, member, actions }: MemberHeaderProps): ReactNode {
  const tab = (label: string, below: string) => ({ label, href: memberPath(scope, member.user_id, below) });
  return (
    <>
      <PageHeader
        title={personName(member)}
        description={
          <div className="flex flex-wrap items-center gap-2">
            <span className="wrap-anywhere">{member.email}</span>
            {member.is_primary_owner ? (
              <Badge>Primary owner</Badge>
            ) : (
              standing(member) && <MemberStatus member={member} />
            )}
          </div>
        }
        actions={actions}
      />
      <Tabs
        tabs={[
          tab('Access', ''),
          can('members.access.view') && tab('View as', '/view-as'),
          can('audit.view') && tab('History', '/history'),
          can('audit.view') && {
            label: 'Past access',
            href: scopePath(scope, `/past-access?member=${member.user_id}`),
          },
        ]}
      />
      {standing(member) && <Alert>{standing(member)}</Alert>}
    </>
  );
}
