'use client';

import { Tooltip as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

export const TooltipTrigger = Primitive.Trigger;

export function Tooltip(props: ComponentProps<typeof Primitive.Root>): ReactNode {
  return (
    <Primitive.Provider delayDuration={150}>
      <Primitive.Root {...props} />
    </Primitive.Provider>
  );
}

export function TooltipContent({ className, ...props }: ComponentProps<typeof Primitive.Content>): ReactNode {
  return (
    <Primitive.Portal>
      <Primitive.Content
        data-slot="tooltip-content"
        sideOffset={6}
        collisionPadding={8}
        className={cn('z-50 max-w-64 rounded-md bg-foreground px-2.5 py-1.5 text-xs text-background', className)}
        {...props}
      />
    </Primitive.Portal>
  );
}
