'use client';

import { useState, type ReactNode, type SyntheticEvent } from 'react';
import { Tooltip, TooltipContent, TooltipTrigger } from '@/components/ui/tooltip';

/** With a reason, switches off the controls inside and shows why on hover, focus or tap. */
export function DisabledBecause({ reason, children }: { reason: string | undefined; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!reason) return children;

  // A fieldset disables controls but not links, so a click is stopped on its way in.
  const explain = (event: SyntheticEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    setOpen(true);
  };
  return (
    <Tooltip open={open} onOpenChange={setOpen}>
      <TooltipTrigger asChild>
        <div
          role="group"
          aria-label={reason}
          aria-disabled
          tabIndex={0}
          onClickCapture={explain}
          className="inline-flex cursor-not-allowed rounded-md"
        >
          <fieldset disabled role="presentation" className="pointer-events-none flex gap-2 [&_a]:opacity-50">
            {children}
          </fieldset>
        </div>
      </TooltipTrigger>
      <TooltipContent>{reason}</TooltipContent>
    </Tooltip>
  );
}
