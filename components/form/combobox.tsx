'use client';

import { ChevronsUpDown } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useState, type ReactNode } from 'react';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';
import { cn } from '@/lib/ui/cn';
import type { OptionListProps } from './option-list';

const OptionList = dynamic(async () => (await import('./option-list')).OptionList);

interface ComboboxProps extends OptionListProps {
  label: string;
  /** The name of what is chosen. */
  chosen: string | undefined;
  /** A dialog lets nothing outside it scroll, unless that is modal too. */
  inDialog?: boolean;
  className?: string;
}

/** One choice from a list that the server searches, in the room of a select. */
export function Combobox({ label, chosen, inDialog, className, onChoose, ...list }: ComboboxProps): ReactNode {
  const [open, setOpen] = useState(false);
  const shown = chosen ?? list.none;
  return (
    <Popover modal={inDialog} open={open} onOpenChange={setOpen}>
      <PopoverTrigger
        aria-label={`${label}: ${shown}`}
        className={cn(
          'flex h-9 min-w-0 cursor-pointer items-center gap-2 rounded-md border border-input px-3 shadow-xs',
          className,
        )}
      >
        <span className="truncate">{shown}</span>
        <ChevronsUpDown className="ml-auto size-3.5 shrink-0 text-muted-foreground" />
      </PopoverTrigger>
      <PopoverContent aria-label={label} className="w-88 max-w-[calc(100vw-1rem)]">
        <OptionList
          {...list}
          onChoose={(option) => {
            setOpen(false);
            onChoose(option);
          }}
        />
      </PopoverContent>
    </Popover>
  );
}
