import type { ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

/** Initials, beside the name that they stand for. */
export function Avatar({ name, className }: { name: string; className?: string }): ReactNode {
  const initials = name.split(/\s+/, 2).map((word) => [...word][0]);
  return (
    <span
      aria-hidden
      data-initials={initials.join('').toUpperCase()}
      className={cn(
        'grid size-7 shrink-0 place-items-center rounded-full bg-secondary text-[11px] font-medium text-secondary-foreground before:content-[attr(data-initials)]',
        className,
      )}
    />
  );
}
