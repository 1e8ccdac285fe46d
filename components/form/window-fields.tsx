'use client';

import type { ReactNode } from 'react';
import { Input } from '@/components/ui/input';
import { useTimeZone } from '@/components/ui/time';
import { Field } from './fields';

function EdgeField({ edge, label }: { edge: 'start' | 'end'; label: string }): ReactNode {
  return (
    <Field name={`${edge}Date`} label={label}>
      {(control) => (
        <div className="grid grid-cols-[6fr_5fr] gap-1.5 *:px-2">
          <Input type="date" max="9998-12-31" {...control} />
          <Input type="time" name={`${edge}Time`} aria-label={`Time of day of the ${edge}`} />
        </div>
      )}
    </Field>
  );
}

function InZone({ children }: { children: ReactNode }): ReactNode {
  const zone = useTimeZone();
  return (
    <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
      <input type="hidden" name="timeZone" value={zone} />
      {children}
      <p className="col-span-full -mt-1.5 text-xs text-muted-foreground">
        In the time zone {zone}. With no time, the whole day is included.
      </p>
    </div>
  );
}

export function WindowFields({ mustEnd }: { mustEnd?: boolean }): ReactNode {
  return (
    <InZone>
      <EdgeField edge="start" label="From (optional)" />
      <EdgeField edge="end" label={mustEnd ? 'Until' : 'Until (optional)'} />
    </InZone>
  );
}

/** For what starts when it is saved, or when something else happens. */
export function EndFields({ label, mustEnd }: { label: string; mustEnd?: boolean }): ReactNode {
  return (
    <InZone>
      <EdgeField edge="end" label={mustEnd ? label : `${label} (optional)`} />
    </InZone>
  );
}
