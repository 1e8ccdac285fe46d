'use client';

import { Ellipsis } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { Link } from '@/components/ui/link';
import { FormDialogContent } from './dialog-form';

export type MenuAction = { label: string; disabledBecause?: string } & ({ href: string } | { dialog: ReactNode });

function Item({ action, open }: { action: MenuAction; open: (dialog: ReactNode) => void }): ReactNode {
  if (action.disabledBecause) {
    return (
      <DropdownMenuItem
        aria-disabled
        onSelect={(event) => event.preventDefault()}
        className="flex-col items-start gap-0"
      >
        {action.label}
        <span className="text-xs">{action.disabledBecause}</span>
      </DropdownMenuItem>
    );
  }
  if ('dialog' in action)
    return <DropdownMenuItem onSelect={() => open(action.dialog)}>{action.label}</DropdownMenuItem>;
  return (
    <DropdownMenuItem asChild>
      <Link href={action.href}>{action.label}</Link>
    </DropdownMenuItem>
  );
}

/** A row's "…" menu. Each action is a link or opens a DialogForm. */
export function ActionMenu({ subject, actions }: { subject: string; actions: MenuAction[] }): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>(null);
  const trigger = useRef<HTMLButtonElement>(null);
  const close = (): void => setDialog(null);
  return (
    <>
      <DropdownMenu>
        <DropdownMenuTrigger asChild>
          <Button ref={trigger} variant="ghost" size="icon" aria-label={`Actions for ${subject}`}>
            <Ellipsis />
          </Button>
        </DropdownMenuTrigger>
        <DropdownMenuContent align="end">
          {actions.map((action) => (
            <Item key={action.label} action={action} open={setDialog} />
          ))}
        </DropdownMenuContent>
      </DropdownMenu>
      <Dialog open={dialog !== null} onOpenChange={close}>
        <FormDialogContent close={close} returnFocus={() => trigger.current?.focus()}>
          {dialog}
        </FormDialogContent>
      </Dialog>
    </>
  );
}
