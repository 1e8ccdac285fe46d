'use client';

import { createContext, useContext, useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';
import {
  Dialog,
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogTitle,
  DialogTrigger,
} from '@/components/ui/dialog';
import type { Handout } from '@/lib/server/action-result';
import { ActionForm, FormError, SubmitButton, type ActionFormProps } from './action-form';
import { HandoutView } from './handout';

const CloseContext = createContext<(() => void) | undefined>(undefined);

interface FormDialogContentProps {
  close: () => void;
  /** For a dialog that has no trigger of its own to go back to. */
  returnFocus?: () => void;
  children: ReactNode;
}

/** A stray click outside must not throw away what was typed, so only Escape and the buttons close it. */
export function FormDialogContent({ close, returnFocus, children }: FormDialogContentProps): ReactNode {
  // The button that opened it may have gone with its row, which would leave the keyboard at the top of the page.
  const onCloseAutoFocus = (): void => {
    returnFocus?.();
    setTimeout(
      () => document.activeElement === document.body && document.querySelector('main')?.focus({ preventScroll: true }),
    );
  };
  return (
    <DialogContent onInteractOutside={(event) => event.preventDefault()} onCloseAutoFocus={onCloseAutoFocus}>
      <CloseContext value={close}>{children}</CloseContext>
    </DialogContent>
  );
}

/** A button that opens a DialogForm, fresh each time. */
export function DialogButton({ dialog, ...button }: ButtonProps & { dialog: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <DialogTrigger asChild>
        <Button {...button} />
      </DialogTrigger>
      <FormDialogContent close={() => setOpen(false)}>{dialog}</FormDialogContent>
    </Dialog>
  );
}

interface DialogFormProps extends Pick<ActionFormProps, 'action' | 'values'> {
  title: string;
  description: ReactNode;
  submit: string;
  destructive?: boolean;
  /** Stays in view above the buttons, however long the form is. */
  pinned?: ReactNode;
  children?: ReactNode;
}

export function DialogForm({
  title,
  description,
  submit,
  destructive,
  pinned,
  children,
  ...form
}: DialogFormProps): ReactNode {
  const close = useContext(CloseContext);
  const [handout, setHandout] = useState<Handout>();
  if (handout) return <HandoutView handout={handout} />;
  return (
    <ActionForm {...form} onSuccess={(success) => (success.handout ? setHandout(success.handout) : close?.())}>
      <div>
        <DialogTitle>{title}</DialogTitle>
        <DialogDescription>{description}</DialogDescription>
      </div>
      {children}
      <div className="sticky -bottom-5 -mx-5 -mb-5 grid grid-cols-1 gap-3 border-t bg-popover px-5 py-3">
        {pinned && <div className="grid grid-cols-1 *:max-h-[20dvh] *:overflow-y-auto">{pinned}</div>}
        <FormError />
        <div className="flex justify-end gap-2">
          <DialogClose asChild>
            <Button type="button" variant="outline">
              Cancel
            </Button>
          </DialogClose>
          <SubmitButton variant={destructive ? 'destructive' : 'default'}>{submit}</SubmitButton>
        </div>
      </div>
    </ActionForm>
  );
}
