import type { ReactNode } from 'react';
import type { SelectFilter } from '@/components/data-table/toolbar';
import { SelectField } from '@/components/form/fields';
import type { Option } from '@/components/form/use-options';
import { Badge } from '@/components/ui/badge';
import { capitalize } from '@/lib/ui/text';

export function choiceFilter(name: string, values: readonly string[]): SelectFilter {
  const options = values.map((value) => ({ value, label: capitalize(value) }));
  return { name, label: capitalize(name), options: [{ value: '', label: `Any ${name}` }, ...options] };
}

export function ChoiceField({
  name,
  values,
  current,
}: {
  name: string;
  values: readonly string[];
  current?: string;
}): ReactNode {
  return (
    <SelectField name={name} label={capitalize(name)} defaultValue={current}>
      {[...new Set(current ? [...values, current] : values)].map((value) => (
        <option key={value} value={value}>
          {capitalize(value)}
        </option>
      ))}
    </SelectField>
  );
}

/** What a single PickerField starts with. The label can be missing where the viewer may not read what is chosen. */
export function chosen(id: string | null | undefined, label: string | null | undefined): Option[] {
  return id ? [{ id, label: label ?? 'The current choice', detail: '' }] : [];
}

const TONES: Record<string, 'default' | 'secondary' | 'destructive'> = {
  active: 'default',
  open: 'default',
  pending: 'default',
  approved: 'secondary',
  paid: 'secondary',
  held: 'destructive',
  rejected: 'destructive',
  reversed: 'destructive',
};

export function Status({ value }: { value: string }): ReactNode {
  return <Badge variant={TONES[value] ?? 'outline'}>{capitalize(value)}</Badge>;
}

export function Pair({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">{children}</div>;
}
