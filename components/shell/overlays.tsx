'use client';

// All of the shell that opens over the page. Import it through use-overlays, or it joins every page's first load.
import { useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { Dialog, DialogContent, DialogTitle, DialogTrigger } from '@/components/ui/dialog';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import { OrganizationList, PaletteList, ProjectList } from './destination-lists';

export { AccountMenu } from './account-menu';

const LISTS = { organization: OrganizationList, project: ProjectList };

export function SwitcherPopover({ of, trigger }: { of: keyof typeof LISTS; trigger: ReactElement }): ReactNode {
  const [open, setOpen] = useState(true);
  const List = LISTS[of];
  return (
    <Popover open={open} onOpenChange={setOpen}>
      <PopoverTrigger asChild>{trigger}</PopoverTrigger>
      <PopoverContent aria-label={`Switch ${of}`}>
        <List close={() => setOpen(false)} />
      </PopoverContent>
    </Popover>
  );
}

export function Drawer({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(true);
  const closeOnLink = ({ target }: MouseEvent): void => {
    if (target instanceof Element && target.closest('a')) setOpen(false);
  };
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogTrigger asChild>{trigger}</DialogTrigger>
      <DialogContent placement="left" aria-describedby={undefined} onClick={closeOnLink}>
        <DialogTitle className="sr-only">Menu</DialogTitle>
        {children}
      </DialogContent>
    </Dialog>
  );
}

export function PaletteDialog({ open, setOpen }: { open: boolean; setOpen: (open: boolean) => void }): ReactNode {
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogContent aria-describedby={undefined} className="top-[14dvh] p-0">
        <DialogTitle className="sr-only">Go to</DialogTitle>
        <PaletteList close={() => setOpen(false)} />
      </DialogContent>
    </Dialog>
  );
}
