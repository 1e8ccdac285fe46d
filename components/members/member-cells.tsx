import { Boxes, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Titled } from '@/components/data-table/rows';
import { Avatar } from '@/components/ui/avatar';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Time } from '@/components/ui/time';
import { describeRole } from '@/lib/access/describe';
import { scopePath, type Scope } from '@/lib/access/scope';
import type { Named } from '@/lib/access/workspace';
import type { Assignment, Grant, Invitee, Member, Override } from '@/lib/members/queries';
import { listOf, personName } from '@/lib/ui/text';

const BADGES_SHOWN = 3;

export function Person({ person, href }: { person: Pick<Member, 'name' | 'email'>; href?: string }): ReactNode {
  return (
    <div className="flex items-center gap-3 lg:min-w-60">
      <Avatar name={personName(person)} className="max-sm:hidden" />
      <Titled title={personName(person)} href={href} detail={person.name && person.email} />
    </div>
  );
}

export function InvitationEnd({ invitee: { invitation } }: { invitee: Invitee }): ReactNode {
  return invitation.has_expired ? (
    'Link expired'
  ) : (
    <>
      Open until <Time value={invitation.expires_at} />
    </>
  );
}

export function GroupLinks({ scope, groups, plain }: { scope: Scope; groups: Named[]; plain?: boolean }): ReactNode {
  if (groups.length === 0) return null;
  return (
    <>
      In the group{groups.length > 1 && 's'}{' '}
      {groups.map(({ id, name }, index) => (
        <span key={id}>
          {index > 0 && ', '}
          {plain ? (
            name
          ) : (
            <Link href={scopePath(scope, `/groups/${id}`)} className="text-primary underline">
              {name}
            </Link>
          )}
        </span>
      ))}
    </>
  );
}

export function MemberStatus({ member }: { member: Member | Invitee }): ReactNode {
  if (member.status === 'invited') {
    return <Badge variant="outline">{member.kind === 'staff' ? 'Invited' : `Invited ${member.kind}`}</Badge>;
  }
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
      {assignments.slice(0, BADGES_SHOWN).map(({ id, role, project, group, expires_at, is_current }) => (
        <Badge key={id} variant={is_current ? 'secondary' : 'outline'}>
          {(expires_at || !is_current) && (
            <Clock role="img" aria-label={is_current ? 'For a limited time' : 'Not in force'} />
          )}
          {group && <Boxes role="img" aria-label={`Through the group ${group}`} />}
          <span className="max-w-48 truncate">{role}</span>
          {project && <span className="max-w-32 truncate font-normal text-muted-foreground">{project}</span>}
        </Badge>
      ))}
      {assignments.length > BADGES_SHOWN && <Badge variant="outline">+{assignments.length - BADGES_SHOWN} more</Badge>}
    </div>
  );
}

/** For a phone, on which the roles have no column. */
export function RoleNames({ assignments }: { assignments: Assignment[] }): ReactNode {
  const names = [...new Set(assignments.flatMap(({ role, is_current }) => (is_current ? role : [])))];
  return <p className="text-xs wrap-anywhere md:hidden">{listOf(names.slice(0, BADGES_SHOWN), names.length)}</p>;
}

export function Period({
  grant: { starts_at, expires_at, is_current },
}: {
  grant: Pick<Grant, 'starts_at' | 'expires_at' | 'is_current'>;
}): ReactNode {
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

export function EffectBadge({ effect }: Pick<Override, 'effect'>): ReactNode {
  return (
    <Badge variant={effect === 'deny' ? 'destructive' : 'default'} className="mr-1.5">
      {effect === 'deny' ? 'Deny' : 'Allow'}
    </Badge>
  );
}
