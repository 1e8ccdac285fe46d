import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

// 16px text at phone width, or iOS zooms in on focus.
export const controlClasses =
  'h-9 w-full min-w-0 rounded-md border border-input bg-background px-3 text-base shadow-xs placeholder:text-muted-foreground focus-visible:-outline-offset-1 disabled:cursor-not-allowed disabled:bg-muted aria-invalid:border-destructive md:text-sm';

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input data-slot="input" className={cn(controlClasses, className)} {...props} />;
}
