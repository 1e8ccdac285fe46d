import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

export function Card({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div data-slot="card" className={cn('rounded-lg border bg-card text-card-foreground', className)} {...props} />
  );
}
