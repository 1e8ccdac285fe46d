'use client';

import { cloneElement, useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { useOverlays, type Overlays } from './use-overlays';

interface OpenerProps {
  trigger: ReactElement<ComponentProps<'button'>>;
  opens: 'dialog' | 'menu';
  /** The overlay, which starts open and takes the trigger over. */
  children: (overlays: Overlays, trigger: ReactElement) => ReactNode;
}

/** A plain button until its first click. */
export function Opener({ trigger, opens, children }: OpenerProps): ReactNode {
  const [clicks, setClicks] = useState(0);
  const overlays = useOverlays(clicks);
  if (clicks > 0 && overlays) return children(overlays, trigger);
  return cloneElement(trigger, {
    'aria-haspopup': opens,
    'aria-expanded': false,
    onClick: () => setClicks(clicks + 1),
  });
}
