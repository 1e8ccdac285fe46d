import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';

export function EmptyState({ children }: { children: ReactNode }): ReactNode {
  return <div className="rounded-lg border border-dashed px-4 py-8 text-center text-muted-foreground">{children}</div>;
}

export function ShowAll({ href = '?' }: { href?: string }): ReactNode {
  return (
    <Link href={href} className="text-primary underline">
      Show all
    </Link>
  );
}

export function NoMatch({ noun, allHref }: { noun: string; allHref?: string }): ReactNode {
  return (
    <EmptyState>
      No {noun} match. <ShowAll href={allHref} />
    </EmptyState>
  );
}
