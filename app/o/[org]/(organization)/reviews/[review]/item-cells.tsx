import type { ReactNode } from 'react';
import { Titled } from '@/components/data-table/rows';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Time } from '@/components/ui/time';
import { describeItem, HINTS, type ReviewItem } from '@/lib/reviews/item';

export function Grant({ item }: { item: ReviewItem }): ReactNode {
  const { holder, expires_at, hints } = item;
  return (
    <>
      <Titled
        title={holder}
        detail={
          <>
            {describeItem(item)}
            {expires_at && (
              <>
                , until <Time value={expires_at} edge="end" />
              </>
            )}
          </>
        }
      />
      {hints.map((hint) => (
        <Badge key={hint} variant="outline" className="mt-1 mr-1 text-foreground">
          {HINTS[hint]}
        </Badge>
      ))}
    </>
  );
}

export function Decider({ item: { decided_by, decided_at, note } }: { item: ReviewItem }): ReactNode {
  return (
    decided_at && (
      <div className="text-xs wrap-anywhere text-muted-foreground">
        {decided_by ?? 'The service'}, <Time value={decided_at} />
        {note && `: “${note}”`}
      </div>
    )
  );
}

export function DecisionButtons({ item }: { item: ReviewItem }): ReactNode {
  if (item.is_own) return <span className="text-xs text-muted-foreground">Your own</span>;
  const button = (decision: 'keep' | 'revoke', label: string): ReactNode => (
    <Button
      name="decision"
      value={`${decision}:${item.position}`}
      size="sm"
      variant={item.decision !== decision ? 'ghost' : decision === 'keep' ? 'default' : 'destructive'}
      aria-pressed={item.decision === decision}
      aria-label={`${label}: ${item.holder}, ${describeItem(item)}`}
    >
      {label}
    </Button>
  );
  return (
    <div className="flex justify-end gap-1 py-1 max-sm:flex-col">
      {button('keep', 'Keep')}
      {button('revoke', 'Revoke')}
    </div>
  );
}
