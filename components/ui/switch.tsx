import type { ComponentProps, ReactNode } from 'react';
import { cn } from '@/lib/ui/cn';

/** A checkbox, so that it is sent with its form. */
export function Switch({ className, ...props }: Omit<ComponentProps<'input'>, 'type'>): ReactNode {
  return (
    <input
      type="checkbox"
      role="switch"
      data-slot="switch"
      className={cn(
        'h-5 w-9 cursor-pointer appearance-none rounded-full bg-input bg-radial-[circle_closest-side] from-background from-75% to-transparent to-85% bg-size-[1.25rem] bg-left bg-no-repeat transition-all checked:bg-primary checked:bg-right forced-colors:appearance-auto',
        className,
      )}
      {...props}
    />
  );
}
