import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';
import { captionOf, type Reason, type Step } from '@/lib/explain/schema';
import type { Context } from '@/lib/server/workspace';
import { cn } from '@/lib/ui/cn';

export interface Subject {
  name: string;
  /** The member's page, if the viewer can open it. */
  href: string | undefined;
}

interface Node {
  caption: string;
  label: string;
  href?: string;
}

/** Where each step is changed, for a viewer who can open that page. What a permission implies is fixed by the catalog. */
function placeToChange(context: Context, subject: Subject, step: Step, previous?: Step): string | undefined {
  const { scope, can } = context;
  switch (step.kind) {
    case 'group':
      return can('members.view') ? scopePath(scope, `/groups/${step.id}`) : undefined;
    case 'role':
    case 'base_role':
      return can('roles.view') ? scopePath(scope, `/roles/${step.id}`) : undefined;
    case 'delegation':
      return scopePath(scope, '/delegations');
    case 'permission':
      return previous && previous.kind !== 'permission' ? placeToChange(context, subject, previous) : undefined;
    default:
      return subject.href;
  }
}

function nodesOf(context: Context, subject: Subject, reason: Reason): Node[] {
  const member = { caption: 'Member', label: subject.name, href: subject.href };
  if (reason.kind === 'suspended') return [member, { caption: 'Status', label: 'Suspended', href: subject.href }];
  if (reason.chain.length === 0) return [];
  return [
    member,
    ...reason.chain.map((step, position) => ({
      caption: captionOf(reason, position),
      label: step.kind === 'delegation' ? (reason.set_by ?? step.label) : step.label,
      href: placeToChange(context, subject, step, reason.chain[position - 1]),
    })),
  ];
}

/** From the member to the permission, a box for each step. */
export function Chain({ context, subject, reason }: { context: Context; subject: Subject; reason: Reason }): ReactNode {
  const nodes = nodesOf(context, subject, reason);
  const takes = reason.kind === 'deny' || reason.kind === 'suspended';
  const lastClasses = takes ? 'border-destructive/50 bg-destructive/5' : 'border-primary/50 bg-primary/5';
  if (nodes.length === 0) return null;
  return (
    <ol aria-label="Chain" className="flex gap-1.5 max-sm:flex-col sm:flex-wrap sm:gap-y-2">
      {nodes.map(({ caption, label, href }, position) => (
        <li key={position} className="flex min-w-0 items-center gap-1.5 max-sm:flex-col">
          {position > 0 && <ArrowRight className="size-4 shrink-0 text-muted-foreground max-sm:rotate-90" />}
          <div
            className={cn(
              'relative min-w-0 rounded-md border px-2.5 py-1.5 wrap-anywhere has-[a]:hover:bg-accent max-sm:w-full',
              reason.state === 'in_force' ? position === nodes.length - 1 && lastClasses : 'border-dashed',
            )}
          >
            <div className="text-xs text-muted-foreground">{caption}</div>
            {href ? (
              <Link href={href} className="font-medium text-primary after:absolute after:inset-0">
                {label}
              </Link>
            ) : (
              <span className="font-medium">{label}</span>
            )}
          </div>
        </li>
      ))}
    </ol>
  );
}
