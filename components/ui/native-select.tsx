import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';
import { controlClasses } from './input';

export function NativeSelect({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <div data-slot="native-select" className={cn('relative min-w-0', className)}>
      <select className={cn(controlClasses, 'appearance-none truncate pr-8')} {...props} />
      <ChevronDown className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted-foreground" />
    </div>
  );
}
