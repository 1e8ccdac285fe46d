import type { ReactNode } from 'react';
import type { Review } from '@/lib/reviews/queries';

export function ReviewProgress({ review: { name, items, decided } }: { review: Review }): ReactNode {
  return (
    <div className="grid min-w-24 gap-1 text-xs text-muted-foreground">
      <div
        role="progressbar"
        aria-label={`Progress of ${name}`}
        aria-valuemax={items}
        aria-valuenow={decided}
        className="h-1.5 overflow-hidden rounded-full bg-input"
      >
        <div className="h-full bg-primary" style={{ width: `${(100 * decided) / items}%` }} />
      </div>
      {decided.toLocaleString('en')} of {items.toLocaleString('en')} decided
    </div>
  );
}
