import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

/** Scrolls sideways where it must, by keyboard too. */
export function Table({ className, ...props }: ComponentProps<'table'> & { 'aria-label': string }): ReactNode {
  return (
    <div
      data-slot="table"
      role="group"
      aria-label={`${props['aria-label']} table`}
      tabIndex={0}
      className="relative overflow-x-auto rounded-lg border"
    >
      <table className={cn('w-full', className)} {...props} />
    </div>
  );
}

export function TableRow({ className, ...props }: ComponentProps<'tr'>): ReactNode {
  return <tr className={cn('[tbody_&]:border-t', className)} {...props} />;
}

export function TableHead({ className, ...props }: ComponentProps<'th'>): ReactNode {
  return (
    <th
      scope="col"
      className={cn(
        'h-9 bg-sidebar px-2 sm:px-3 text-left text-xs font-medium whitespace-nowrap text-muted-foreground',
        className,
      )}
      {...props}
    />
  );
}

export function TableCell({ className, ...props }: ComponentProps<'td'>): ReactNode {
  return <td className={cn('px-2 py-2 sm:px-3', className)} {...props} />;
}
