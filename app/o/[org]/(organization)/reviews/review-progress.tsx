import type { ReactNode } from 'react';
import { Progress } from '@/components/ui/progress';
import type { Review } from '@/lib/reviews/queries';

export function ReviewProgress({ review: { name, items, decided } }: { review: Review }): ReactNode {
  return (
    <div className="grid min-w-24 gap-1 text-xs text-muted-foreground">
      <Progress label={`Progress of ${name}`} value={decided} max={items} />
      {decided.toLocaleString('en')} of {items.toLocaleString('en')} decided
    </div>
  );
}
