'use client';

import dynamic from 'next/dynamic';
import { useEffect, type ReactNode } from 'react';
import { Dialog, DialogContent, DialogTitle } from '@/components/ui/dialog';

const loadLists = (): Promise<unknown> => import('./destination-lists');
const PaletteList = dynamic(async () => (await import('./destination-lists')).PaletteList);

export function CommandPalette({ open, setOpen }: { open: boolean; setOpen: (open: boolean) => void }): ReactNode {
  // Kept out of the first load, but fetched right after it, so that no keystroke after ⌘K is lost.
  useEffect(() => void loadLists().catch(() => undefined), []);
  useEffect(() => {
    const toggle = (event: KeyboardEvent): void => {
      if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== 'k') return;
      event.preventDefault();
      setOpen(!open);
    };
    document.addEventListener('keydown', toggle);
    return () => document.removeEventListener('keydown', toggle);
  }, [open, setOpen]);

  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogContent aria-describedby={undefined} className="top-[14dvh] p-0">
        <DialogTitle className="sr-only">Go to</DialogTitle>
        <PaletteList close={() => setOpen(false)} />
      </DialogContent>
    </Dialog>
  );
}
