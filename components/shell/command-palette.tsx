'use client';

import { useEffect, type ReactNode } from 'react';
import { useOverlays } from './use-overlays';

export function CommandPalette({ open, setOpen }: { open: boolean; setOpen: (open: boolean) => void }): ReactNode {
  const overlays = useOverlays(open);
  useEffect(() => {
    const toggle = (event: KeyboardEvent): void => {
      if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== 'k') return;
      event.preventDefault();
      setOpen(!open);
    };
    document.addEventListener('keydown', toggle);
    return () => document.removeEventListener('keydown', toggle);
  }, [open, setOpen]);

  return overlays && <overlays.PaletteDialog open={open} setOpen={setOpen} />;
}
