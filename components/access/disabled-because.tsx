'use client';

import { useContext, useRef, useState, type ReactNode, type SyntheticEvent } from 'react';
import { useStore } from 'zustand';
import { Link } from '@/components/ui/link';
import { Tooltip, TooltipContent, TooltipTrigger } from '@/components/ui/tooltip';
import { neededFor } from '@/lib/access/describe';
import type { Permission } from '@/lib/access/keys';
import { askPath } from '@/lib/access/paths';
import { scopeOf } from '@/lib/access/workspace';
import { AccessContext } from './access-store';

interface DisabledBecauseProps {
  reason: string | undefined;
  /** What to offer to ask for, where `reason` is not the usual sentence about one permission. */
  missing?: Permission;
  children: ReactNode;
}

/** With a reason, switches off the controls inside and shows why on hover, focus or tap. */
export function DisabledBecause({ reason, missing, children }: DisabledBecauseProps): ReactNode {
  const [open, setOpen] = useState(false);
  const ask = useRef<HTMLAnchorElement>(null);
  const workspace = useStore(useContext(AccessContext), (state) => state.workspace);
  if (!reason) return children;
  const permission = missing ?? neededFor(reason);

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
          // Focus cannot enter a tooltip, so Enter follows its link.
          onKeyDown={({ key }) => key === 'Enter' && ask.current?.click()}
          className="inline-flex cursor-not-allowed rounded-md"
        >
          <fieldset disabled role="presentation" className="pointer-events-none flex gap-2 [&_a]:opacity-50">
            {children}
          </fieldset>
        </div>
      </TooltipTrigger>
      <TooltipContent aria-label={reason}>
        {reason}
        {permission && workspace?.organization.kind === 'staff' && (
          <Link
            ref={ask}
            href={askPath(scopeOf(workspace), { permission, project: workspace.project?.id })}
            className="block py-1 underline"
          >
            Ask for it <kbd aria-hidden>↵</kbd>
          </Link>
        )}
      </TooltipContent>
    </Tooltip>
  );
}
