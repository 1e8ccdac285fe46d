'use client';

import { useState, type ReactNode } from 'react';
import { Input } from '@/components/ui/input';
import { FieldGroup } from './fields';
import { nounOf, optionsStatus, useOptions, type Option } from './use-options';

interface PickerFieldProps {
  name: string;
  label: string;
  /** A route below /api/options. */
  kind: string;
  /** The slug of the project to ask about, where that is not the page's. */
  project?: string;
  /** At most one, sent as `name`: '' for none. Otherwise any number, sent as the array `name`. */
  single?: boolean;
  defaultChosen?: Option[];
}

/** Chooses from a list that the server searches. What is chosen stays in view while the search changes. */
export function PickerField({ name, label, kind, project, single, defaultChosen = [] }: PickerFieldProps): ReactNode {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState(defaultChosen);
  const options = useOptions(kind, search, project);
  const found = options.data?.rows ?? [];
  const isIn = (list: Option[], { id }: Option): boolean => list.some((option) => option.id === id);

  return (
    <FieldGroup name={name} label={label}>
      <Input
        type="search"
        aria-label={`Search ${nounOf(kind)}`}
        placeholder={`Search ${nounOf(kind)}`}
        onChange={(event) => setSearch(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      {single && <input type="hidden" name={name} value={chosen[0]?.id ?? ''} />}
      <div className="max-h-36 overflow-y-auto rounded-md border p-1">
        {[...chosen.filter((option) => !isIn(found, option)), ...found].map((option) => (
          <label key={option.id} className="flex cursor-pointer items-center gap-2 rounded px-2 py-1.5 hover:bg-accent">
            <input
              type="checkbox"
              name={single ? undefined : `${name}[]`}
              value={option.id}
              checked={isIn(chosen, option)}
              onChange={({ target }) =>
                setChosen(
                  target.checked ? [...(single ? [] : chosen), option] : chosen.filter(({ id }) => id !== option.id),
                )
              }
            />
            <span className="truncate">{option.label}</span>
            <span className="ml-auto truncate text-xs text-muted-foreground">{option.detail}</span>
          </label>
        ))}
        <p role="status" className="px-2 py-1.5 text-muted-foreground empty:hidden">
          {optionsStatus(options, kind, search)}
        </p>
      </div>
    </FieldGroup>
  );
}
