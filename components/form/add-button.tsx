import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { DialogButton } from './dialog-form';

interface AddButtonProps {
  label: string;
  dialog: ReactNode;
  disabledBecause?: string;
  /** For the page's main action, rather than a section's. */
  primary?: boolean;
}

export function AddButton({ label, dialog, disabledBecause, primary }: AddButtonProps): ReactNode {
  return (
    <DisabledBecause reason={disabledBecause}>
      <DialogButton {...(!primary && { variant: 'outline', size: 'sm' })} dialog={dialog}>
        <Plus />
        {label}
      </DialogButton>
    </DisabledBecause>
  );
}
