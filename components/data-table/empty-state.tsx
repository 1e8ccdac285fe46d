import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

export function EmptyState({ children }: { children: ReactNode }): ReactNode {
  return <div className="rounded-lg border border-dashed px-4 py-8 text-center text-muted-foreground">{children}</div>;
}

export function ShowAll(): ReactNode {
  return (
    <Link href="?" className="text-primary underline">
      Show all
    </Link>
  );
}

export function NoMatch({ noun }: { noun: string }): ReactNode {
  return (
    <EmptyState>
      No {noun} match. <ShowAll />
    </EmptyState>
  );
}
