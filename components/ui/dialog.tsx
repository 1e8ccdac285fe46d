'use client';

import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';
import { Button } from './button';

export const Dialog = Primitive.Root;
export const DialogTrigger = Primitive.Trigger;
export const DialogClose = Primitive.Close;

const placements = {
  center:
    'top-[6dvh] left-1/2 max-h-[88dvh] w-[calc(100%-1.5rem)] max-w-xl scroll-pb-[calc(6rem+20dvh)] -translate-x-1/2 rounded-xl border p-5',
  left: 'inset-y-0 left-0 w-72 border-r bg-sidebar',
};

export function DialogContent({
  className,
  children,
  placement = 'center',
  ...props
}: ComponentProps<typeof Primitive.Content> & { placement?: keyof typeof placements }): ReactNode {
  return (
    <Primitive.Portal>
      <Primitive.Overlay className="fixed inset-0 z-50 bg-black/45" />
      <Primitive.Content
        data-slot="dialog-content"
        className={cn('fixed z-50 overflow-y-auto bg-popover shadow-xl outline-none', placements[placement], className)}
        {...props}
      >
        {children}
        <Primitive.Close asChild>
          <Button
            variant="ghost"
            size="icon"
            aria-label="Close"
            className="absolute top-2 right-2 text-muted-foreground"
          >
            <X />
          </Button>
        </Primitive.Close>
      </Primitive.Content>
    </Primitive.Portal>
  );
}

export function DialogTitle({ className, ...props }: ComponentProps<typeof Primitive.Title>): ReactNode {
  return <Primitive.Title className={cn('pr-6 text-base font-semibold', className)} {...props} />;
}

export function DialogDescription({ className, ...props }: ComponentProps<typeof Primitive.Description>): ReactNode {
  return <Primitive.Description className={cn('mt-1 text-muted-foreground', className)} {...props} />;
}
