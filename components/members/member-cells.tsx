import { Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { describeRole } from '@/lib/access/describe';
import type { Assignment, Grant, Member } from '@/lib/members/queries';

const BADGES_SHOWN = 3;

export function MemberStatus({ member }: { member: Member }): ReactNode {
  if (member.status === 'suspended') return <Badge variant="destructive">Suspended</Badge>;
  return member.kind === 'staff' ? (
    <span className="text-muted-foreground">Active</span>
  ) : (
    <Badge>{describeRole(member.kind)}</Badge>
  );
}

export function RoleBadges({ assignments }: { assignments: Assignment[] }): ReactNode {
  if (assignments.length === 0) return <span className="text-muted-foreground">No role</span>;
  return (
    <div className="flex flex-wrap gap-1">
      {assignments.slice(0, BADGES_SHOWN).map(({ id, role, project, expires_at, is_current }) => (
        <Badge key={id} variant={is_current ? 'secondary' : 'outline'}>
          {(expires_at || !is_current) && (
            <Clock role="img" aria-label={is_current ? 'For a limited time' : 'Not in force'} />
          )}
          <span className="max-w-48 truncate">{role}</span>
          {project && <span className="max-w-32 truncate font-normal text-muted-foreground">{project}</span>}
        </Badge>
      ))}
      {assignments.length > BADGES_SHOWN && <Badge variant="outline">+{assignments.length - BADGES_SHOWN} more</Badge>}
    </div>
  );
}

export function Period({ grant: { starts_at, expires_at, is_current } }: { grant: Grant }): ReactNode {
  if (!starts_at && !expires_at) return <span className="text-muted-foreground">No end</span>;
  return (
    <div className="flex flex-wrap items-center gap-x-1.5">
      {starts_at && (
        <span>
          From <Time value={starts_at} edge="start" />
        </span>
      )}
      {expires_at && (
        <span>
          {starts_at ? 'until' : 'Until'} <Time value={expires_at} edge="end" />
        </span>
      )}
      {!is_current && <Badge variant="outline">Not in force</Badge>}
    </div>
  );
}
