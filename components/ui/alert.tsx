import { CircleAlert, Info } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

export function Alert({
  className,
  variant,
  children,
  ...props
}: ComponentProps<'div'> & { variant?: 'default' | 'destructive' }): ReactNode {
  const isError = variant === 'destructive';
  const Icon = isError ? CircleAlert : Info;
  return (
    <div
      data-slot="alert"
      role={isError ? 'alert' : 'note'}
      className={cn(
        'flex gap-2.5 rounded-lg border px-3 py-2.5',
        isError ? 'border-destructive/30 bg-destructive/5 text-destructive' : 'bg-muted/50',
        className,
      )}
      {...props}
    >
      <Icon className="mt-0.5 size-4 shrink-0" />
      <div className="min-w-0">{children}</div>
    </div>
  );
}
