import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Period } from '@/components/members/member-cells';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import type { Explanation, Reason } from '@/lib/explain/schema';
import type { Context } from '@/lib/server/workspace';
import { Chain, type Subject } from './chain';

const STATES: Record<Reason['state'], string | undefined> = {
  in_force: undefined,
  overruled: 'Overruled',
  unbacked: 'Void',
  not_started: 'Not started',
  ended: 'Ended',
  elsewhere: 'Elsewhere',
};

function Details({
  reason: { kind, starts_at = null, expires_at = null, set_by, reason },
}: {
  reason: Reason;
}): ReactNode {
  return (
    <div className="flex flex-wrap gap-x-4 text-xs text-muted-foreground empty:hidden">
      {(starts_at || expires_at) && <Period grant={{ starts_at, expires_at, is_current: true }} />}
      {kind === 'role' && set_by && <span>Assigned by {set_by}</span>}
      {reason && <span className="wrap-anywhere">Reason: {reason}</span>}
    </div>
  );
}

interface VerdictProps {
  context: Context;
  subject: Subject;
  /** The verdict as a sentence. */
  headline: string;
  explanation: Explanation;
}

export function Verdict({ context, subject, headline, explanation: { allowed, reasons } }: VerdictProps): ReactNode {
  return (
    <Card className="divide-y">
      <h2 className="flex gap-2.5 p-4 text-base font-semibold wrap-anywhere">
        {allowed ? (
          <CircleCheck className="mt-0.5 size-5 shrink-0 text-primary" />
        ) : (
          <CircleX className="mt-0.5 size-5 shrink-0 text-destructive" />
        )}
        {headline}
      </h2>
      <ul aria-label="Reasons" className="divide-y">
        {reasons.map((reason) => (
          <li key={reason.id ?? reason.kind} className="grid grid-cols-1 gap-3 p-4">
            <div>
              <p className="wrap-anywhere">
                {STATES[reason.state] && (
                  <Badge variant="outline" className="mr-2">
                    {STATES[reason.state]}
                  </Badge>
                )}
                {reason.text}
              </p>
              <Details reason={reason} />
            </div>
            <Chain context={context} subject={subject} reason={reason} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
