import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';
import { controlClasses } from './input';

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return <textarea data-slot="textarea" className={cn(controlClasses, 'h-auto min-h-16 py-2', className)} {...props} />;
}
