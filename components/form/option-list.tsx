'use client';

import { useState, type ReactNode } from 'react';
import { Command, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { nounOf, optionsStatus, useOptions, type Option } from './use-options';

export interface OptionListProps {
  /** A route below /api/options. */
  kind: string;
  /** What having no choice is called. */
  none: string;
  onChoose: (option: Option | undefined) => void;
}

export function OptionList({ kind, none, onChoose }: OptionListProps): ReactNode {
  const [search, setSearch] = useState('');
  const options = useOptions(kind, search);
  return (
    <Command label={`Search ${nounOf(kind)}`} shouldFilter={false}>
      <CommandInput autoFocus placeholder={`Search ${nounOf(kind)}`} value={search} onValueChange={setSearch} />
      <CommandList>
        {!search && <CommandItem onSelect={() => onChoose(undefined)}>{none}</CommandItem>}
        {options.data?.rows.map((option) => (
          <CommandItem key={option.id} value={option.id} onSelect={() => onChoose(option)} className="grid gap-0">
            <span className="truncate">{option.label}</span>
            <span className="truncate text-xs text-muted-foreground">{option.detail}</span>
          </CommandItem>
        ))}
      </CommandList>
      <p role="status" className="px-3 py-2 text-muted-foreground empty:hidden">
        {optionsStatus(options, kind, search)}
      </p>
    </Command>
  );
}
